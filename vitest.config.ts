import { defineConfig } from "vitest/config";

const patience = { testTimeout: 240_000, hookTimeout: 240_000 };

/** The slowest tests, most of which hold a fast method against a plain one. They need only Node, and would double `npm test`. */
const LONG = [
  "test/search/{agreement,exhaustive,exhaustive-forms,induction,induction-sums,marks-rules,merging,smt-claims,smt-differential,smt-encoding}.test.ts",
  "test/paper/{ledger,lower-bound,thrifty}.test.ts",
  "test/check/worst.test.ts",
  "test/coq/export.test.ts",
  "test/work/{checkpoint,stored-units}.test.ts",
];

export default defineConfig({
  test: {
    maxWorkers: 2,
    // Files share a process, and so its solvers, which take over a second each to start.
    isolate: false,
    globalSetup: "test/support/build.ts",
    projects: [
      {
        test: {
          name: "unit",
          include: ["test/**/*.test.ts"],
          exclude: ["test/system/**", ...LONG],
          ...patience,
        },
      },
      { test: { name: "long", include: LONG, ...patience } },
      { test: { name: "system", include: ["test/system/**/*.test.ts"], ...patience } },
    ],
  },
});

import { defineConfig } from "vitest/config";

const patience = { testTimeout: 240_000, hookTimeout: 240_000 };

export default defineConfig({
  test: {
    maxWorkers: 2,
    // Files share a process, and so its solvers, which take over a second each to start.
    isolate: false,
    globalSetup: "test/support/build.ts",
    projects: [
      { test: { name: "unit", include: ["test/**/*.test.ts"], exclude: ["test/system/**"], ...patience } },
      {
        test: { name: "system", include: ["test/system/**/*.test.ts"], fileParallelism: false, ...patience },
      },
    ],
  },
});

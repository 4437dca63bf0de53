import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { recheck } from "../../src/check/certificates/recheck.ts";
import { InputError } from "../../src/kernel/basics/errors.ts";
import { Clauses } from "../../src/kernel/logic/clauses.ts";
import { problemFrom } from "../../src/meaning/claims/problem.ts";
import { EDITION } from "../../src/recheck/certificate.ts";
import { clausalEvidence } from "../../src/search/certify/certify.ts";
import { smtTheory } from "../../src/theories/smt/theory.ts";
import { digest } from "../../src/work/codec.ts";
import { certificateOf, edited, goalsOf } from "../support/certificates.ts";
import { seeded } from "../support/instances.ts";

test.each([
  ["lemma-8", { maxJobs: 3 }, "at most 3 jobs"],
  ["theorem-3", { maxJobs: 3 }, "at most 3 jobs"],
  ["s > 0 and preemptions > 0 implies tct(OPT) > tct(SRPT)", { maxJobs: 2 }, "at most 2 jobs"],
  ["makespan(H) <= 2 makespan(OPT)", { maxJobs: 2, model: "job-setups", ties: "any" }, "at most 2 jobs"],
  ["n <= 2", { maxJobs: 2 }, "at most 2 jobs"],
  ["three-halves", { engine: "induction" }, "any number of jobs"],
])("a certificate of %s %j passes", async (claim, options, scope) => {
  expect(recheck(await certificateOf(claim, options))).toMatchObject({
    verdict: "holds",
    scope: expect.stringContaining(scope),
  });
});

test("evidence for one more job refutes only the new goals", async () => {
  const problem = problemFrom({ claim: "theorem-2" });
  const refuted = new Map();
  const upTo = (maxJobs) =>
    clausalEvidence(
      smtTheory,
      problem,
      { engine: "smt", maxJobs, routes: Array(maxJobs).fill("direct") },
      { refuted },
    );
  const [one, two] = [await upTo(1), await upTo(2)];
  expect(two.proofs.map(({ steps }, index) => steps === one.proofs[index]?.steps)).toEqual([
    true,
    true,
    false,
    false,
  ]);
  expect(smtTheory.check(problem, two)).toMatchObject({ maxJobs: 2 });
});

/** Written by format 1 and encoding 1, for a ratio that is tight at its size. It must pass in every release. */
const stored = readFileSync("test/fixtures/four-thirds.cert", "utf8");

const changed = (change) => edited(stored, change);

test("a stored certificate still passes", () => {
  expect(recheck(stored)).toMatchObject({
    verdict: "holds",
    claim: "tct(H) <= 4/3 * tct(OPT)",
    scope: expect.stringContaining("3 jobs"),
  });
});

const smt = (claim, routes, more) => ({
  engine: "smt",
  maxJobs: routes.length,
  routes,
  problem: { claim, model: "setup", ties: "keep", ...more },
});

const OF_H = [
  smt("theorem-2", Array(10).fill("direct")),
  smt("lemma-8", ["direct", "direct", "direct"]),
  smt("lemma-7", ["direct", "direct", "direct"], { ties: "any" }),
  smt("theorem-3", ["positions", "positions", "rival"]),
  smt("tct(H) <= 2 tct(OPT) + preemptions", ["direct", "rival"], { model: "startup", repeat: "1/2" }),
  { engine: "induction", problem: { claim: "theorem-3", model: "setup", ties: "keep" } },
];

function digestOfClauses(subjects, encoding) {
  const clauses = subjects.flatMap((subject) =>
    [...goalsOf(subject, encoding)].map(({ name, script }) => {
      const { list, bounds } = new Clauses(script);
      return [
        name,
        list,
        [...bounds.values()].map(({ slack, strict }) => [slack.constant, [...slack.terms], strict]),
      ];
    }),
  );
  return digest(clauses);
}

test("encoding 1 still means the same clauses", () => {
  expect(digestOfClauses(OF_H, 1)).toBe("b89e6a9e1d70b4a81b13605e7819d69f1298b084591d26870b477fdb92121066");
});

test("encoding 2 still means the same clauses", () => {
  const rules = "rule R: order by release, size; preempt when gain > waiting * s + 1; wait until best.size";
  const subjects = [
    ...OF_H.slice(1, -1),
    smt("tct(NOPT) <= tct(R) and tct(R) <= 2 tct(OPT)", ["direct", "rival", "direct"], { rules }),
    smt("tct(OPT) <= tct(NOPT)", ["direct", "rival"]),
    smt("for all earlier V: for all jobs j: end(R[V], j) <= end(R, j)", ["direct", "direct"], { rules }),
    smt("for all shorter V: flow(H[V]) <= flow(H) + pmax", ["direct", "direct"], {
      model: "job-setups",
      ties: "any",
    }),
  ];
  expect(digestOfClauses(subjects, 2)).toBe(
    "e7aab2411c56ad6eba6f05a3d3a759be6d674050fb94b39fdee6e046b47f8e71",
  );
});

test.each([
  ["a smaller ratio", (c) => Object.assign(c.problem, { claim: "tct(H) <= 133/100 * tct(OPT)" })],
  ["another claim", (c) => Object.assign(c.problem, { claim: "makespan(H) <= 4/3 * makespan(OPT)" })],
  ["another model", (c) => Object.assign(c.problem, { model: "job-setups" })],
  ["a larger bound", (c) => Object.assign(c, { maxJobs: 5 })],
  [
    "a larger bound with routes",
    (c) => Object.assign(c, { maxJobs: 5, routes: [...c.routes, "direct", "direct"] }),
  ],
  ["a smaller bound", (c) => Object.assign(c, { maxJobs: 2, routes: c.routes.slice(0, 2) })],
  [
    "a route without its smaller sizes",
    (c) => Object.assign(c, { routes: ["direct", "positions", "direct"] }),
  ],
  ["no proofs", (c) => Object.assign(c, { proofs: [] })],
  ["an extra field", (c) => Object.assign(c, { comment: "trust me" })],
  ["an unknown rule", (c) => Object.assign(c.proofs[0].steps[0], { rule: "trust" })],
])("%s is rejected", (_, change) => expect(recheck(changed(change)).verdict).toBe("rejected"));

test("seeded mutations are all rejected", () => {
  const mutations = {
    "drop a case": (proofs, i) => proofs.splice(i % proofs.length, 1),
    "drop a step": (proofs, i, j) => {
      const { steps } = proofs[i % proofs.length];
      steps.splice(j % steps.length, 1);
    },
    "change a factor": (proofs, i, j) => {
      const sums = proofs.flatMap(({ steps }) => steps.filter(({ sum }) => sum?.length > 1));
      const { sum } = sums[i % sums.length];
      sum[j % sum.length][0] += "1";
    },
    "negate a literal": (proofs, i, j) => {
      const sums = proofs.flatMap(({ steps }) => steps.filter(({ sum }) => sum));
      const { sum } = sums[i % sums.length];
      sum[j % sum.length][1] *= -1;
    },
    "drop a hint": (proofs, i, j) => {
      const hints = proofs.flatMap(({ steps }) => steps.filter(({ by }) => by));
      const { by } = hints[i % hints.length];
      by.splice(j % by.length, 1);
    },
  };
  fc.assert(
    fc.property(fc.constantFrom(...Object.keys(mutations)), fc.nat(), fc.nat(), (name, i, j) => {
      expect(recheck(changed(({ proofs }) => mutations[name](proofs, i, j))).verdict).toBe("rejected");
    }),
    seeded(200),
  );
});

test("what is no certificate of this version is refused as input", () => {
  const others = [
    stored.slice(0, -20),
    "",
    "null",
    "[]",
    changed((c) => Object.assign(c, { version: EDITION.version + 1 })),
    changed((c) => Object.assign(c, { encoding: EDITION.encoding + 1 })),
  ];
  for (const text of others) expect(() => recheck(text)).toThrow(InputError);
});

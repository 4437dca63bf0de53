/** The simplex is not trusted: only a true contradiction closes a case. */
import fc from "fast-check";
import { expect, test } from "vitest";
import { Exact } from "../../../src/kernel/numbers/exact.ts";
import { problemFrom } from "../../../src/meaning/claims/problem.ts";
import { shareOf, sharesAt } from "../../../src/search/cases/shares.ts";
import { StackedSimplex } from "../../../src/search/cases/simplex.ts";
import { SUGGESTIONS } from "../../../src/search/cases/suggestions.ts";
import { isContradiction, isSmallContradiction } from "../../../src/theories/cases/contradiction.ts";
import { decideByCases, OpenCase } from "../../../src/theories/cases/decide.ts";
import { scalingBy } from "../../../src/theories/cases/forms.ts";
import { seeded } from "../../support/instances.ts";

const [weak, strict] = [false, true].map((strict) => (...terms) => ({ terms, strict }));

test.each([
  ["x > y and y >= x", [strict(1, -1), weak(-1, 1)], [1, 1], true],
  ["x > y and 2y >= 3x", [strict(1, -1), weak(-3, 2)], [2, 1], true],
  ["no strict constraint", [weak(1, -1), weak(-1, 1)], [1, 1], false],
  ["a positive coefficient left over", [strict(1, -1), weak(-1, 2)], [1, 1], false],
  ["one left over in a longer constraint", [strict(1, -1), weak(-1, 1, 1)], [1, 1], false],
  ["a negative factor", [strict(1), weak(1)], [1, -1], false],
  ["a strict constraint with factor 0", [strict(1), weak(-1)], [0, 1], false],
  ["nothing", [], [], false],
])("a sum with %s", (_, constraints, factors, expected) => {
  const rows = [...constraints.keys()];
  expect([
    isSmallContradiction(constraints, { rows, factors }),
    isContradiction(constraints, { rows, factors: factors.map(BigInt) }),
  ]).toEqual([expected, expected]);
});

test("a sum that doubles would round to a contradiction is none", () => {
  const constraints = [strict(2 ** 53 - 1), strict(2), weak(-(2 ** 52))];
  expect(isSmallContradiction(constraints, { rows: [0, 1, 2], factors: [1, 1, 2] })).toBe(false);
  expect(isSmallContradiction([strict(1), weak(-3)], { rows: [0, 1], factors: [1, 1 / 3] })).toBe(false);
});

const ratio = (bound) => problemFrom({ claim: `tct(H) <= ${bound} * tct(OPT)` });

test("a simplex that lies changes no verdict", () => {
  const lying = (draws) => () => {
    const honest = new StackedSimplex();
    let calls = 0;
    const invented = (constraints) => {
      const rows = [...constraints.keys()].filter((row) => draws[(calls + row) % draws.length] > 1);
      return { rows, factors: rows.map((row) => draws[row % draws.length] - 1) };
    };
    const lies = () => draws[calls++ % draws.length] === 0;
    return {
      signAt: (...args) => (lies() ? -1 : 1) * honest.signAt(...args),
      refute(constraints) {
        const sum = honest.refute(constraints);
        return lies() ? invented(constraints) : sum;
      },
      refuteExactly(constraints) {
        const { rows, factors } = invented(constraints);
        return honest.refuteExactly(constraints) ?? { rows, factors: factors.map(BigInt) };
      },
    };
  };
  fc.assert(
    fc.property(fc.array(fc.nat(3), { minLength: 5 }), (draws) => {
      const suggestions = { ...SUGGESTIONS, simplex: lying(draws) };
      expect(decideByCases(ratio("6/5"), { jobs: 2 }, suggestions)).toBeGreaterThan(0);
      expect(() => decideByCases(ratio("1.1999"), { jobs: 2 }, suggestions)).toThrow(OpenCase);
    }),
    seeded(10),
  );
});

test.each([
  ["leaves a job out", () => [{ job: 0 }]],
  ["runs a job twice", () => [{ job: 0 }, { job: 0 }]],
  [
    "preempts where the optimum may not",
    ({ jobs }) => [{ job: 0, work: jobs.all[1].release }, { job: 1 }, { job: 0 }],
  ],
])("a suggested schedule that %s bounds nothing", (_, plan) => {
  let left = 50;
  const advisor = () => (instance) => (left-- > 0 ? plan(instance) : undefined);
  const problem = problemFrom({ claim: "tct(NOPT) <= tct(H)", assume: "s = 0" });
  expect(() => decideByCases(problem, { jobs: 2 }, { ...SUGGESTIONS, advisor })).toThrow(OpenCase);
});

test("a suggested piece cannot turn the clock back", () => {
  let left = 50;
  const plan = ({ jobs }) => [
    { job: 0 },
    { job: 1, work: scalingBy(Exact.of(-1))(jobs.all[0].processing) },
    { job: 1 },
  ];
  const advisor = () => (instance) => (left-- > 0 ? plan(instance) : undefined);
  const assume = "s = 0 and rmax = 0";
  const problem = problemFrom({ claim: "tct(OPT) <= P", assume, model: "startup", repeat: "1" });
  expect(() => decideByCases(problem, { jobs: 2 }, { ...SUGGESTIONS, advisor })).toThrow(OpenCase);
});

test("each way in which the runs can go belongs to exactly one share", () => {
  const owners = [];
  const shares = Array.from({ length: sharesAt(4) }, (_, share) => shareOf(4, share));
  const share = (machines, released) => {
    if (released < 3) return shares.every((follows) => follows(machines, released));
    owners.push(shares.flatMap((follows, number) => (follows(machines, released) ? number : [])));
    return false;
  };
  decideByCases(ratio(2), { jobs: 4 }, SUGGESTIONS, { share });
  expect(new Set(owners.map(String))).toEqual(new Set(["0", "1", "2", "3"]));
});

import { expect, test } from "vitest";
import { Clauses } from "../../src/kernel/logic/clauses.ts";
import { le, lt } from "../../src/kernel/logic/formula.ts";
import { Linear } from "../../src/kernel/logic/linear.ts";
import { checkRefutation } from "../../src/kernel/logic/refutation.ts";
import { Script } from "../../src/kernel/logic/script.ts";

/** Clause 1 is x ≥ 2 (literal 1). Clause 2 is `upper`, which is literal −1 or −2. Clause 3 is y ≥ 0. */
function clausesWith(upper, limit) {
  const script = new Script();
  const [x, y] = [script.real("x"), script.real("y")];
  for (const formula of [le(Linear.of(2), x), upper(x.times(2), Linear.of(limit)), le(Linear.ZERO, y)]) {
    script.assert(formula);
  }
  return new Clauses(script);
}

const farkas = (...sum) => ({ rule: "farkas", sum });
const propagate = (clause, ...by) => ({ rule: "propagate", clause, by });
const lemma = farkas(["1", 1], ["1", -2]);
const end = propagate([], 1, 2, 4);

test.each([
  ["a refutation", [lemma, end], undefined],
  ["one with a learned clause", [lemma, propagate([2], 1, 4), propagate([], 2, 5)], undefined],
  ["no steps", [], "empty clause"],
  ["no conclusion", [lemma], "empty clause"],
  ["a wrong factor", [farkas(["2", 1], ["1", -2]), end], "do not cancel"],
  ["a zero factor", [farkas(["1", 1], ["1", -2], ["0", 3]), end], "not positive"],
  ["an empty sum", [farkas()], "no contradiction"],
  ["the opposite inequalities", [farkas(["1", -1], ["1", 2]), end], "no contradiction"],
  ["a literal with no meaning", [farkas(["1", 9]), end], "not an inequality"],
  ["a step that uses itself", [propagate([], 4)], "no clause 4"],
  ["a repeated hint", [lemma, propagate([], 1, 1, 2, 4)], "does not force"],
  ["no conflict", [lemma, propagate([], 1, 2)], "without a conflict"],
  ["an unused step", [lemma, lemma, end], "never used"],
  ["an unknown rule", [{ rule: "trust", clause: [] }], "unknown rule"],
])("%s", (_, steps, rejection) => {
  const check = () => checkRefutation(clausesWith(le, 3), steps);
  if (rejection) expect(check).toThrow(rejection);
  else expect(check).not.toThrow();
});

test("bounds that meet at a point contradict each other only if one is strict", () => {
  expect(() => checkRefutation(clausesWith(le, 4), [lemma, end])).toThrow("no contradiction");
  expect(() => checkRefutation(clausesWith(lt, 4), [propagate([], 1, 2)])).not.toThrow();
});

test("a clause with two open literals forces neither", () => {
  // These can be met, by a false and b true. Only taking a from "a or b" would refute them.
  const clauses = { list: [[1, 2], [-1]], variables: 2 };
  expect(() => checkRefutation(clauses, [propagate([], 1, 2)])).toThrow("clause 1 does not force");
});

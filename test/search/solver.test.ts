import { expect, test } from "vitest";
import { Unfinished } from "../../src/kernel/basics/errors.ts";
import { and, lt } from "../../src/kernel/logic/formula.ts";
import { Linear } from "../../src/kernel/logic/linear.ts";
import { Script } from "../../src/kernel/logic/script.ts";
import { Exact } from "../../src/kernel/numbers/exact.ts";
import { printScript } from "../../src/search/solver/smt-lib.ts";
import { readAnswer, solve } from "../../src/search/solver/solver.ts";
import { askSolver } from "../../src/search/solver/solver-process.ts";

test("values come back exactly, and a contradiction as none", async () => {
  const script = new Script();
  const x = script.real("x");
  const low = Linear.of(Exact.of(-1, 3));
  script.assert(and(lt(low, x), lt(x, low.plus(Linear.of(Exact.of(1, 10n ** 40n))))));
  expect(low.constant.lt((await solve(script)).get("x"))).toBe(true);
  expect(await solve(script.with(lt(x, low)))).toBeUndefined();
});

test.each([
  ["smt.relevancy", "0"],
  ["smt.arith.solver", "2"],
  ["fp.xform.slice", "false"],
  ["rlimit", "7"],
])("the option %s ends with the query that set it", async (option, value) => {
  const ask = async (text) => (await askSolver({ solver: "wasm", text, followUp: {} })).trim();
  const get = `(get-option :${option})`;
  expect(await ask(`(set-option :${option} ${value})${get}`)).toBe(value);
  const usual = await ask(get);
  expect(usual).toMatch(/^\w+$/);
  expect(usual).not.toBe(value);
});

test("an answer that follows an error is no answer", async () => {
  const output = await askSolver({
    solver: "wasm",
    text: "(assert nonsense)(assert false)(check-sat)",
    followUp: {},
  });
  expect(output).toMatch(/\(error.*unsat/s);
  expect(() => readAnswer(output)).toThrow(Unfinished);
  for (const other of ["unknown\n", "", "unsat\nsat\n", 'sat\n(error "x")']) {
    expect(() => readAnswer(other)).toThrow(Unfinished);
  }
});

test.each([
  ["sat\n((x (/ 1", "cut short"],
  ["sat\n((x 1)))", "unmatched parenthesis"],
  ["sat\n", "no value for x"],
  ["sat\n((y 1))", "no value for x"],
  ["sat\n((x))", "not a name and a value"],
  ["sat\nx", "not a name and a value"],
  ["sat\n((x (root-obj (+ (^ x 2) (- 2)) 1)))", "not a rational"],
  ["sat\n((x 1.41?))", "not a number"],
  ["sat\n((x (/ 1 0)))", "cannot be used"],
])("the model %j leaves the work unfinished", (output, cause) => {
  expect(() => readAnswer(output, ["x"])).toThrow(Unfinished);
  expect(() => readAnswer(output, ["x"])).toThrow(cause);
});

test("text in a comment cannot become a command", () => {
  expect(printScript(new Script(["a\n(assert false)\r\u2028b"]))).toBe(
    "; a (assert false)  b\n(set-logic QF_LRA)\n(check-sat)\n",
  );
});

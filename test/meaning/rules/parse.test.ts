import fc from "fast-check";
import { expect, test } from "vitest";
import { readClaimFile } from "../../../src/formats/claim-file.ts";
import { InputError } from "../../../src/kernel/basics/errors.ts";
import { dataOf, problemFrom } from "../../../src/meaning/claims/problem.ts";
import { shapeOf } from "../../../src/meaning/claims/shape.ts";
import { parseRule, parseRules } from "../../../src/meaning/rules/parse.ts";
import { anyStatement } from "../../support/claims.ts";
import { refusalOf } from "../../support/errors.ts";
import { seeded } from "../../support/instances.ts";
import { anyRule } from "../../support/rules.ts";

test("a rule's text has its parameters' values, and reads back as the same rule", () => {
  const rule = parseRule(
    "# why\r\nRULE Mine :\n preempt when gain >\n  m wasted # note\n param m = 0.5;; order by size, -release",
  );
  expect(rule.text).toBe("rule Mine: param m = 1/2; preempt when gain > m wasted; order by size, -release");
  expect(parseRule(rule.text)).toEqual(rule);
});

test.each([
  ["rule A:\n  preempt when gian > 0", 'line 2, column 16: unknown name "gian"; did you mean "gain"?'],
  ["rule A: preempt when best.sise > 0", 'did you mean "best.size"?'],
  ["rule A: preempt when size > 0", 'column 22: "size" cannot stand here: "preempt when" must say whose'],
  ["rule A: order by best.size", '"best.size" cannot stand here'],
  ["rule A: order by now", '"now" cannot stand here'],
  ["rule A: wait until running.size", '"running.size" cannot stand here'],
  ["rule A: wait until waiting * s", '"waiting" cannot stand here'],
  ["rule A: preempt when gain * now > 0", "column 27: a product of two quantities is not linear"],
  ["rule A: preempt when waiting * done > 0", "not linear"],
  ["rule A: preempt when gain > waiting s", 'a product needs "*"'],
  [
    "rule A: preempt when\n order by size",
    'line 2, column 2: expected a number or a quantity, found "order"',
  ],
  ["rule A: preempt gain > 0", 'expected "when"'],
  ["rule A: ordr by size", 'did you mean "order"?'],
  ["rule A: order by size; order by release", 'only one "order" clause'],
  ["rule A: param m = s", "a parameter is a number"],
  ["rule A: param m = 1; param M = 2", 'the parameter "M" is defined twice'],
  ["rule A: param gain = 1", '"gain" is reserved'],
  ["rule A:\nrule a:", 'line 2, column 6: the rule "a" is defined twice'],
  ["rule NOPT:", '"NOPT" is reserved'],
  ["rule H: preempt when gain >= 0", "cannot be given another meaning"],
  ["rule 2x:", "expected a name for the rule"],
  ["order by size", 'expected "rule NAME:"'],
  [`rule A: order by ${"size, ".repeat(8)}size`, "at most 8 keys"],
  [`rule A: preempt when ${"not ".repeat(99)}never`, "the rule is nested more than 40 deep"],
  [`rule A: order by ${"size + ".repeat(600)}size`, "the limit is 4000"],
])("refusal %#", (text, message) => expect(refusalOf(() => parseRules(text))).toContain(message));

test("a problem carries the rules that it names, with the values that were set", () => {
  const claim = "tct(patient) <= tct(SPT) + waste";
  const { rules } = dataOf(
    problemFrom({ claim, rules: "rule SPT: wait until s\nrule Unused:", set: { M: 0.25 } }),
  );
  expect(rules).toBe(
    "rule Patient: param m = 1/4; order by size; preempt when gain > m * wasted\nrule SPT: wait until s",
  );
  expect(() => problemFrom({ claim, set: { q: 1 } })).toThrow(
    'no rule in use has a parameter "q"; those in use have Patient.m',
  );
  expect(() => problemFrom({ claim, set: { m: "1+ε" } })).toThrow("without ε");
  expect(() => problemFrom({ claim, rules: ["rule A:", "rule A: wait until s"] })).toThrow("defined twice");
  expect(() => problemFrom({ claim, rules: "rule SPT: wait until s", model: "job-setups" })).toThrow(
    "reads s",
  );
});

test("a rule that is H gets H's paths, but only under its own tie rule", () => {
  const problem = (claim, ties) => problemFrom({ claim, ties, rules: "rule Keen: preempt when gain >= 0" });
  const alone = problem("tct(Keen) <= 3/2 * tct(OPT)", "any");
  expect([alone.ties, shapeOf(alone.claim)?.kind]).toEqual(["preempt", "tct"]);
  expect(problemFrom(dataOf(alone))).toEqual(alone);
  expect(problem("tct(Keen) <= tct(H)").claim.body.left.terms[0][1].by).toBe("Keen");
});

test("rules and claims share a file, and an error shows its line", () => {
  const read = (text) => readClaimFile(Buffer.from(text));
  const file = read(
    "a: tct(B) >= 0\nrule B:\n  preempt when never\nrule: for all rule:\n  rule >= 1\nrule C: wait until s",
  );
  expect([file.claims.map(({ id }) => id), file.rules.map(({ name }) => name)]).toEqual([
    ["a", "rule"],
    ["B", "C"],
  ]);
  expect(() => read("a: n > 0\nrule B:\n  wait until now # soon")).toThrow(
    expect.objectContaining({ excerpt: { text: "  wait until now # soon", column: 14 } }),
  );
});

test.each([
  ["rules", anyRule(), parseRules],
  ["claims", anyStatement({ rules: ["H", "Patient"] }), (claim) => problemFrom({ claim })],
  [
    "files",
    fc.tuple(anyRule(), anyStatement()).map((parts) => parts.join("\nclaim: ")),
    (text) => readClaimFile(Buffer.from(text)),
  ],
])("any text in place of %s gives a result or an input error", (_, valid, parse) => {
  const junk = fc.oneof(
    fc.string({ unit: "binary", maxLength: 3 }),
    fc.constantFrom(
      ..."( ) [ ] , : ; # \n / 0 1e999 rule param for some max( ∃ best. constructor __proto__".split(" "),
    ),
  );
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(4), junk), { minLength: 1, maxLength: 3 });
  fc.assert(
    fc.property(valid, edits, (text, changes) => {
      parse(text);
      const damaged = changes.reduce((whole, [at, cut, put]) => {
        const place = at % (whole.length + 1);
        return whole.slice(0, place) + put + whole.slice(place + cut);
      }, text);
      try {
        parse(damaged);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    }),
    seeded(1000),
  );
});

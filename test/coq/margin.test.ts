import { expect, test } from "vitest";
import { marginOf } from "../../src/coq/margin.ts";
import { parseRule } from "../../src/meaning/rules/parse.ts";

const FRUGAL = "preempt when gain > wasted/2 + now/4";
const ruleWith = (clauses) => parseRule(`rule R: ${clauses}`);

test.each([
  FRUGAL,
  "preempt when 4 * gain - now >= 2 * wasted",
  "preempt when not running.left - best.remaining - s <= now/4 + (running.size - running.left)/2",
  `order by setup, 2 * remaining, release; ${FRUGAL}`,
  `param patience = 0; wait until patience * best.size; ${FRUGAL} + patience * waiting * s`,
])("the margin is read from the meaning of: %s", (clauses) => {
  const { m, rate } = marginOf(ruleWith(clauses));
  expect([`${m}`, `${rate}`]).toEqual(["1/2", "1/4"]);
});

test.each([
  [`order by processing; ${FRUGAL}`, "does not order by size"],
  [`order by 0 - size; ${FRUGAL}`, "does not order by size"],
  [`order by size + release/100; ${FRUGAL}`, "does not order by size"],
  [`order by setup; ${FRUGAL}`, "does not order by size"],
  [`wait until s; ${FRUGAL}`, "may wait"],
  ...[
    "+ 1",
    "+ s",
    "+ best.size",
    "+ running.start",
    "+ waiting * wasted",
    "+ done",
    "and gain > s",
    "or gain > s",
    "+ min(s, now)",
  ].map((more) => [`${FRUGAL} ${more}`, "does not preempt by a margin"]),
  ["preempt when gain < now/4", "does not preempt by a margin"],
  ["preempt when gain = now/4", "does not preempt by a margin"],
  ["preempt when never", "does not preempt by a margin"],
  ["preempt when gain > now - wasted", "has m = -1 and rate = 1"],
  ["preempt when gain > wasted - now", "has m = 1 and rate = -1"],
  ["preempt when gain > 1.01 * now", "has m = 0 and rate = 101/100"],
])("a rule is refused for: %s", (clauses, reason) => {
  expect(() => marginOf(ruleWith(clauses))).toThrow(reason);
});

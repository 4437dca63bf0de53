import type { TieChoice } from "../model/algorithm-h.ts";
import { parseRules } from "./parse.ts";
import type { Rule } from "./syntax.ts";

const [keep, preempt] = parseRules("rule Keep: preempt when gain > 0\nrule Yield: preempt when gain >= 0");

/** H as a rule, for each way to break its ties. */
export const RULE_OF_H: Readonly<Record<TieChoice, Rule>> = { keep, preempt };

import { Exact } from "../kernel/numbers/exact.ts";
import type { SolverOptions } from "../search/solver/solver.ts";
import type { RatioBound } from "../theories/marks/bound.ts";
import { meetsConditions, type Ratios } from "./conditions.ts";
import type { Margin } from "./margin.ts";

/** Ratios that meet the general proof's conditions and include this one, if there are any. */
export async function ratiosFor(
  margin: Margin,
  { on, ratio }: Pick<RatioBound, "on" | "ratio">,
  options: SolverOptions = {},
): Promise<Ratios | undefined> {
  const candidates = on === "total" ? [ratio, ...loosestEach(margin, ratio)] : [ratio];
  for (const each of candidates) {
    if (await meetsConditions(margin, { each, total: ratio }, options)) return { each, total: ratio };
  }
  return undefined;
}

/** A larger `each` helps every condition but `joins_last`, so the best is the largest that this one allows. */
function loosestEach({ m, rate }: Margin, total: Exact): Exact[] {
  const [excess, cost] = [total.minus(Exact.ONE), Exact.ONE.plus(m)];
  return excess.lt(cost) ? [Exact.ONE.plus(excess.times(cost.minus(rate)).over(cost.minus(excess)))] : [];
}

const MAX_DENOMINATOR = 50n;

/** The least ratio with a small denominator that the general proof reaches, by descent of the Stern–Brocot tree. */
export async function leastCoqRatio(
  margin: Margin,
  on: RatioBound["on"],
  options: SolverOptions = {},
): Promise<Exact> {
  // Below 1 + (m + rate)/2 the condition `opens` fails. From there on, and from 2 on, all of them hold.
  const { num, den } = margin.m.plus(margin.rate).over(Exact.of(2));
  const whole = num > den ? (num + den - 1n) / den : 1n;
  let [low, high] = [Exact.of(whole), Exact.of(whole + 1n)];
  while (low.den + high.den <= MAX_DENOMINATOR) {
    const ratio = Exact.of(low.num + high.num, low.den + high.den);
    if (await ratiosFor(margin, { on, ratio }, options)) high = ratio;
    else low = ratio;
  }
  return high;
}

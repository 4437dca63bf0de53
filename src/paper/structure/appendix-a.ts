/** Lemma 5 and the relations of Appendix A, over any kind of number. */
import { Exact } from "../../kernel/numbers/exact.ts";
import { lastBusyPeriod } from "../../meaning/model/decomposition.ts";
import type { JobTimes } from "../../meaning/model/instance.ts";
import type { Schedule } from "../../meaning/model/schedule.ts";
import type { Calculator } from "./calculator.ts";
import { type Class, heightsOf, partitionOf } from "./partition.ts";
import { Intervals, type JobPiece } from "./pieces.ts";
import type { PaperRelation } from "./relation.ts";
import { mu } from "./table-2.ts";

/** The intervals of H's last busy period, and their partition. */
export interface Structure<N = Exact> {
  readonly intervals: Intervals<N>;
  readonly classes: readonly Class[];
}

type OnStructure = <N>(structure: Structure<N>, perturbed: boolean) => PaperRelation<N>[];

export function structureOf<N>(
  jobs: readonly JobTimes<N>[],
  scheduleOfH: Schedule<N>,
  numbers: Calculator<N>,
): Structure<N> {
  const intervals = new Intervals(jobs, lastBusyPeriod(scheduleOfH, numbers), numbers);
  return { intervals, classes: partitionOf(intervals) };
}

/** base + 2/9 Z. The false version leaves out the second term. */
function withShare<N>({ plus, scaling }: Calculator<N>, base: N, Z: N, perturbed: boolean): N {
  return perturbed ? base : plus(base, scaling(Exact.of(2, 9))(Z));
}

export const lemma5: OnStructure = ({ intervals }, perturbed) =>
  intervals.indices.flatMap((k) => {
    const { plus } = intervals.numbers;
    let time = intervals.C[k - 1];
    return intervals.pieces[k].flatMap(({ r, p, s, t, q }, i) => {
      const [start, at] = [time, `k = ${k}, i = ${i + 1}`];
      time = plus(time, plus(s, t));
      if (i === 0 && !perturbed) return [];
      return [
        { at, left: r, is: "=", right: start },
        { at, left: p, is: "=", right: plus(t, q) },
      ];
    });
  });

/** The instances with j = i + 1 imply the rest, which are listed for the nearest few j only. */
export const equation3: OnStructure = ({ intervals }, perturbed) =>
  intervals.indices.flatMap((k) => {
    const { plus } = intervals.numbers;
    const pieces = intervals.pieces[k];
    return pieces.flatMap(({ q }, i) =>
      pieces.slice(i + 1, i + 32).map(({ p }, later) => {
        const left = plus(intervals.setupsOf(pieces.slice(i, i + later + 1)), p);
        return {
          at: `k = ${k}, i = ${i + 1}, j = ${i + later + 2}`,
          left: perturbed ? plus(left, intervals.s) : left,
          is: "<",
          right: q,
        };
      }),
    );
  });

/** X(K), Y(K) and Z(K). */
export function partsOfClass<N>(intervals: Intervals<N>, { members }: Class): Record<"X" | "Y" | "Z", N> {
  const { pieces, l, s, numbers } = intervals;
  return {
    X: intervals.setupsOf(members.flatMap((k) => intervals.preempted(k))),
    Y: intervals.setupsOf(members.filter((k) => k <= l).flatMap((k) => pieces[k].slice(-1))),
    Z: numbers.sum(members.filter((k) => k > l).map((k) => numbers.plus(s, pieces[k][0].t))),
  };
}

/** The same relation on each class. `rows` holds, for each link of K*, its first h(i) pieces. */
function onClasses(
  relationsOf: <N>(
    K: Class & { rows: JobPiece<N>[][] },
    intervals: Intervals<N>,
    perturbed: boolean,
  ) => Omit<PaperRelation<N>, "at">[],
): OnStructure {
  return ({ intervals, classes }, perturbed) =>
    classes.flatMap(({ members, chain }) => {
      const rows = chain.map(({ k, h }) => intervals.pieces[k].slice(0, h));
      const at = `the class of k = ${members[0]}`;
      const relations = relationsOf({ members, chain, rows }, intervals, perturbed);
      return relations.map(({ left, is, right }) => ({ at, left, is, right }));
    });
}

export const equation4 = onClasses((K, intervals, perturbed) => {
  const { X, Y, Z } = partsOfClass(intervals, K);
  return [{ left: X, is: "≤", right: withShare(intervals.numbers, Y, Z, perturbed) }];
});

/** With it, the step that reduces (4) to it: outside K*'s first pieces, every wasted setup is matched in Y(K). */
export const equation5 = onClasses((K, intervals, perturbed) => {
  if (K.chain.length === 0) return [];
  const { numbers, s } = intervals;
  const { X, Y, Z } = partsOfClass(intervals, K);
  const [wasted, paid] = [intervals.setupsOf(K.rows.flat()), numbers.repeated(K.chain.length, s)];
  return [
    { left: wasted, is: "≤", right: withShare(numbers, paid, Z, perturbed) },
    { left: numbers.minus(X, wasted), is: "≤", right: numbers.minus(Y, paid) },
  ];
});

/** (6) and (7) speak of the piece J_h(g), so they are read as being about classes with h(1) ≥ 1. */
export const equation6 = onClasses((K, intervals, perturbed) => {
  const last = K.rows.at(-1)?.at(-1);
  if (!last) return [];
  const { sum, plus } = intervals.numbers;
  const waiting = [...K.rows.flatMap((row) => row.slice(0, perturbed ? undefined : -1)), last];
  const left = sum(waiting.map(({ q }) => plus(intervals.s, q)));
  return [{ left, is: "≤", right: partsOfClass(intervals, K).Z }];
});

/** Listing the pieces j < h(i) of all links in one row makes the weight of each its position in that row. */
export function equation7(is: "<" | "≤"): OnStructure {
  return onClasses(({ rows }, { numbers: { sum, plus, repeated } }, perturbed) => {
    const last = rows.at(-1)?.at(-1);
    if (!last) return [];
    const row = rows.flatMap((pieces) => pieces.slice(0, -1));
    const left = sum(row.map(({ s }, index) => plus(repeated(index + (perturbed ? 2 : 1), s), last.p)));
    return [{ left, is, right: sum(row.map(({ q }) => q)) }];
  });
}

export const equation8 = onClasses(({ chain, rows }, intervals, perturbed) => {
  const { s, numbers } = intervals;
  const { sum, plus, repeated, scaling } = numbers;
  const heights = heightsOf(chain);
  let position = 0;
  return rows.map((row, i) => {
    const pieces = row.slice(0, heights[i]);
    const credit = sum(pieces.map((piece) => plus(s, repeated(++position, piece.s))));
    const right = withShare(numbers, scaling(mu(heights, i))(s), credit, perturbed);
    return { left: intervals.setupsOf(pieces), is: "≤", right };
  });
});

export const factA1 = onClasses(({ chain }, { numbers: { whole } }, perturbed) =>
  chain[0]?.h === (perturbed ? 1 : 0) ? [{ left: whole(chain.length), is: "=", right: whole(1) }] : [],
);

/** With it, what Step 2′ takes for granted: the jobs that outlast C_[l] come first in their interval. */
export const factA2 = onClasses(({ chain, rows, members }, intervals, perturbed) => {
  if (!chain[0]?.h) return [];
  const { whole } = intervals.numbers;
  const strays =
    rows.flat().filter(({ job }) => !intervals.outlasts(job)).length +
    chain.filter(({ k }) => !members.includes(k)).length;
  return [
    { left: whole(strays), is: "=", right: whole(0) },
    ...chain.slice(1).map(({ h }, i) => ({
      left: whole(i + 2 < chain.length || perturbed ? 2 : 1),
      is: "≤" as const,
      right: whole(h),
    })),
  ];
});

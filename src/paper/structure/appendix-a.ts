import { Exact } from "../../kernel/numbers/exact.ts";
import { type Class, heightsOf, partitionOf } from "./partition.ts";
import { type Intervals, type JobPiece, setupsOf } from "./pieces.ts";
import type { Relation } from "./relation.ts";
import { mu } from "./table-2.ts";

/** A schedule's intervals and its partition. */
export interface Structure {
  readonly intervals: Intervals;
  readonly classes: readonly Class[];
}

/** Gives the instances of one relation on a schedule. `perturbed` gives a nearby false version. */
export type Relations<Subject = Structure> = (subject: Subject, perturbed: boolean) => Relation[];

export function structureOf(intervals: Intervals): Structure {
  return { intervals, classes: partitionOf(intervals) };
}

const whole = (count: number): Exact => Exact.of(count);
const share = (perturbed: boolean): Exact => Exact.of(perturbed ? 0 : 2, 9);

export const lemma5: Relations = ({ intervals }, perturbed) =>
  intervals.indices.flatMap((k) => {
    let time = intervals.C[k - 1];
    return intervals.pieces[k].flatMap(({ r, p, s, t, q }, i): Relation[] => {
      const [start, at] = [time, `k = ${k}, i = ${i + 1}`];
      time = time.plus(s).plus(t);
      if (i === 0 && !perturbed) return [];
      return [
        { at, left: r, is: "=", right: start },
        { at, left: p, is: "=", right: t.plus(q) },
      ];
    });
  });

/** The instances with j = i + 1 imply the rest, which are listed for the nearest few j only. */
export const equation3: Relations = ({ intervals }, perturbed) =>
  intervals.indices.flatMap((k) => {
    const pieces = intervals.pieces[k];
    return pieces.flatMap(({ q }, i) =>
      pieces.slice(i + 1, i + 32).map(({ p }, later): Relation => {
        const left = setupsOf(pieces.slice(i, i + later + 1)).plus(p);
        return {
          at: `k = ${k}, i = ${i + 1}, j = ${i + later + 2}`,
          left: perturbed ? left.plus(intervals.s) : left,
          is: "<",
          right: q,
        };
      }),
    );
  });

/** X(K), Y(K) and Z(K). */
export function sharesOf(intervals: Intervals, { members }: Class): Record<"X" | "Y" | "Z", Exact> {
  const { pieces, l, s } = intervals;
  return {
    X: setupsOf(members.flatMap((k) => intervals.preempted(k))),
    Y: setupsOf(members.flatMap((k) => (k <= l ? pieces[k].slice(-1) : []))),
    Z: Exact.sum(members.flatMap((k) => (k > l ? s.plus(pieces[k][0].t) : []))),
  };
}

/** The same relation on each class. `rows` holds, for each link of K*, its first h(i) pieces. */
function onClasses(
  relationsOf: (
    K: Class & { rows: JobPiece[][] },
    intervals: Intervals,
    perturbed: boolean,
  ) => Omit<Relation, "at">[],
): Relations {
  return ({ intervals, classes }, perturbed) =>
    classes.flatMap((K) => {
      const rows = K.chain.map(({ k, h }) => intervals.pieces[k].slice(0, h));
      return relationsOf({ ...K, rows }, intervals, perturbed).map((relation) => ({
        at: `the class of k = ${K.members[0]}`,
        ...relation,
      }));
    });
}

export const equation4 = onClasses((K, intervals, perturbed) => {
  const { X, Y, Z } = sharesOf(intervals, K);
  return [{ left: X, is: "≤", right: Y.plus(Z.times(share(perturbed))) }];
});

/** With it, the step that reduces (4) to it: outside K*'s first pieces, every wasted setup is matched in Y(K). */
export const equation5 = onClasses((K, intervals, perturbed) => {
  if (K.chain.length === 0) return [];
  const { X, Y, Z } = sharesOf(intervals, K);
  const [wasted, paid] = [setupsOf(K.rows.flat()), intervals.s.times(whole(K.chain.length))];
  return [
    { left: wasted, is: "≤", right: paid.plus(Z.times(share(perturbed))) },
    { left: X.minus(wasted), is: "≤", right: Y.minus(paid) },
  ];
});

/** (6) and (7) speak of the piece J_h(g), so they are read as being about classes with h(1) ≥ 1. */
export const equation6 = onClasses((K, intervals, perturbed) => {
  const last = K.rows.at(-1)?.at(-1);
  if (!last) return [];
  const waiting = [...K.rows.flatMap((row) => row.slice(0, perturbed ? undefined : -1)), last];
  return [
    {
      left: Exact.sum(waiting.map(({ q }) => intervals.s.plus(q))),
      is: "≤",
      right: sharesOf(intervals, K).Z,
    },
  ];
});

/** Listing the pieces j < h(i) of all links in one row makes the weight of each its position in that row. */
export function equation7(is: "<" | "≤"): Relations {
  return onClasses(({ rows }, _, perturbed) => {
    const last = rows.at(-1)?.at(-1);
    if (!last) return [];
    const row = rows.flatMap((pieces) => pieces.slice(0, -1));
    const left = Exact.sum(
      row.map(({ s }, index) => s.times(whole(index + (perturbed ? 2 : 1))).plus(last.p)),
    );
    return [{ left, is, right: Exact.sum(row.map(({ q }) => q)) }];
  });
}

export const equation8 = onClasses(({ chain, rows }, { s }, perturbed) => {
  const heights = heightsOf(chain);
  let position = 0;
  return rows.map((row, i) => {
    const pieces = row.slice(0, heights[i]);
    const credit = Exact.sum(pieces.map((piece) => s.plus(piece.s.times(whole(++position)))));
    return {
      left: setupsOf(pieces),
      is: "≤",
      right: s.times(mu(heights, i)).plus(credit.times(share(perturbed))),
    };
  });
});

export const factA1 = onClasses(({ chain }, _, perturbed) =>
  chain[0]?.h === (perturbed ? 1 : 0) ? [{ left: whole(chain.length), is: "=", right: Exact.ONE }] : [],
);

/** With it, what Step 2′ takes for granted: the jobs that outlast C_[l] come first in their interval. */
export const factA2 = onClasses(({ chain, rows, members }, intervals, perturbed) => {
  if (!chain[0]?.h) return [];
  const strays =
    rows.flat().filter(({ job }) => !intervals.outlasts(job)).length +
    chain.filter(({ k }) => !members.includes(k)).length;
  return [
    { left: whole(strays), is: "=", right: Exact.ZERO },
    ...chain.slice(1).map(({ h }, i) => ({
      left: whole(i + 2 < chain.length || perturbed ? 2 : 1),
      is: "≤" as const,
      right: whole(h),
    })),
  ];
});

import type { Exhibit } from "../check/counterexample.ts";
import { Exact } from "../kernel/numbers/exact.ts";
import { completing, makespan } from "../meaning/model/schedule.ts";

export interface Span {
  readonly kind: "setup" | "wasted" | "processing";
  readonly from: Exact;
  readonly to: Exact;
}

export interface Lane {
  readonly id: string;
  readonly release: Exact;
  readonly spans: Span[];
  completion?: Exact;
}

/** What a chart shows, in text or in a picture: a lane for each job of each schedule, on one axis. */
export interface Timeline {
  readonly panels: readonly { readonly exhibit: Exhibit; readonly lanes: readonly Lane[] }[];
  /** Every time at which something happens, in order. */
  readonly instants: readonly Exact[];
  /** Whether only the first pieces are shown. */
  readonly cut: boolean;
}

export function timelineOf(exhibits: readonly Exhibit[], maxPieces: number): Timeline {
  const limits = exhibits.flatMap(({ schedule }) =>
    schedule.length > maxPieces ? schedule[maxPieces - 1].end : [],
  );
  const end =
    limits.length > 0
      ? limits.reduce((a, b) => a.min(b))
      : exhibits.reduce((a, { schedule }) => a.max(makespan(schedule)), Exact.ZERO);

  const panels = exhibits.map((exhibit) => {
    const completes = completing(exhibit.schedule);
    const lanes = new Map<number, Lane>();
    for (const [index, piece] of exhibit.schedule.slice(0, maxPieces).entries()) {
      if (end.lt(piece.start)) break;
      const { id, release } = exhibit.instance.jobs[piece.job];
      const lane = lanes.get(piece.job) ?? { id, release, spans: [] };
      const spans: Span[] = [
        { kind: completes[index] ? "setup" : "wasted", from: piece.start, to: piece.setupEnd.min(end) },
        { kind: "processing", from: piece.setupEnd, to: piece.end.min(end) },
      ];
      lane.spans.push(...spans.filter(({ from, to }) => from.lt(to)));
      if (completes[index] && piece.end.le(end)) lane.completion = piece.end;
      lanes.set(piece.job, lane);
    }
    return { exhibit, lanes: [...lanes].sort(([a], [b]) => a - b).map(([, lane]) => lane) };
  });

  const times = panels.flatMap(({ lanes }) =>
    lanes.flatMap(({ release, spans }) => [release, ...spans.flatMap(({ from, to }) => [from, to])]),
  );
  const instants = [...times, end]
    .sort((a, b) => a.compare(b))
    .filter((time, index, all) => index === 0 || !time.eq(all[index - 1]));
  return { panels, instants, cut: limits.length > 0 };
}

/** How far `time` lies from `first` to `last`, as a fraction for drawing. */
export function share(time: Exact, first: Exact, last: Exact): number {
  const span = last.minus(first).limit;
  return span.sign > 0 ? time.minus(first).limit.over(span).approximate() : 0;
}

/**
 * Where each instant falls on an axis of about this width. Intervals are to scale, except that none is
 * narrower than `least`, so that a piece of length ε can be seen.
 */
export function axisOf(
  { instants }: Timeline,
  width: number,
  least: number,
  round = (length: number): number => length,
): (time: Exact) => number {
  const shares = instants
    .slice(1)
    .map((time, index) =>
      share(time.minus(instants[index]).plus(instants[0]), instants[0], instants[instants.length - 1]),
    );
  const lengthsAt = (scale: number): number[] => shares.map((part) => Math.max(least, round(part * scale)));
  let scale = width;
  while (scale > 1 && lengthsAt(scale).reduce((a, b) => a + b, 0) > width) scale *= 0.99;
  const places = [0];
  for (const length of lengthsAt(scale)) places.push(places[places.length - 1] + length);
  return (time) => places[instants.findIndex((instant) => instant.eq(time))];
}

/** Labels that do not collide, the schedules' ends first. `size` is a label's width on the axis. */
export function labelsOf(
  timeline: Timeline,
  place: (time: Exact) => number,
  size: (time: Exact) => number,
): Exact[] {
  const { instants, panels } = timeline;
  const completions = panels
    .flatMap(({ lanes }) => lanes.flatMap(({ completion }) => completion ?? []))
    .sort((a, b) => b.compare(a));
  const ends = timeline.cut ? [] : panels.map(({ exhibit }) => makespan(exhibit.schedule));
  const chosen: Exact[] = [];
  for (const time of [instants[instants.length - 1], instants[0], ...ends, ...completions, ...instants]) {
    if (chosen.every((other) => Math.abs(place(other) - place(time)) >= (size(other) + size(time)) / 2)) {
      chosen.push(time);
    }
  }
  return chosen;
}

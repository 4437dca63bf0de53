import type { TargetedPointerEvent, VNode } from "preact";
import { useState } from "preact/hooks";
import type { Exact } from "../../../kernel/numbers/exact.ts";
import { completing } from "../../../meaning/model/schedule.ts";
import { printable, readable } from "../../../report/words.ts";
import type { Row } from "../scene.ts";
import { CHARACTER, hueOf } from "./parts.tsx";
import { MAX_LABEL, type Scale } from "./scale.ts";
import { Sketch } from "./sketch.tsx";

export const ROW_HEIGHT = 44;
export const BAR = { top: 4, height: 22 };
const BOTTOM = BAR.top + BAR.height;

interface Props {
  readonly row: Row;
  readonly scale: Scale;
  /** Called with the start of a piece that is clicked. */
  onPiece(start: Exact): void;
}

/** One schedule as the machine sees it. */
export function Machine({ row, scale, onPiece }: Props): VNode {
  const { schedule, instance, positions } = row;
  const completes = completing(schedule);
  const sketch = new Sketch();
  for (const [index, { job, start, setupEnd, end }] of schedule.entries()) {
    const { id } = instance.jobs[job];
    const hue = hueOf(positions[job]);
    const [from, middle, to] = [start, setupEnd, end].map(scale.x);
    const done = completes[index];
    if (start.lt(setupEnd)) sketch.block(done ? `setup ${hue}` : "wasted", from, middle, BAR);
    if (setupEnd.lt(end)) sketch.block(`processing ${hue}`, middle, to, BAR);
    if (!sketch.label("on-processing", id, middle, to, BAR) && done)
      sketch.label("on-setup", id, from, middle, BAR);
    if (done) sketch.stroke("completion", `M${to} ${BAR.top}V${BOTTOM + 4}`);
    else {
      sketch.block(`processing ${hue}`, from, to, { top: BOTTOM - 3, height: 3 });
      sketch.stroke("break", `M${to - 0.75} ${BAR.top}V${BOTTOM}`);
    }
  }

  // From the last completion backwards, each that there is room for.
  let free = scale.width;
  for (const { end } of schedule.filter((_, index) => completes[index]).reverse()) {
    const text = readable(end);
    const half = (CHARACTER * text.length) / 2 + 1.5;
    const centre = Math.min(scale.x(end), scale.width - half);
    if (centre + half > free || centre < half || text.length > MAX_LABEL) continue;
    free = centre - half;
    sketch.label("time", text, free, centre + half, { top: BOTTOM + 5, height: 12 });
  }

  return (
    <>
      {sketch.drawn()}
      <Pointer {...{ row, scale, onPiece }} />
    </>
  );
}

/** Finds the piece under the pointer, to describe it or to pass on a click. */
function Pointer({ row: { schedule, instance }, scale: { x, width }, onPiece }: Props): VNode {
  const [hovered, hover] = useState(-1);
  const pieceAt = ({ clientX, currentTarget }: TargetedPointerEvent<SVGElement>): number => {
    const place = clientX - currentTarget.getBoundingClientRect().left;
    return schedule.findIndex(({ start, end }) => x(start) <= place && place <= x(end) + 1);
  };
  const piece = schedule[hovered];
  const fate = piece && completing(schedule)[hovered] ? "completes" : "is preempted";
  return (
    <rect
      class="machine"
      y={BAR.top}
      width={width}
      height={BAR.height}
      onPointerMove={(event) => hover(pieceAt(event))}
      onPointerUp={(event) => {
        const clicked = schedule[pieceAt(event)];
        if (clicked) onPiece(clicked.start);
      }}
    >
      <title>
        {piece &&
          `${printable(instance.jobs[piece.job].id)} starts at ${readable(piece.start)}, and ${fate} at ${readable(piece.end)}`}
      </title>
    </rect>
  );
}

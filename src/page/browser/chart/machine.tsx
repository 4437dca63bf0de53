import type { VNode } from "preact";
import { completing } from "../../../model/schedule.ts";
import type { Exact } from "../../../numbers/exact.ts";
import { printable, readable } from "../../../report/words.ts";
import type { Row } from "../scene.ts";
import { Block, CHARACTER, hueOf } from "./parts.tsx";
import { MAX_LABEL, type Scale } from "./scale.ts";

export const ROW_HEIGHT = 44;
export const BAR = { top: 4, height: 22 };

interface Props {
  readonly row: Row;
  readonly scale: Scale;
  /** Called with the start of a piece that is clicked. */
  onPiece(start: Exact): void;
}

/** One schedule as the machine sees it, with the completion times that there is room for. */
export function Machine({
  row: { schedule, instance, positions },
  scale: { x, width },
  onPiece,
}: Props): VNode {
  const completes = completing(schedule);
  const bottom = BAR.top + BAR.height;
  const pieces = schedule.map(({ job, start, setupEnd, end }, index) => {
    const { id } = instance.jobs[job];
    const [from, middle, to] = [start, setupEnd, end].map(x);
    const done = completes[index];
    const inSetup = done && to - middle < Math.min(middle - from, CHARACTER * id.length + 2);
    return (
      <g key={index} class={`piece ${hueOf(positions[job])}`} onPointerUp={() => onPiece(start)}>
        <title>
          {`${printable(id)} starts at ${readable(start)}, and ${done ? "completes" : "is preempted"} at ${readable(end)}`}
        </title>
        {start.lt(setupEnd) && (
          <Block
            kind={done ? "setup" : "wasted"}
            from={from}
            to={middle}
            label={inSetup ? id : ""}
            {...BAR}
          />
        )}
        {setupEnd.lt(end) && <Block kind="processing" from={middle} to={to} label={id} {...BAR} />}
        {!done && <rect class="processing" x={from} y={bottom - 3} width={to - from} height={3} />}
        {!done && <path class="break" d={`M${to - 0.75} ${BAR.top}V${bottom}`} />}
        {done && <path class="completion" d={`M${to} ${BAR.top}V${bottom + 4}`} />}
      </g>
    );
  });

  let free = width;
  const times = schedule.toReversed().flatMap(({ end }, index) => {
    const text = readable(end);
    const half = (CHARACTER * text.length) / 2;
    const centre = Math.min(x(end), width - half);
    if (
      !completes[schedule.length - 1 - index] ||
      centre + half > free ||
      centre < half ||
      text.length > MAX_LABEL
    )
      return [];
    free = centre - half - 3;
    return (
      <text key={index} class="time" x={centre} y={bottom + 11}>
        {text}
      </text>
    );
  });
  return (
    <>
      {pieces}
      {times}
    </>
  );
}

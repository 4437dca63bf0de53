import type { VNode } from "preact";
import { useLayoutEffect } from "preact/hooks";
import type { Exact } from "../../../kernel/numbers/exact.ts";
import { setupOf } from "../../../meaning/model/instance.ts";
import { clipped, readable } from "../../../report/words.ts";
import { MAX_EDITED_JOBS } from "../../draft.ts";
import { baseOf, type Handle, valueAt } from "../edits.ts";
import type { Editor } from "../history.ts";
import { isOpen, type Row, type Scene } from "../scene.ts";
import { CURVE_HEIGHT, Curves } from "./curves.tsx";
import { useFrame } from "./frame.ts";
import { useHandling } from "./handles.ts";
import { JobLanes, laneHeight } from "./job-lanes.tsx";
import { BAR, Machine, ROW_HEIGHT } from "./machine.tsx";
import { Swatch } from "./parts.tsx";
import { MAX_LABEL, scaleOf } from "./scale.ts";
import { instantsOf } from "./snapping.ts";
import { Legend, Nudges, Zoom } from "./toolbar.tsx";

const [GAP, AXIS_HEIGHT] = [12, 22];

interface Props {
  readonly editor: Editor;
  readonly scene: Scene;
  readonly selected: Handle;
  /** The decision that is being looked at. */
  readonly cursor: { readonly row: Row; readonly index: number; readonly now: Exact };
  select(handle: Handle): void;
  onPiece(row: Row, start: Exact): void;
}

/** The jobs, the schedules and N(t), one above the other on one axis. */
export function Chart({ editor, scene, selected, select, cursor, onPiece }: Props): VNode {
  const { draft } = editor;
  const { rows } = scene;
  const frame = useFrame(draft.jobs.length);
  const handling = useHandling(editor, scene, () => {
    const ofJobs = draft.jobs.flatMap(({ release }, job) => [release, release.plus(setupOf(draft, job))]);
    const instants = [...ofJobs, ...rows.flatMap(({ schedule }) => instantsOf(schedule))];
    return scaleOf(
      instants.sort((a, b) => a.compare(b)),
      frame.width,
    );
  });
  const { scale, dragged } = handling;

  const editable = draft.jobs.length <= MAX_EDITED_JOBS;
  const lane = laneHeight(draft.jobs.length);
  const rowTop = (row: number): number =>
    (editable ? lane * draft.jobs.length + GAP : GAP) + row * ROW_HEIGHT;
  const axis = rowTop(rows.length) + CURVE_HEIGHT;
  const [cursorX, cursorY] = [scale.x(cursor.now), rowTop(rows.indexOf(cursor.row)) + BAR.top];
  useLayoutEffect(() => frame.reveal(cursorX), [cursor.row.title, cursor.index]);
  const label = (top: number, height: number) => ({ top: `${top}px`, lineHeight: `${height}px` });

  return (
    <section class="chart" aria-label="Chart">
      <div class="bar">
        {editable && <Nudges draft={draft} handle={selected} handling={handling} />}
        <Legend />
        <Zoom {...frame} />
      </div>
      <div class="plot" style={{ "--letters": Math.max(...rows.map(({ title }) => title.length)) }}>
        <div class="names">
          {draft.jobs.map(
            ({ id }, job) =>
              editable &&
              (lane >= 11 || job === selected.job) && (
                <div key={job} class="job-name" style={label(job * lane, lane)}>
                  {clipped(id, 24)}
                </div>
              ),
          )}
          {rows.map((row, index) => (
            <div
              key={row.title}
              class="row-name"
              style={{ top: `${rowTop(index) + BAR.top}px` }}
              title={row.title}
            >
              {row.title}
              <small>{isOpen(scene, row) ? "best found" : <Swatch row={row} />}</small>
            </div>
          ))}
          <div style={label(rowTop(rows.length), CURVE_HEIGHT)}>
            <i>N</i>(<i>t</i>)
          </div>
        </div>
        <div class="frame" ref={frame.element}>
          <svg width={scale.width} height={axis + AXIS_HEIGHT} aria-label="The jobs and their schedules">
            <pattern
              id="hatch"
              width="4"
              height="4"
              patternUnits="userSpaceOnUse"
              patternTransform="rotate(45)"
            >
              <rect width="4" height="4" />
              <path d="M2 0V4" />
            </pattern>
            {scale.ticks.map((time) => (
              <g key={`${time}`} transform={`translate(${scale.x(time)} 0)`}>
                <path class="grid" d={`M0 0V${axis + 4}`} />
                <text class="tick" y={axis + 13}>
                  {clipped(readable(time), MAX_LABEL)}
                </text>
              </g>
            ))}
            <path class="axis" d={`M0 ${axis}H${scale.width}M0 ${rowTop(0) - GAP / 2}H${scale.width}`} />
            {editable && <JobLanes {...{ draft, handling, selected, select }} kind={scene.kind} />}
            {rows.map((row, index) => (
              <g
                key={row.title}
                class={isOpen(scene, row) ? "open" : undefined}
                transform={`translate(0 ${rowTop(index)})`}
              >
                <Machine row={row} scale={scale} onPiece={(start) => onPiece(row, start)} />
              </g>
            ))}
            <g transform={`translate(0 ${rowTop(rows.length)})`}>
              <Curves rows={rows} jobs={draft.jobs.length} scale={scale} />
            </g>
            <path class="cursor" d={`M${cursorX} ${cursorY + BAR.height}v${-BAR.height}l-4 -7h8l-4 7`} />
            {dragged && (
              <path
                class="guide"
                d={`M${scale.x(baseOf(draft, dragged).plus(valueAt(draft, dragged)))} 0V${axis}`}
              />
            )}
          </svg>
        </div>
      </div>
    </section>
  );
}

import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { variedField } from "../../../claims/problem.ts";
import { setupOf } from "../../../model/instance.ts";
import { readable } from "../../../report/words.ts";
import type { Draft } from "../../draft.ts";
import { baseOf, type Handle, nameOf, valueAt } from "../edits.ts";
import type { Scene } from "../scene.ts";
import type { Handling } from "./handles.ts";
import { Block, hueOf } from "./parts.tsx";

export function laneHeight(jobs: number): number {
  return Math.max(6, Math.min(26, Math.floor(190 / jobs)));
}

interface Props {
  readonly draft: Draft;
  readonly kind: Scene["kind"];
  readonly handling: Handling;
  readonly selected: Handle;
  select(handle: Handle): void;
}

/** Each job as it would run alone from its release. The bar moves the release, and its end the processing time. */
export function JobLanes({ draft, kind, handling, selected, select }: Props): VNode {
  const { x, width } = handling.scale;
  const lane = laneHeight(draft.jobs.length);
  const bar = Math.min(lane - 2, 16);
  const group = useRef<SVGGElement>(null);
  const refocus = useRef(false);
  useLayoutEffect(() => {
    if (refocus.current) group.current?.querySelector<SVGElement>(".handle.chosen")?.focus();
    refocus.current = false;
  });

  const handleAt = (handle: Handle, from: number, to: number): VNode => {
    const value = valueAt(draft, handle);
    const mine = handle.job === selected.job;
    const chosen = mine && handle.field === selected.field && !handle.varied === !selected.varied;
    return (
      <rect
        class={`handle ${handle.varied ? "varied" : handle.field}-handle ${chosen ? "chosen" : ""}`}
        x={from}
        y={0}
        width={to - from}
        height={lane}
        role="slider"
        tabindex={mine ? 0 : -1}
        aria-label={nameOf(draft, handle)}
        aria-valuenow={value.approximate()}
        aria-valuetext={readable(value)}
        onFocus={() => select(handle)}
        onPointerDown={(event) => {
          select(handle);
          handling.press(handle, event);
        }}
        onPointerMove={handling.move}
        onLostPointerCapture={handling.release}
        onKeyDown={(event) => {
          const job = handling.key(handle, event);
          refocus.current = job !== undefined;
          if (job !== undefined) select({ ...handle, job });
        }}
      />
    );
  };

  const lanes = draft.jobs.map(({ release, processing, omitted }, job) => {
    const setup = setupOf(draft, job);
    const [start, middle, end] = [release, release.plus(setup), release.plus(setup).plus(processing)].map(x);
    const place = { top: (lane - bar) / 2, height: bar };
    const varied = kind && kind !== "subsets" ? { job, field: variedField(kind), varied: true } : undefined;
    const mark = varied && x(baseOf(draft, varied).plus(valueAt(draft, varied)));
    // Where the variant's mark stands on the bar's end, the handle of the length gives way to it.
    const grip = end + (kind === "shorter" ? 4 : -Math.min(5, (end - start) / 4));
    return (
      <g key={job} class={`lane ${hueOf(job)}`} transform={`translate(0 ${job * lane})`}>
        {job === selected.job && <rect class="selection" width={width} height={lane} />}
        <g class={kind === "subsets" && omitted ? "omitted" : undefined}>
          {setup.sign > 0 && <Block kind="setup" from={start} to={middle} {...place} />}
          <Block kind="processing" from={middle} to={end} label={readable(processing)} {...place} />
          <path class="release" d={`M${start} 1V${lane - 1}`} />
          <path class="grip" d={`M${end + 5} ${place.top + 1}v${bar - 2}m3 0v${2 - bar}`} />
        </g>
        {mark !== undefined && <path class="mark" d={`M${mark} ${lane / 2 - 6}l5 6l-5 6l-5 -6z`} />}
        {handleAt({ job, field: "release" }, start - 9, grip)}
        {handleAt({ job, field: "processing" }, grip, end + 16)}
        {varied && mark !== undefined && handleAt(varied, mark - 6, mark + 4)}
      </g>
    );
  });
  return <g ref={group}>{lanes}</g>;
}

import type { VNode } from "preact";
import { clipped } from "../../../report/words.ts";
import type { Row } from "../scene.ts";

const [HUES, RULE_HUES] = [8, 5];
/** A generous width for one character of the chart's text. */
export const CHARACTER = 6.6;
/** What takes any time at all is drawn at least this wide. */
const LEAST_WIDTH = 1.5;

/** The class that gives a job its colour. */
export function hueOf(job: number): string {
  return `hue-${job % HUES}`;
}

/** The classes that give a schedule its line in N(t): a colour for its rule, and dashes on the subset or variant. */
export function lineOf({ rank, optimum, of }: Row): string {
  return `curve line-${optimum ?? rank % RULE_HUES} on-${of}`;
}

export function Swatch({ row }: { row: Row }): VNode {
  return (
    <svg class="swatch" width="18" height="8" aria-hidden="true">
      <path class={lineOf(row)} d="M0 4H18" />
    </svg>
  );
}

interface BlockProps {
  readonly kind: "setup" | "wasted" | "processing";
  readonly from: number;
  readonly to: number;
  readonly top: number;
  readonly height: number;
  /** Written inside the block if it fits. */
  readonly label?: string;
}

export function Block({ kind, from, to, top, height, label }: BlockProps): VNode {
  const width = Math.max(LEAST_WIDTH, to - from);
  const text = label && clipped(label, 16);
  return (
    <>
      <rect class={kind} x={from} y={top} width={width} height={height} />
      {text && height >= 12 && CHARACTER * text.length + 2 <= width && (
        <text class={`on-${kind}`} x={from + width / 2} y={top + height / 2}>
          {text}
        </text>
      )}
    </>
  );
}

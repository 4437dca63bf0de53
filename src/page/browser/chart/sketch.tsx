import type { VNode } from "preact";
import { clipped } from "../../../report/words.ts";
import { textWidth } from "./parts.tsx";

/** What takes any time at all is drawn at least this wide. */
const LEAST_WIDTH = 1.5;
const LEAST_LABELLED_HEIGHT = 12;

interface Band {
  readonly top: number;
  readonly height: number;
}

/** Gathers shapes into one path for each style. An element for each shape would make a drag slow. */
export class Sketch {
  private readonly fills = new Map<string, string>();
  private readonly strokes = new Map<string, string>();
  private readonly labels: VNode[] = [];

  block(style: string, from: number, to: number, { top, height }: Band): void {
    const path = `M${from} ${top}H${Math.max(to, from + LEAST_WIDTH)}v${height}H${from}z`;
    this.fills.set(style, (this.fills.get(style) ?? "") + path);
  }

  stroke(style: string, path: string): void {
    this.strokes.set(style, (this.strokes.get(style) ?? "") + path);
  }

  /** Writes the text between two places if it fits, and says whether it did. */
  label(style: string, text: string, from: number, to: number, { top, height }: Band): boolean {
    const shown = clipped(text, 16);
    if (height < LEAST_LABELLED_HEIGHT || textWidth(shown) > to - from) return false;
    this.labels.push(
      <text class={style} x={(from + to) / 2} y={top + height / 2}>
        {shown}
      </text>,
    );
    return true;
  }

  drawn(): VNode {
    // The stripe that tells whose piece was preempted lies on top of it.
    const fills = [...this.fills].sort(
      ([a], [b]) => Number(a.startsWith("owner")) - Number(b.startsWith("owner")),
    );
    return (
      <>
        {[...fills, ...this.strokes].map(([style, path]) => (
          <path key={style} class={style} d={path} />
        ))}
        {this.labels}
      </>
    );
  }
}

import { writeText } from "../formats/files.ts";
import type { Scenario } from "../formats/instance-file.ts";
import { instanceJson } from "../formats/instance-json.ts";
import type { PageOpening } from "../page/draft.ts";
import { pageHtml } from "../page/html.ts";
import type { Caption } from "../report/caption.ts";
import { captioned, type Drawing } from "../report/drawing.ts";
import { stringify } from "../report/json.ts";
import { toSvg } from "../report/svg.ts";
import { toTikz } from "../report/tikz.ts";

export interface OutputFlags {
  readonly json?: boolean;
  readonly save?: string;
  readonly svg?: string;
  readonly tikz?: string;
  readonly html?: string;
}

/** What a command has to write. Each file carries the caption. */
interface Outputs {
  readonly caption: Caption;
  readonly scenario?: Scenario;
  readonly drawing?: () => Drawing;
  readonly page?: () => PageOpening;
}

export function writeOutputs({ save, svg, tikz, html }: OutputFlags, result: Outputs): void {
  const { caption, scenario } = result;
  if (save !== undefined && scenario) writeText(save, stringify({ caption, ...instanceJson(scenario) }));
  const drawing = (svg ?? tikz) !== undefined && result.drawing && captioned(result.drawing(), caption);
  if (svg !== undefined && drawing) writeText(svg, toSvg(drawing));
  if (tikz !== undefined && drawing) writeText(tikz, toTikz(drawing));
  if (html !== undefined && result.page) writeText(html, pageHtml(result.page()));
}

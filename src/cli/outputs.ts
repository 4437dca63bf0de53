import { writeText } from "../formats/files.ts";
import type { Scenario } from "../formats/instance-file.ts";
import { instanceJson } from "../formats/instance-json.ts";
import type { Opening } from "../page/draft.ts";
import { pageHtml } from "../page/html.ts";
import type { Drawing } from "../report/drawing.ts";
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

export function writeOutputs(
  { save, svg, tikz, html }: OutputFlags,
  result: { scenario?: Scenario; drawing?: () => Drawing; page?: () => Opening },
): void {
  if (save !== undefined && result.scenario) writeText(save, stringify(instanceJson(result.scenario)));
  const drawing = svg === undefined && tikz === undefined ? undefined : result.drawing?.();
  if (svg !== undefined && drawing) writeText(svg, toSvg(drawing));
  if (tikz !== undefined && drawing) writeText(tikz, toTikz(drawing));
  if (html !== undefined && result.page) writeText(html, pageHtml(result.page()));
}

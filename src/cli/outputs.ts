import { resolve } from "node:path";
import { InputError } from "../basics/errors.ts";
import { checkWritable, writeText } from "../formats/files.ts";
import type { Scenario } from "../formats/instance-file.ts";
import { instanceJson } from "../formats/instance-json.ts";
import type { Drawing } from "../report/drawing.ts";
import { stringify } from "../report/json.ts";
import { toSvg } from "../report/svg.ts";
import { toTikz } from "../report/tikz.ts";

export interface OutputFlags {
  readonly json?: boolean;
  readonly save?: string;
  readonly svg?: string;
  readonly tikz?: string;
}

/** Refuses, before the work, outputs that could not be written or that would replace another file in use. */
export function checkOutputs({ save, svg, tikz }: OutputFlags, ...inUse: (string | undefined)[]): void {
  const outputs = [save, svg, tikz].filter((path) => path !== undefined);
  for (const path of outputs) checkWritable(path);
  const paths = [...inUse.filter((path) => path !== undefined), ...outputs].map((path) => resolve(path));
  const twice = paths.find((path, index) => paths.indexOf(path) < index);
  if (twice) throw new InputError(`${twice} is named for two purposes, and would be overwritten`);
}

export function writeOutputs(
  { save, svg, tikz }: OutputFlags,
  result: { scenario?: Scenario; drawing?: () => Drawing },
): void {
  if (save !== undefined && result.scenario) writeText(save, stringify(instanceJson(result.scenario)));
  const drawing = svg === undefined && tikz === undefined ? undefined : result.drawing?.();
  if (svg !== undefined && drawing) writeText(svg, toSvg(drawing));
  if (tikz !== undefined && drawing) writeText(tikz, toTikz(drawing));
}

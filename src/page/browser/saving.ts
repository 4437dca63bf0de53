import { instanceJson } from "../../formats/instance-json.ts";
import type { Drawing } from "../../report/drawing.ts";
import { ganttDrawing } from "../../report/gantt.ts";
import { toSvg } from "../../report/svg.ts";
import { toTikz } from "../../report/tikz.ts";
import { pack } from "../codec.ts";
import type { Draft } from "../draft.ts";
import { isOpen, type Scene } from "./scene.ts";

export interface SavedFile {
  readonly label: string;
  readonly name: string;
  readonly hint: string;
  text(scene: Scene, draft: Draft): string;
}

export const SAVED_FILES: readonly SavedFile[] = [
  {
    label: "JSON",
    name: "instance.json",
    hint: "The instance, for schedproof run",
    text: ({ scenario }) => `${JSON.stringify(instanceJson(scenario), null, 2)}\n`,
  },
  {
    label: "SVG",
    name: "figure.svg",
    hint: "The schedules as a figure",
    text: (scene) => toSvg(drawingOf(scene)),
  },
  {
    label: "TikZ",
    name: "figure.tex",
    hint: "The schedules as a figure for LaTeX",
    text: (scene) => toTikz(drawingOf(scene)),
  },
  {
    label: "Page",
    name: "page.html",
    hint: "This page, with your changes",
    text: (_, draft) => copyOfPage(draft),
  },
];

function drawingOf(scene: Scene): Drawing {
  const exhibits = scene.rows.map((row) =>
    isOpen(scene, row) ? { ...row, title: `Best schedule found for ${row.title}` } : row,
  );
  return ganttDrawing(exhibits, true);
}

function copyOfPage(draft: Draft): string {
  const copy = document.documentElement.cloneNode(true) as HTMLElement;
  const title = "A saved instance";
  copy.querySelector("title")?.replaceChildren(`${title} · schedproof`);
  copy.querySelector("#page")?.replaceChildren();
  copy.querySelector("#opening")?.replaceChildren(pack({ title, note: "", draft }));
  return `<!doctype html>\n${copy.outerHTML}\n`;
}

export function download(name: string, text: string): void {
  const link = document.createElement("a");
  link.download = name;
  link.href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

import { spawnSync } from "node:child_process";

export const MAIN = "dist/cli/main.js";
/** Seconds for a baseline that is not expected to finish. */
export const PATIENCE = 20;

export interface Measurement {
  readonly seconds: number;
  readonly megabytes: number;
  readonly status: number | null;
}

/** Has the process report its own peak memory, threads included, as it exits. */
const REPORT_MEMORY = `data:text/javascript,process.on("exit", () => console.error("peak", process.resourceUsage().maxRSS))`;

/** One whole process of the built command. */
export function measure(...args: string[]): Measurement {
  return measureWith(args.flatMap((arg) => arg.split(" ")));
}

/** The same, with the arguments as they are. */
export function measureWith(args: readonly string[]): Measurement {
  const started = performance.now();
  const { status, stderr } = spawnSync(process.execPath, ["--import", REPORT_MEMORY, MAIN, ...args], {
    encoding: "utf8",
    stdio: ["ignore", "ignore", "pipe"],
  });
  const peaks = [...stderr.matchAll(/peak (\d+)/g)].map(([, kilobytes]) => Number(kilobytes) / 1024);
  return { seconds: (performance.now() - started) / 1000, megabytes: Math.max(0, ...peaks), status };
}

export async function timed(work: () => unknown): Promise<number> {
  const started = performance.now();
  await work();
  return (performance.now() - started) / 1000;
}

export function secondsText(seconds: number): string {
  return `${seconds < 100 ? seconds.toPrecision(2) : Math.round(seconds)} s`;
}

export function text({ seconds, megabytes, status }: Measurement, withMemory = false): string {
  if (status !== 0) return `not finished after ${secondsText(seconds)} (status ${status})`;
  return `${secondsText(seconds)}${withMemory ? `, ${Math.round(megabytes)} MB` : ""}`;
}

export function row(work: string, measured: string, baseline = ""): void {
  console.log(`| ${work} | ${measured} | ${baseline} |`);
}

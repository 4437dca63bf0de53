/** Times one build's search for the optimum. It reads an `Order` and writes an `Outcome`, both as JSON. */
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type * as Model from "../../src/meaning/model/instance.ts";
import type { optimalTct } from "../../src/search/optimum/total.ts";

export interface Order {
  readonly build: string;
  readonly module: string;
  readonly name: string;
  readonly setup: number;
  readonly instances: readonly (readonly Model.JobRow[])[];
  /** Seconds for each instance. */
  readonly limit: number;
}

export interface Outcome {
  /** Seconds for each instance that was solved. */
  readonly times: number[];
  readonly megabytes: number;
}

const { build, module, name, setup, instances, limit }: Order = JSON.parse(readFileSync(0, "utf8"));
const built = (path: string): string => pathToFileURL(resolve(build, "dist", path)).href;
const { instanceOf }: typeof Model = await import(built("meaning/model/instance.js"));
const search: typeof optimalTct = (await import(built(module)))[name];

const times = instances.flatMap((rows) => {
  const instance = instanceOf(setup, rows);
  const started = performance.now();
  const seconds = (): number => (performance.now() - started) / 1000;
  const { lower, upper } = search(instance, () => seconds() > limit);
  return lower.eq(upper) ? seconds() : [];
});
console.log(JSON.stringify({ times, megabytes: process.resourceUsage().maxRSS / 1024 } satisfies Outcome));

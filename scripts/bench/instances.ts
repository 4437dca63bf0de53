import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { uniformInt } from "pure-rand/distribution/uniformInt";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import { run } from "../../src/check/run.ts";
import { type Instance, instanceOf } from "../../src/model/instance.ts";
import { totalCompletionTime } from "../../src/model/schedule.ts";
import { Exact } from "../../src/numbers/exact.ts";
import { TABLE_1 } from "../../src/paper/table-1.ts";
import { measure, row, secondsText, text } from "./measure.ts";

/** p in 1…100, and gaps between releases from 0 to `maxGap`. */
function randomRows(jobs: number, maxGap: number, seed: number): [number, number][] {
  const generator = xoroshiro128plus(seed);
  generator.jump();
  let release = 0;
  return Array.from({ length: jobs }, () => {
    release += uniformInt(generator, 0, maxGap);
    return [release, uniformInt(generator, 1, 100)];
  });
}

function optimum(): void {
  const drawn = (jobs: number): Instance[] =>
    Array.from({ length: 20 }, (_, seed) => instanceOf(2, randomRows(jobs, 30 * (1 + (seed % 4)), seed)));
  const sets = {
    "Table 1": [TABLE_1],
    "20 random instances of 12 jobs": drawn(12),
    "20 random instances of 25 jobs": drawn(25),
  };
  for (const [name, instances] of Object.entries(sets)) {
    const results = instances.map((instance) => {
      const started = performance.now();
      const { h, leastTct, srptBound } = run({ instance }, { timeout: 10 });
      const seconds = (performance.now() - started) / 1000;
      return {
        seconds,
        solved: leastTct.lower.eq(leastTct.upper),
        trivial: srptBound.eq(totalCompletionTime(h.schedule)),
      };
    });
    const times = results.flatMap(({ seconds, solved }) => (solved ? seconds : [])).sort((a, b) => a - b);
    const spread = `median ${secondsText(times[times.length >> 1])}, longest ${secondsText(times[times.length - 1])}`;
    row(
      name,
      `${times.length} solved within 10 s: ${spread}`,
      `H and the SRPT bound alone settle ${results.filter(({ trivial }) => trivial).length}`,
    );
  }
}

function large(folder: string): void {
  const layouts: Record<string, (rows: [number, number][]) => string> = {
    CSV: (rows) => `release,processing\n${rows.join("\n")}`,
    "CSV with ids and decimals": (rows) =>
      `id,r,p\n${rows.map(([r, p], job) => `j${job},${r}.${100 + (job % 900)},${p}.${job % 10}`).join("\n")}`,
    JSON: (rows) =>
      JSON.stringify({
        jobs: rows.map(([r, p], job) => ({ id: `J${job}`, release: Exact.of(r), processing: Exact.of(p) })),
      }),
  };
  for (const [name, layout] of Object.entries(layouts)) {
    const [tenth, whole] = [100_001, 1_000_000].map((jobs) => {
      writeFileSync(join(folder, "jobs"), layout(randomRows(jobs, 110, 1)));
      return text(measure("run --setup 2", join(folder, "jobs")), true);
    });
    row(`\`run\`, 1,000,000 jobs, ${name}`, whole, `a tenth of the jobs: ${tenth}`);
  }
}

export function instanceSections(folder: string): Record<string, () => unknown> {
  return { optimum, run: () => large(folder) };
}

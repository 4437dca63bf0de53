import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Exact } from "../../src/numbers/exact.ts";
import { measure, row, text } from "./measure.ts";
import { optimumSection } from "./optimum.ts";
import { randomRows } from "./random-rows.ts";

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
  return { optimum: optimumSection, run: () => large(folder) };
}

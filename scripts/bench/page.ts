import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { launchBrowser } from "../../test/support/browser.ts";
import { measure, row } from "./measure.ts";

const MOVES = 60;

/** The CPU time of the page's own thread for each move of a drag: running the rules, judging, and laying out. */
export async function pageSection(folder: string): Promise<void> {
  const browser = await launchBrowser();
  try {
    for (const jobs of [10, 50, 100]) {
      const [instance, file] = [join(folder, "page.txt"), join(folder, "page.html")];
      const rows = Array.from(
        { length: jobs },
        (_, job) => `${5 * job + (job % 3)} ${1 + ((7 * job) % 9)}\n`,
      );
      writeFileSync(instance, `s = 1\nr p\n${rows.join("")}`);
      measure("run --timeout 0.1 --rule Patient --rule SPT", instance, "--html", file);

      const page = await browser.newPage({ viewport: { width: 1366, height: 900 } });
      await page.goto(pathToFileURL(file).href);
      const session = await page.context().newCDPSession(page);
      await session.send("Performance.enable", { timeDomain: "threadTicks" });
      const busy = async (): Promise<number> => {
        const { metrics } = await session.send("Performance.getMetrics");
        return metrics.find(({ name }) => name === "TaskDuration")?.value ?? Number.NaN;
      };
      const bar = page.getByRole("slider", { name: "release of J1", exact: true });
      await bar.hover();
      const { x, y, height } = await bar.evaluate((element) => element.getBoundingClientRect().toJSON());
      await page.mouse.down();
      const before = await busy();
      await page.mouse.move(x + 12 * MOVES, y + height / 2, { steps: MOVES });
      const milliseconds = (1000 * ((await busy()) - before)) / MOVES;
      row(
        `One move of a drag: ${jobs} jobs, H, two rules and the optimum`,
        `${milliseconds.toFixed(1)} ms of CPU`,
        "16.7 ms, one frame at 60 Hz",
      );
      await page.close();
    }
  } finally {
    await browser.close();
  }
}

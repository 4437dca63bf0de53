import { expect, test } from "vitest";
import { climbed, expectRefuted } from "../support/climb.ts";

test.each([
  ["tct", 24, "25/17"],
  ["tct(Patient) / tct(SRPT)", 24, "53/39"],
  ["makespan", 10, "25/16"],
])("the local search on %s at %i jobs reaches %s", async (measure, jobs, known) => {
  expect(await climbed(measure, jobs)).toBe(known);
});

test.each([
  ["tct(H) <= 1.45 * tct(OPT)", {}, 15],
  ["makespan(H) <= 1.562 * makespan(OPT)", {}, 10],
  ["s = 3 and pmax <= 10 implies makespan(H) <= 1.5 makespan(OPT)", {}, 6],
  ["s = 0 implies tct(Amouzandeh) <= 1.4567 tct(NOPT)", { model: "startup", repeat: "1" }, 3],
  ["makespan(H) <= makespan(OPT) + 4 s", {}, 6],
])("the hunt refutes %s %j with at most %i jobs", expectRefuted);

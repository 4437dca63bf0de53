import { expect, test } from "vitest";
import { climbed, expectRefuted } from "../support/climb.ts";

test.each([
  ["tct(H) / tct(OPT)", [14, 24], ["42/29", "25/17"]],
  ["tct(Patient) / tct(SRPT)", [14, 24], ["75/56", "53/39"]],
  ["makespan", [3, 4, 5, 7, 10, 14], ["3/2", "3/2", "3/2", "3/2", "14/9", "25/16"]],
])("with no stored family, the local search on %s at %j jobs reaches %j", async (measure, sizes, known) => {
  expect(await climbed(measure, sizes)).toEqual(known);
});

test.each([
  ["tct(H) <= 1.45 * tct(OPT)", {}, 15],
  ["makespan(H) <= 1.56 * makespan(OPT)", {}, 10],
  ["s = 3 and pmax <= 10 implies makespan(H) <= 1.5 makespan(OPT)", {}, 6],
  ["s = 0 implies tct(Amouzandeh) <= 1.4567 tct(NOPT)", { model: "startup", repeat: "1" }, 3],
  ["makespan(H) <= makespan(OPT) + 4 s", {}, 6],
])("the hunt refutes %s %j with at most %i jobs", expectRefuted);

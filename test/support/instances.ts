import fc from "fast-check";
import { instanceOf } from "../../src/meaning/model/instance.ts";
import { modelNamed } from "../../src/meaning/model/models.ts";
import { IS_LONG } from "./long.ts";

/** Every law of the models is tested on each of these. */
export const MODELS = [
  { model: "setup" },
  { model: "job-setups" },
  { model: "startup", repeat: "1/2" },
  { model: "startup", repeat: "1" },
];

export const seeded = (numRuns) => ({ seed: 20, numRuns });

/** Small whole numbers, so that ties, idle time, s = 0 and p = 0 are all common. Sorted by release. */
export function smallInstances({ model, repeat } = {}, { maxJobs = 6, maxP = 8, minP = 0, maxGap = 4 } = {}) {
  const setups = fc.constantFrom(1, 1, 2, 3, 0);
  const processing = fc.oneof(fc.integer({ min: minP, max: 2 }), fc.integer({ min: minP, max: maxP }));
  const job = fc.tuple(fc.nat(maxGap), processing, setups);
  return fc.tuple(setups, fc.array(job, { minLength: 1, maxLength: maxJobs })).map(([setup, jobs]) => {
    let release = 0;
    const rows = jobs.map(([gap, p, own]) => {
      release += gap;
      return [release, p, own];
    });
    return instanceOf(model === "job-setups" ? 0 : setup, rows, modelNamed(model, repeat));
  });
}

export const texts = (values) => [...values].map(String);

export const wholeRows = (instance) =>
  instance.jobs.map((job) => ({
    r: job.release.approximate(),
    p: job.processing.approximate(),
    s: (job.setup ?? instance.setup).approximate(),
  }));

/** A quantity from a name such as "tct.SRPT", "P", or "waste", which is H's. */
export function quantityNamed(name, position = 0) {
  const [measure, by = "H"] = name.split(".");
  return { measure, by, position };
}

/** A quick slice of a property for `npm test`, and the whole of it for `npm run test:long`. */
export const runs = (quick, long) => seeded(IS_LONG ? long : quick);

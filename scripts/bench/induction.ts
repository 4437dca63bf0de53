import { join } from "node:path";
import { measure, row, secondsText, text } from "./measure.ts";

/** A space parts arguments here, so the claims have none. */
const TRUE_CLAIMS = [
  "waste<=(n-1)*s",
  "makespan(H)<=makespan(OPT)+waste",
  "makespan(H)<=makespan(OPT)+waste --model job-setups",
  "makespan(H)<=2*makespan(OPT)-s",
  "makespan(H)<=3/2*makespan(OPT) --assume pmin>=s",
  "makespan(Patient)<=2*makespan(OPT)",
  "makespan(DelayedSPT)<=2*makespan(OPT)",
  "three-halves",
  "frugal-positions",
  "frugal-total",
  "tct(DelayedSPT)<=2*tct(OPT)",
  "sparing-total",
];

export function inductionSection(folder: string): void {
  for (const claim of TRUE_CLAIMS) {
    const proved = measure(`check ${claim} --engine induction --certificate`, join(folder, "induction.cert"));
    const bounded = measure(`check ${claim} --max-jobs 4 --timeout 60`);
    row(
      `\`${claim}\`: any number of jobs, with a certificate`,
      text(proved),
      `SMT to 4 jobs: ${text(bounded)}`,
    );
  }
  for (const claim of ["waste<=P", "waste<=6*s", "tct(Frugal)<=1.24*tct(OPT)"]) {
    row(
      `\`${claim}\`, which is false: giving up`,
      secondsText(measure(`check ${claim} --engine induction`).seconds),
    );
  }
  for (const measured of ["makespan", "tct"]) {
    const ratio = `${measured}(Frugal)/${measured}(OPT)`;
    row(
      `\`worst ${ratio}\`: a bracket for any number of jobs`,
      text(measure(`worst ${ratio} --engine induction`)),
    );
  }
}

/** Problems that resemble a true one, and that the simulator refutes. */
import fc from "fast-check";
import { refutes } from "../../src/check/certificates/witness.ts";
import { InputError } from "../../src/kernel/basics/errors.ts";
import { problemFrom } from "../../src/meaning/claims/problem.ts";
import { seeded } from "./instances.ts";

/** The first edits are the least: they change one constant. */
const CLAIM_EDITS = [
  [/[\d/]+ \* /g, ""],
  [/[\d/]+ \* /g, "21/20 * "],
  [/ <= /, " < "],
  [/ <= /, " >= "],
  [/^.* implies /, ""],
  [/^\(?[^()]*\)? implies /, "n >= 1 implies "],
  [/subsets/, "shorter"],
  [/earlier/, "shorter"],
  [/shorter/, "earlier"],
  [/tct|makespan/g, "flow"],
  [/\bH\b/, "NOPT"],
];
const RULE_EDITS = [
  [/ = [\d/]+/g, " = 9"],
  [/ = [\d/]+/g, " = -9"],
  [/preempt when [^;\n]*/, "preempt when always"],
  [/preempt when [^;\n]*/, "preempt when never"],
  [/order by [^;\n]*/, "order by -size"],
  [/(; wait until [^;\n]*)?$/, "; wait until 9"],
];
const SETTINGS = [
  { model: "startup", repeat: "1" },
  { model: "job-setups", repeat: undefined },
  { ties: "any" },
];

const row = fc.tuple(fc.nat(3), fc.constantFrom(0, 1, 2, 4, 9), fc.nat(3));
const rows = fc.sample(fc.array(row, { minLength: 1, maxLength: 3 }), seeded(60));

/** Small cases of every kind, with the fewest jobs first. `refutes` passes over those of the wrong kind. */
const WITNESSES = rows
  .sort((a, b) => a.length - b.length)
  .flatMap((jobs) => {
    const lowered = (field) => jobs.with(0, jobs[0].with(field, 0));
    const seconds = [{}, { subset: [jobs.length - 1] }, { variant: lowered(0) }, { variant: lowered(1) }];
    return seconds.map((second) => ({ jobs, ...second }));
  });

const known = new Map();

/** The number of jobs in a counterexample, if one of the small cases is one. */
function refutedWith(data) {
  const key = JSON.stringify(data);
  try {
    const problem = problemFrom(data);
    if (!known.has(key)) known.set(key, WITNESSES.find((witness) => refutes(problem, witness))?.jobs.length);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  return known.get(key);
}

/** Each has `jobs`, the size of a counterexample. */
export function falsehoodsLike(problem) {
  const { claim, rules } = problem;
  return [
    ...CLAIM_EDITS.map((edit) => ({ claim: claim.replace(...edit) })).filter((edit) => edit.claim !== claim),
    ...(rules ? RULE_EDITS.map((edit) => ({ rules: rules.replace(...edit) })) : []),
    ...SETTINGS,
    { claim: "makespan(H) < makespan(OPT)" },
  ]
    .map((change) => ({ ...problem, ...change }))
    .map((changed) => ({ problem: changed, jobs: refutedWith(changed) }))
    .filter(({ jobs }) => jobs !== undefined);
}

import { join } from "node:path";
import { InputError, Unfinished } from "../basics/errors.ts";
import { certify, type Probed } from "../certify/certify.ts";
import { undefinedSizes } from "../claims/missing.ts";
import { MAX_COMPARISONS } from "../claims/parse.ts";
import { probesOf } from "../claims/premises.ts";
import { dataOf, type Problem, type ProblemData, problemFrom } from "../claims/problem.ts";
import { storedAs } from "../claims/stored.ts";
import { expandedSize } from "../claims/syntax.ts";
import type { Finding } from "../engines/engine.ts";
import { searchExhaustive } from "../engines/exhaustive/engine.ts";
import { type InductionSearch, searchInduction } from "../engines/induction/engine.ts";
import type { Found } from "../engines/induction/proof.ts";
import { type SmtSearch, searchSmt } from "../engines/smt/engine.ts";
import type { Route } from "../engines/smt/queries.ts";
import { checkWritable, makeFolder, writeText } from "../formats/files.ts";
import { printScript } from "../logic/print.ts";
import type { Script } from "../logic/script.ts";
import { solverVersion } from "../logic/solver.ts";
import { type Instance, timesOf } from "../model/instance.ts";
import { Exact } from "../numbers/exact.ts";
import type { Subject } from "../recheck/goals.ts";
import type { Store } from "../work/runner.ts";
import { type Session, withSession } from "../work/session.ts";
import { type Counterexample, confirm } from "./counterexample.ts";
import { boundsOf, type CheckOptions, type EngineName, type Settings, settingsOf } from "./options.ts";

export type Verdict = "holds" | "refuted" | "unknown";

/** The verdict on several things together. */
export function worstVerdict(results: readonly { readonly verdict: Verdict }[]): Verdict {
  return (
    (["refuted", "unknown"] as const).find((worse) => results.some(({ verdict }) => verdict === worse)) ??
    "holds"
  );
}

export interface CheckResult extends ProblemData {
  readonly engine: EngineName;
  readonly verdict: Verdict;
  /** Whether the claim holds for any number of jobs, and not only within bounds. */
  readonly anyNumberOfJobs: boolean;
  /** What the verdict covers. For `unknown`, the part that was finished. */
  readonly scope: string;
  /** How many instances were covered, when they are finitely many. */
  readonly instances?: bigint;
  /** For an exhaustive search: how many of them have 1 job, 2 jobs, and so on. */
  readonly instancesBySize?: readonly bigint[];
  /** Why the verdict is `unknown`. */
  readonly reason?: string;
  /** For an `unknown` of the induction engine: the step of its proof that was shown not to follow. */
  readonly failedObligation?: string;
  /** Ways in which the claim holds only because a premise is never met. */
  readonly vacuous?: readonly string[];
  /** The sizes at which the claim can be undefined, because it names a completion that is missing there. */
  readonly undefinedAt?: readonly number[];
  /** The invariant that proves the claim for any number of jobs, if one was found for it. */
  readonly invariant?: readonly string[];
  /** For a claim derived by an argument on paper: the machine-checked claims that it rests on. */
  readonly restsOn?: readonly string[];
  readonly counterexample?: Counterexample;
}

type Outcome = Omit<CheckResult, keyof ProblemData | "engine" | "anyNumberOfJobs"> & {
  /** The text of the certificate. */
  readonly proof?: string;
};

/** Checks a claim, given as an id of the catalogue or as text in the claim language. */
export async function check(claim: string, options: CheckOptions = {}): Promise<CheckResult> {
  const { result, certificate } = await examine(claim, options);
  if (options.certificate !== undefined) {
    if (certificate === undefined) options.onNotice?.("no certificate was written");
    else writeText(options.certificate, certificate);
  }
  return result;
}

/** `check`, with the certificate's text returned and not written. `store` keeps finished work between calls. */
export async function examine(
  claim: string,
  options: CheckOptions,
  store?: Store,
): Promise<{ result: CheckResult; certificate?: string }> {
  const settings = settingsOf(options);
  const { engine, certificate, emitSmt } = settings;
  const problem = problemFrom({ ...settings, claim });
  if (expandedSize(problem.claim.body, settings.maxJobs) > MAX_COMPARISONS) {
    throw new InputError(`at this --max-jobs the claim expands to more than ${MAX_COMPARISONS} comparisons`);
  }
  if (engine === "induction" || (engine === "smt" && !settings.queue)) solverVersion(settings.solver);
  if (certificate !== undefined) checkWritable(certificate);
  if (emitSmt !== undefined) makeFolder(emitSmt);

  const { proof, ...outcome } = await withSession(
    { ...storedAs(dataOf(problem)), ...boundsOf(settings) },
    { ...settings, store },
    async (session): Promise<Outcome> => {
      try {
        return await decide(problem, settings, session);
      } catch (error) {
        if (error instanceof Unfinished) {
          return { verdict: "unknown", scope: NO_SCOPE, reason: error.message } as const;
        }
        throw error instanceof InputError ? pointedToProve(error) : error;
      }
    },
  );
  const anyNumberOfJobs = engine === "induction" && outcome.verdict === "holds";
  return { result: { ...dataOf(problem), engine, ...outcome, anyNumberOfJobs }, certificate: proof };
}

/** An engine's refusal names the engine. Other input errors, such as a full disk, have nothing to do with it. */
function pointedToProve(error: InputError): InputError {
  const { message } = error;
  return /--engine/.test(message) && !message.includes("schedproof prove")
    ? new InputError(`${message}; ${PROVE_ADVICE}`)
    : error;
}

export const PROVE_ADVICE = '"schedproof prove" picks engines and bounds that fit';
/** The scope of a `refuted`. */
export const REPLAYED = "one counterexample, replayed on the plain simulator";
const MAX_UNDEFINED_SIZE = 30;
/** The scope of an `unknown` that has no finished part. */
export const NO_SCOPE = "nothing was finished";

async function decide(problem: Problem, settings: Settings, session: Session): Promise<Outcome> {
  const { maxJobs, emitSmt, certificate } = settings;
  const onQuery =
    emitSmt === undefined
      ? undefined
      : (name: string, script: Script): void => writeText(join(emitSmt, `${name}.smt2`), printScript(script));
  const { finding, subject } = await searchAndRecord(problem, settings, session, onQuery);

  if (finding.verdict === "unknown") return { ...finding, scope: finding.scope ?? NO_SCOPE };
  if (finding.verdict === "refuted") {
    const counterexample = await confirm(
      problem,
      finding.found,
      (instance) => isWithin(instance, settings),
      session.signal,
    );
    return {
      verdict: "refuted",
      scope: REPLAYED,
      counterexample,
    };
  }
  const probed = await probePremises(problem, settings, session);
  const vacuous = [...new Set(probed.flatMap(({ holds, meaning }) => (holds ? meaning : [])))];
  const proof = certificate === undefined ? undefined : await certify(subject, probed, session.signal);
  const undefinedAt = undefinedSizes(
    problem.claim,
    Math.min(settings.engine === "induction" ? Number.POSITIVE_INFINITY : maxJobs, MAX_UNDEFINED_SIZE),
  );
  return {
    ...finding,
    proof,
    ...(vacuous.length > 0 && { vacuous }),
    ...(undefinedAt.length > 0 && { undefinedAt }),
  };
}

async function search(
  problem: Problem,
  settings: Settings,
  session: Session,
  hooks: Pick<SmtSearch & InductionSearch, "onQuery" | "onSettled" | "onFound"> = {},
): Promise<Finding> {
  const options = { ...settings, ...session, ...hooks };
  switch (settings.engine) {
    case "smt":
      return searchSmt(problem, options);
    case "exhaustive":
      return searchExhaustive(problem, options);
    case "random":
      return (await import("../engines/random/engine.ts")).searchRandom(problem, options);
    case "induction":
      return searchInduction(problem, options);
  }
}

/** A search, with what a certificate of it would say that it proves. */
async function searchAndRecord(
  problem: Problem,
  settings: Settings,
  session: Session,
  onQuery?: SmtSearch["onQuery"],
): Promise<{ finding: Finding; subject: Subject }> {
  const { engine, maxJobs } = settings;
  const routes: Route[] = [];
  const found: Partial<Found> = {};
  const finding = await search(problem, settings, session, {
    onQuery,
    onSettled: (route) => routes.push(route),
    onFound: (proof) => Object.assign(found, proof),
  });
  const method =
    engine === "smt" ? { engine, maxJobs, routes } : ({ engine: "induction", ...found } as const);
  return { finding, subject: { problem: dataOf(problem), ...method } };
}

/** Induction finds no instance, so under it a small sample is asked first whether a premise is met. */
const PREMISE_SAMPLE = { engine: "random", maxJobs: 12, samples: 500 } as const;

/** A premise is never met exactly when its denial holds, which the same engine can check. */
async function probePremises(
  problem: Problem,
  settings: Settings,
  session: Session,
): Promise<(Probed & { meaning: string })[]> {
  const probed = [];
  for (const probe of probesOf(problem.claim)) {
    const denial = { ...dataOf(problem), claim: probe.claim };
    const meaning = settings.engine === "random" ? probe.sampled : probe.meaning;
    let finding: Finding | undefined;
    let subject: Subject = { problem: denial, engine: "induction" };
    try {
      const denied = problemFrom(denial);
      const sampled =
        settings.engine === "induction" &&
        (await search(denied, { ...settings, ...PREMISE_SAMPLE }, session));
      if (sampled && sampled.verdict === "refuted") finding = sampled;
      else ({ finding, subject } = await searchAndRecord(denied, settings, session));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
    if (!finding || finding.verdict === "unknown") settings.onNotice?.(`could not rule out that ${meaning}`);
    probed.push({
      meaning,
      subject,
      holds: finding?.verdict === "holds",
      found: finding?.verdict === "refuted" ? finding.found : undefined,
    });
  }
  return probed;
}

/** A counterexample from a grid stays on that grid while it is shrunk. */
function isWithin(instance: Instance, { engine, grid }: Settings): boolean {
  if (engine !== "exhaustive") return true;
  const between = (time: Exact, least: number, most?: number): boolean =>
    Exact.of(least).le(time) && (most === undefined || time.le(Exact.of(most)));
  return (
    timesOf(instance).every((time) => time.den === 1n) &&
    (instance.model.ownSetups || instance.setup.eq(Exact.of(grid.setup))) &&
    instance.jobs.some(({ release }) => release.sign === 0) &&
    instance.jobs.every(
      (job) =>
        between(job.processing, grid.minP, grid.maxP) &&
        between(job.release, 0, grid.maxRelease) &&
        between(job.setup ?? Exact.ZERO, 0, grid.setup),
    )
  );
}

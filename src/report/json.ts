import type { CheckResult } from "../check/check.ts";
import type { Counterexample, Exhibit } from "../check/counterexample.ts";
import type { RunResult } from "../check/run.ts";
import type { WorstRatio, WorstResult } from "../check/worst.ts";
import { instanceJson } from "../formats/instance-json.ts";
import {
  completions,
  makespan,
  preemptedPieces,
  totalCompletionTime,
  wastedSetup,
} from "../model/schedule.ts";

/** Schedules with more pieces than this appear as null. */
const MAX_PIECES = 10_000;

export function stringify(value: unknown): string {
  return `${JSON.stringify(value, undefined, 2)}\n`;
}

function piecesJson({ instance, schedule }: Omit<Exhibit, "title">): object[] | null {
  return schedule.length > MAX_PIECES
    ? null
    : schedule.map((piece) => ({ ...piece, job: instance.jobs[piece.job].id }));
}

function scheduleJson(exhibit: Omit<Exhibit, "title">): object {
  const { schedule } = exhibit;
  return {
    completions: completions(schedule).map(String),
    makespan: makespan(schedule),
    tct: totalCompletionTime(schedule),
    pieces: piecesJson(exhibit),
  };
}

export function runJson({ instance, h, leastMakespan, leastTct, srptBound, subset }: RunResult): object {
  const { lower, upper, schedule } = leastTct;
  return {
    h: {
      ...scheduleJson({ instance, schedule: h.schedule }),
      preemptions: preemptedPieces(h.schedule).length,
      waste: wastedSetup(h.schedule),
    },
    optimal: {
      makespan: leastMakespan,
      tct: lower.eq(upper) ? upper : null,
      tctLowerBound: srptBound,
      tctUpperBound: upper,
      pieces: piecesJson({ instance, schedule }),
    },
    subset: subset && scheduleJson(subset),
  };
}

export function counterexampleJson(counterexample: Counterexample): object {
  const schedules = counterexample.exhibits.map((exhibit) => ({
    title: exhibit.title,
    ...scheduleJson(exhibit),
  }));
  return { ...instanceJson(counterexample), failures: counterexample.failures, schedules };
}

export function checkJson(result: CheckResult): object {
  const { instances, instancesBySize, counterexample } = result;
  return {
    ...result,
    instances: instances?.toString(),
    instancesBySize: instancesBySize?.map(String),
    counterexample: counterexample && counterexampleJson(counterexample),
  };
}

export function worstJson(result: WorstResult): object {
  const ratioJson = ({ jobs, lower, upper, witness }: WorstRatio): object => ({
    jobs,
    lower,
    upper: upper ?? null,
    witness: instanceJson(witness),
  });
  return { ...result, ...ratioJson(result), sizes: result.sizes.map(ratioJson) };
}

import type { Case, Problem } from "../../meaning/claims/problem.ts";
import { partsOf, type Statement } from "../../meaning/claims/syntax.ts";
import { UNIT } from "../cones/deciding.ts";
import { mapPoint } from "../cones/point.ts";
import { UNMET } from "./depth.ts";
import { draftOf, meanSize, roundedCase } from "./drafts.ts";
import { violationGoal } from "./goal.ts";
import { Terrain } from "./terrain.ts";

/** A linear program for each larger case would cost more than all the rest of a sample. */
const MAX_JOBS = 8;
const MAX_PROGRAMS = 3;

function hasPremise(statement: Statement): boolean {
  return statement.kind === "implies" || statement.kind === "not" || partsOf(statement).some(hasPremise);
}

/**
 * Few random cases meet a premise such as `s = 3` or `pmin >= 2 s`. This moves a case that misses one to a
 * case with the same decisions that meets it, where there is one, and leaves every other case as it is.
 */
export function towardsPremises(problem: Problem): (drawn: Case) => Case {
  if (!hasPremise(problem.claim.body)) return (drawn) => drawn;
  const terrain = new Terrain(problem, violationGoal(problem));
  return (drawn) => {
    if (drawn.instance.jobs.length > MAX_JOBS) return drawn;
    const draft = draftOf(problem, drawn);
    const factor = Math.min(1, (1000 * UNIT) / meanSize(draft));
    let spot = terrain.spot(mapPoint(problem, draft, (time) => time * factor));
    if (!spot || spot.score > UNMET) return drawn;
    for (let programs = 0; programs < MAX_PROGRAMS; programs++) {
      const next = terrain.polish(spot);
      if (next.score > UNMET) return roundedCase(problem, next.draft);
      if (next.score <= spot.score) break;
      spot = next;
    }
    return drawn;
  };
}

import { Unfinished } from "../../basics/errors.ts";
import { plural } from "../../basics/plural.ts";
import { FULL_EFFORT, isViolation, judge } from "../../claims/judge.ts";
import { exceeds, measureRatio } from "../../claims/measure-ratio.ts";
import { type Case, dataOf, type Problem } from "../../claims/problem.ts";
import type { Script } from "../../logic/script.ts";
import type { SolverName } from "../../logic/solver.ts";
import { Valuation } from "../../logic/valuation.ts";
import { Exact } from "../../numbers/exact.ts";
import { type Finding, type Search, sizeBySize } from "../engine.ts";
import { type Extreme, extremeFamily } from "./extreme.ts";
import { encodeQuery, nameOf, type Query, queriesFor, type Route } from "./queries.ts";
import { looseOptimum, routesFor, smtScope } from "./routes.ts";
import { solveTask } from "./task.ts";

export interface SmtSearch extends Search {
  readonly solver: SolverName;
  readonly plain?: Query["plain"];
  /** For a ratio claim: push a counterexample to the family in ε with the worst ratio near it. */
  readonly extreme?: Extreme;
  /** Called with each query before it is solved. */
  readonly onQuery?: (name: string, script: Script) => void;
  /** Called with the route that settled each size. */
  readonly onSettled?: (route: Route) => void;
}

/** Checks a claim on all real instances up to a size. */
export function searchSmt(problem: Problem, search: SmtSearch): Promise<Finding> {
  const { solver, plain, firstSize = 1 } = search;
  let routes = routesFor(problem, search.maxJobs).filter(
    (route) => route !== "positions" || (!plain && firstSize === 1),
  );

  async function candidateOn(route: Route, jobs: number): Promise<Case | undefined> {
    const queries = queriesFor(problem, { jobs, route, ...(plain && { plain }) });
    for (const query of queries) search.onQuery?.(nameOf(query), encodeQuery(problem, query).script);
    const outputs = await search.runner.run({
      name: `${plural(jobs, "job")}, ${route}`,
      task: solveTask,
      size: queries.length,
      input: (index) => ({ problem: dataOf(problem), query: queries[index], solver }),
      decides: ({ model }) => model !== null,
    });
    const model = outputs.at(-1)?.model;
    if (!model) return undefined;

    const query = queries[outputs.length - 1];
    const { encoding, script } = encodeQuery(problem, query);
    const values = Object.entries(model).map(([name, value]) => [name, readValue(value)] as const);
    const valuation = new Valuation(script, new Map(values));
    // A model from a checkpoint of an older encoding is still an instance, but it may lie in no cell of this one.
    const pushable = route !== "positions" && valuation.satisfied;
    const pushed = pushable && search.extreme && extremeFamily(encoding, valuation, query, search.extreme);
    return pushed || encoding.caseOf((term) => valuation.value(term));
  }

  return sizeBySize(search, smtScope, async (jobs) => {
    for (const route of routes) {
      const candidate = await candidateOn(route, jobs);
      if (!candidate) search.onSettled?.(route);
      if (!candidate || (route === routes.at(-1) && !looseOptimum(problem, jobs))) return candidate;
      if (route === "positions") routes = routes.slice(1);
      else if (refutes(problem, candidate, search.extreme)) return candidate;
    }
    throw new Unfinished(
      `the claim can fail if tct(${looseOptimum(problem, jobs)}) is large, and the schedules that SMT tries ` +
        'do not rule that out; "schedproof prove" also uses the engines that compute the optimum',
    );
  });
}

function readValue(value: string | boolean): Exact | boolean {
  if (typeof value === "boolean") return value;
  const [num, den = "1"] = value.split("/");
  return Exact.of(BigInt(num), BigInt(den));
}

/** A family in ε must pass the bound in the limit, or `worst` would get no further. */
function refutes(problem: Problem, candidate: Case, extreme?: Extreme): boolean {
  const measured = extreme && measureRatio(extreme.ratio, candidate, FULL_EFFORT);
  return measured ? exceeds(measured.value, extreme.bound) : isViolation(judge(problem, candidate));
}

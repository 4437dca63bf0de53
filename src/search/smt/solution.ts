import type { Linear } from "../../kernel/logic/linear.ts";
import type { Exact } from "../../kernel/numbers/exact.ts";
import type { Case } from "../../meaning/claims/problem.ts";
import { type Instance, instanceOf } from "../../meaning/model/instance.ts";
import type { SymbolicJob } from "../../theories/smt/symbolic.ts";
import type { UnknownCase } from "../../theories/smt/unknowns.ts";

/** The value of a term under one solution. */
export type Reader = (term: Linear) => Exact;

/** The instance with its subset or variant, in an order of input that breaks ties as `solution` does. */
export function solvedCase(unknown: UnknownCase, value: Reader, solution: Reader = value): Case {
  const { jobs, others, ranks, options, problem } = unknown;
  const input = [...jobs.keys()];
  if (ranks) input.sort((a, b) => solution(ranks[a]).compare(solution(ranks[b])));

  function read(row: readonly SymbolicJob[]): Instance {
    const rows = input
      .map((job) => row[job])
      .map(({ release, size, setup }) => [value(release), value(size.minus(setup)), value(setup)] as const);
    return instanceOf(value(unknown.setup), rows, problem.model);
  }
  if (options.subset) return { instance: read(jobs), subset: options.subset };
  return { instance: read(jobs), ...(others && { variant: read(others) }) };
}

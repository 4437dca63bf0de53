import { and, le } from "../../kernel/logic/formula.ts";
import { insertSorted } from "../../kernel/logic/sorting.ts";
import { EXACT } from "../../kernel/numbers/arithmetic.ts";
import { Exact } from "../../kernel/numbers/exact.ts";
import type { Case } from "../../meaning/claims/problem.ts";
import { algorithmH, type TieChoice } from "../../meaning/model/algorithm-h.ts";
import { lastBusyPeriod } from "../../meaning/model/decomposition.ts";
import { byArithmetic } from "../methods.ts";
import type { Statement } from "../statement.ts";
import * as a from "./appendix-a.ts";
import * as b from "./appendix-b.ts";
import { CASE_STATEMENTS } from "./case-statements.ts";
import { scheduleCorpus, subsetCorpus } from "./corpus.ts";
import { heightsOf } from "./partition.ts";
import { Intervals } from "./pieces.ts";
import { Survey } from "./survey.ts";
import { rowFor, table2Goal } from "./table-2.ts";

function structureUnder({ instance }: Case, ties: TieChoice): a.Structure {
  return a.structureOf(new Intervals(instance, lastBusyPeriod(algorithmH(instance, ties), EXACT)));
}

function* branchesOf({ classes }: a.Structure): Generator<string> {
  for (const { chain } of classes.filter((K) => K.chain.length > 0)) {
    yield chain[0].h === 0 ? "h(1) = 0" : "h(1) ≥ 1";
    for (const least of [2, 3, 5]) if (chain.length >= least) yield `g ≥ ${least}`;
    for (const least of [2, 3, 4]) if (chain.some(({ h }) => h >= least)) yield `some h ≥ ${least}`;
    if (chain.length >= 2) yield `Table 2, row ${rowFor(heightsOf(chain)) + 1}`;
  }
}

const schedules = new Survey("keep", scheduleCorpus, structureUnder, branchesOf);
const preempting = new Survey("preempt", scheduleCorpus, structureUnder);
const pairs = new Survey("keep", subsetCorpus, b.pairOf);

export const LEMMA_5: Statement = {
  id: "lemma-5",
  place: "Section 3.1",
  statement:
    "Between two completions, each piece but the first belongs to a job that has just been released.",
  methods: [schedules.method(a.lemma5, "the same for the first piece")],
};

const WITHOUT_Z = "the same without the term in Z(K)";

const APPENDIX_A: readonly Omit<Statement, "place">[] = [
  {
    id: "eq-3",
    statement:
      "A preempted job's remaining work exceeds a later piece's job, plus the setups wasted in between.",
    methods: [schedules.method(a.equation3, "the same by more than a further setup")],
  },
  {
    id: "eq-3-preempt-ties",
    statement: "Relation (3), if H preempts on ties.",
    erratum: true,
    note: "The paper's H leaves ties open, but (3) is strict only if the running job keeps the machine. Lemma 7 holds under any tie rule.",
    methods: [preempting.method(a.equation3)],
  },
  {
    id: "eq-4",
    statement: "Lemma 7 holds within each class K: X(K) ≤ Y(K) + 2/9 Z(K).",
    methods: [schedules.method(a.equation4, WITHOUT_Z)],
  },
  {
    id: "a1",
    statement: "If h(1) = 0, the chain K* has one link.",
    methods: [schedules.method(a.factA1, "the same if h(1) = 1")],
  },
  {
    id: "a2",
    statement: "If h(1) ≥ 1, then h is at least 2 on the chain's inner links and at least 1 on its last.",
    methods: [schedules.method(a.factA2, "at least 2 on its last")],
  },
  {
    id: "eq-5",
    statement: "The setups wasted along K* come to at most g·s + 2/9 Z(K), and Y(K) covers the others.",
    methods: [schedules.method(a.equation5, WITHOUT_Z)],
  },
  {
    id: "eq-6",
    statement: "Z(K) includes a setup and the remaining work of each job that the chain leaves waiting.",
    note: "Its last term is read with the index g, and it needs h(1) ≥ 1. For h(1) = 0, (5) is trivial.",
    methods: [schedules.method(a.equation6, "the same with each link's last job counted again")],
  },
  {
    id: "eq-7",
    statement:
      "The waiting jobs' remaining work is strictly more than the weighted sum of the wasted setups.",
    erratum: true,
    note: "When every h(i) is 1, both sides are empty sums. The slip is harmless, since (5) needs no strictness.",
    methods: [schedules.method(a.equation7("<"))],
  },
  {
    id: "eq-7-repaired",
    statement: "Relation (7) with ≥ for >.",
    methods: [schedules.method(a.equation7("≤"), "the same with each weight raised by 1")],
  },
  {
    id: "eq-8",
    statement: "Each link's wasted setups are covered by μ_i·s and 2/9 of its part of Z(K).",
    methods: [schedules.method(a.equation8, "the same with μ_i·s alone")],
  },
  {
    id: "table-2",
    statement: "The eight rows cover every case, their μ_i add up to at most 1, and they make (8) true.",
    methods: [
      byArithmetic(
        "each row, all real setups, any g and H(i)",
        "the same with 1/5 for 2/9",
        (script, perturbed) => table2Goal(script, perturbed ? Exact.of(1, 5) : Exact.of(2, 9)),
      ),
    ],
  },
];

const lemma9 = byArithmetic(
  "all real multisets of at most 6 numbers",
  "the same without p ≤ p′",
  (script, perturbed) => {
    const [low, high] = ["low", "high"].map((side) => {
      const [p, ...Q] = [0, 1, 2, 3, 4, 5, 6].map((i) => script.real(`${side}${i}`));
      script.assert(and(...Q.slice(1).map((q, i) => le(Q[i], q))));
      const unions = [...Array(Q.length + 1).keys()].flatMap((size) =>
        insertSorted(script, `${side}_of${size}`, Q.slice(0, size), p),
      );
      return { p, Q, unions };
    });
    script.assert(and(...low.Q.map((q, i) => le(q, high.Q[i])), ...(perturbed ? [] : [le(low.p, high.p)])));
    return and(...low.unions.map((q, i) => le(q, high.unions[i])));
  },
);

const AT_ALL_TIMES = "the same for remaining work alone, at every instant";

const APPENDIX_B: readonly Omit<Statement, "place">[] = [
  {
    id: "lemma-9",
    statement: "Adding p ≤ p′ to two multisets keeps the one below the other, element by element.",
    methods: [lemma9],
  },
  {
    id: "eq-9",
    statement:
      "Making the jobs outside the subset endless is the same as removing them, and never adds a completion.",
    methods: [pairs.method(b.equation9, "it never loses a completion either")],
  },
  {
    id: "eq-10",
    statement: "At every instant, the i-th smallest time to finish is no greater with all the jobs.",
    note: "The paper's induction moves in unit steps, which covers rational data. The induction behind lemma-8 proves (10) for all real data.",
    methods: [pairs.method(b.equation10, AT_ALL_TIMES)],
  },
  {
    id: "eq-11",
    statement: "Relation (10) at each completion.",
    methods: [pairs.method(b.equation11, "the same with equality")],
  },
  {
    id: "eq-12",
    statement: "At each completion, the same holds of the unfinished jobs' remaining work.",
    methods: [pairs.method(b.equation12, AT_ALL_TIMES)],
  },
  ...CASE_STATEMENTS,
];

export const APPENDIX_STATEMENTS: readonly Statement[] = [
  ...APPENDIX_A.map((row) => ({ ...row, place: "Appendix A" })),
  ...APPENDIX_B.map((row) => ({ ...row, place: "Appendix B" })),
];

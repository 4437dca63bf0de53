import type { Statement } from "../statement.ts";
import * as cases from "./cases.ts";
import { releaseCorpus } from "./corpus.ts";
import { releasesOf } from "./releases.ts";
import { Survey } from "./survey.ts";

const releases = new Survey("keep", releaseCorpus, releasesOf, cases.branchesOf);

const REPAIRED = "The formula for q′_[k] is repaired as case-formula says.";

/** The ledger's rows for the four cases of Appendix B. */
export const CASE_STATEMENTS: readonly Omit<Statement, "place">[] = [
  {
    id: "case-1",
    statement: "The induction's step, where the new job comes after position k in both runs.",
    methods: [releases.method(cases.case1, "the same with the two k-th jobs level")],
  },
  {
    id: "case-2",
    statement: "The step where it comes after position k only in the run on all jobs.",
    note: REPAIRED,
    methods: [releases.method(cases.case2, "the same with p′_x for p′_y")],
  },
  {
    id: "case-3",
    statement: "The step where it comes after position k only in the run on the subset.",
    methods: [releases.method(cases.case3, "the same with p_x for p_y")],
  },
  {
    id: "case-4",
    statement: "The step where it comes after position k in neither run, with the look back to time τ*.",
    note: REPAIRED,
    methods: [releases.method(cases.case4, "p_y ≤ p′_y throughout, with no look back")],
  },
  {
    id: "case-formula",
    statement: "The formula of Cases 2 and 4 for the remaining work q′_[k] after the release.",
    erratum: true,
    note: "For u = k − 1 it gives q′_[u], and the true value is the smaller of q′_[u] and q′_[k]. The proof needs only that this is at least p′_x, which stays true.",
    methods: [releases.method(cases.printedFormula)],
  },
];

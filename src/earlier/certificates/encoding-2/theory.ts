import { z } from "zod";
import { clausalTheory } from "../../../theories/clausal.ts";
import { proofOf } from "../../../theories/induction/proof.ts";
import { argumentOf, inductionMethod } from "../../../theories/induction/theory.ts";
import { smtMethod, smtTheory } from "../../../theories/smt/theory.ts";
import { inStoredOrder } from "../order.ts";

const methodData = z.discriminatedUnion("engine", [smtMethod, inductionMethod]);

/** What the second release could write. It shares the goals that have not changed since, and tests pin them. */
export const encoding2Theory = clausalTheory(methodData, (problem, method) =>
  method.engine === "smt"
    ? smtTheory.argue(problem, method)
    : inStoredOrder(argumentOf(proofOf(problem, method))),
);

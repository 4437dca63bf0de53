import { z } from "zod";
import { MODEL_NAMES, TIE_RULES } from "../model/models.ts";

/** A problem as plain data, for workers, checkpoints and certificates. It needs no catalogue to be read. */
export const problemData = z.strictObject({
  claim: z.string(),
  model: z.enum(MODEL_NAMES),
  repeat: z.string().optional(),
  ties: z.enum(TIE_RULES),
  /** The text of each rule other than H that the claim names, one on a line. */
  rules: z.string().optional(),
});
export type ProblemData = z.infer<typeof problemData>;

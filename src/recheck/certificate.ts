import { z } from "zod";
import { witnessData } from "../check/certificates/witness.ts";
import { problemData } from "../meaning/claims/problem-data.ts";
import { foundData } from "../theories/induction/proof.ts";

export const FORMAT = "schedproof-certificate";
/** The version that is written. Every earlier one is read as well. */
export const FORMAT_VERSION = 2;
export const MAX_CERTIFICATE_MEGABYTES = 200;

const literal = z.int().refine((value) => value !== 0, "0 is no literal");

const step = z.discriminatedUnion("rule", [
  z.strictObject({
    rule: z.literal("farkas"),
    sum: z.array(z.tuple([z.string().regex(/^[1-9]\d{0,999}$/), literal])),
  }),
  z.strictObject({ rule: z.literal("propagate"), clause: z.array(literal), by: z.array(z.int().min(1)) }),
]);
export type Step = z.infer<typeof step>;

const proofs = z.array(z.strictObject({ name: z.string(), steps: z.array(step) }));
export type NamedProof = z.infer<typeof proofs>[number];

/** What each engine needs to say, beside the problem, for its goals to be rebuilt; and their proofs. */
const smt = z.strictObject({
  engine: z.literal("smt"),
  maxJobs: z.int().min(1),
  routes: z.array(z.string()),
  proofs,
});
const induction = z.strictObject({ engine: z.literal("induction"), ...foundData.partial().shape, proofs });

/** An instance that meets a premise, a proof that none does, or null if neither is recorded. */
const premise = z.union([
  z.strictObject({ met: witnessData }),
  z.strictObject({ unmet: z.discriminatedUnion("engine", [smt, induction]) }),
  z.null(),
]);

const heading = {
  format: z.literal(FORMAT),
  version: z.int(),
  encoding: z.int(),
  problem: problemData,
  premises: z.array(premise).optional(),
};

/** docs/certificates.md describes each field. An unknown field is refused. */
export const certificateSchema = z.discriminatedUnion("engine", [
  smt.extend(heading),
  induction.extend(heading),
]);
export type Certificate = z.infer<typeof certificateSchema>;

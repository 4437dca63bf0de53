import { z } from "zod";
import { problemData } from "../claims/problem-data.ts";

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

const heading = {
  format: z.literal(FORMAT),
  version: z.int(),
  encoding: z.int(),
  problem: problemData,
};

/** docs/certificates.md describes each field. An unknown field is refused. */
export const certificateSchema = z.discriminatedUnion("engine", [
  z.strictObject({
    ...heading,
    engine: z.literal("smt"),
    maxJobs: z.int().min(1),
    routes: z.array(z.string()),
    proofs,
  }),
  z.strictObject({ ...heading, engine: z.literal("induction"), proofs }),
]);
export type Certificate = z.infer<typeof certificateSchema>;

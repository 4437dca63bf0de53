import { z } from "zod";
import { VERSION } from "../version.ts";

/** Coordinator and workers must agree on this. */
export const BUILD = VERSION;

/** Every key begins with this, BullMQ's and ours, so one pattern in an ACL covers them. */
export const PREFIX = "bull:schedproof";

/** What a killed coordinator leaves behind is dropped after a week. */
export const KEEP_SECONDS = 7 * 24 * 3600;

/** How long Redis may refuse writes before the work is given up. */
export const LONGEST_REFUSAL_MS = 10_000;

export function keyOf(...parts: string[]): string {
  return [PREFIX, ...parts].join(":");
}

/** Each version and each needed program has a queue, so a worker meets only units that it can do. */
export function queueName(program?: string): string {
  return program === undefined ? BUILD : `${BUILD}+${program}`;
}

/**
 * A BullMQ job. Its input and result travel beside it as parcels, because BullMQ keeps its data as JSON
 * and copies every return value into a stream of events.
 */
export const orderData = z.strictObject({
  task: z.string(),
  key: z.string(),
  /** The workers on which the unit has failed. */
  failedOn: z.array(z.string()),
});
export type Order = z.infer<typeof orderData>;

/** The contents of a result's parcel. */
export const receiptData = z.strictObject({
  build: z.string(),
  key: z.string(),
  output: z.unknown().optional(),
  outOfMemory: z.literal(true).optional(),
});
export type Receipt = z.infer<typeof receiptData>;

/** A unit is wanted for as long as its input is in Redis. */
export const inputKey = (id: string): string => keyOf("input", id);
export const resultKey = (id: string): string => keyOf("result", id);

import type { ZodType } from "zod";

/** A certificate does not prove what it names. */
export class Rejection extends Error {
  override name = "Rejection";
}

/** Runs `work`, and says where in the certificate a rejection of its comes from. */
export function rejectedAt<T>(place: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof Rejection ? new Rejection(`${place}: ${error.message}`) : error;
  }
}

/** A part of a certificate, which is rejected unless it has this form. */
export function wellFormed<T>(form: ZodType<T>, part: unknown): T {
  const result = form.safeParse(part);
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  throw new Rejection(path.length > 0 ? `${path.join(".")}: ${message}` : message);
}

import { Redis } from "ioredis";
import { z } from "zod";
import { InputError, messageOf } from "../../basics/errors.ts";
import { decode, encode } from "../codec.ts";
import { CUT, VERSION } from "../version.ts";

export const QUEUE_NAME = "schedproof";
/** Coordinator and workers must agree on this. */
export const BUILD = `${VERSION}+${CUT}`;

export const orderData = z.strictObject({
  build: z.string(),
  task: z.string(),
  key: z.string(),
  input: z.string(),
  cancelled: z.literal(true).optional(),
});
export type Order = z.infer<typeof orderData>;

/** `output` is null if the order was cancelled while it ran. */
export const receiptData = z.strictObject({
  build: z.string(),
  key: z.string(),
  output: z.string().nullable(),
});
export type Receipt = z.infer<typeof receiptData>;

export function pack(value: unknown): string {
  return Buffer.concat(encode(value)).toString("base64");
}

export function unpack(text: string): unknown {
  return decode(Buffer.from(text, "base64"));
}

/** A Redis server that has answered. `name` has no credentials in it, and is all that is ever shown. */
export interface Server {
  readonly name: string;
  readonly connection: { readonly url: string; retryStrategy(): number };
}

export async function reach(url: string): Promise<Server> {
  const parsed = URL.canParse(url) ? new URL(url) : undefined;
  if (
    !parsed ||
    !/^rediss?:$/.test(parsed.protocol) ||
    !parsed.host ||
    !/^(\/\d*)?$/.test(parsed.pathname) ||
    parsed.hash
  ) {
    throw new InputError(
      "--queue must be a URL such as redis://host:6379, with any password percent-encoded",
    );
  }
  const name = `${parsed.protocol}//${parsed.host}`;
  let cause: unknown;
  let probe: Redis | undefined;
  try {
    probe = new Redis(url, {
      lazyConnect: true,
      connectTimeout: 3000,
      commandTimeout: 3000,
      retryStrategy: () => null,
    });
    probe.on("error", (error) => {
      cause ??= error;
    });
    await probe.connect();
    await probe.ping();
  } catch (error) {
    const reason = /WRONGPASS|NOAUTH|AUTH/.test(messageOf(cause ?? error))
      ? "it refused the password"
      : messageOf(cause ?? error);
    throw new InputError(`cannot use Redis at ${name}: ${reason || "no connection"}`);
  } finally {
    if (probe?.status !== "end") probe?.disconnect();
  }
  return { name, connection: { url, retryStrategy: () => 500 } };
}

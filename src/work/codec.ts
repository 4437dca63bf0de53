import { createHash } from "node:crypto";

/**
 * Plain data as bytes: one line of JSON, then the contents of its byte arrays in order. In the JSON a
 * byte array stands as {"$bytes": length}, so a layer of millions of states is never turned into text.
 */
export function encode(value: unknown): Uint8Array[] {
  const blobs: Uint8Array[] = [];
  const json = JSON.stringify(value, function (this: Record<string, unknown>, key, part: unknown) {
    const original = this[key];
    if (!(original instanceof Uint8Array)) return part;
    blobs.push(original);
    return { $bytes: original.length };
  });
  return [Buffer.from(`${json}\n`), ...blobs];
}

export function decode(bytes: Buffer): unknown {
  let position = bytes.indexOf("\n") + 1;
  const value: unknown = JSON.parse(bytes.toString("utf8", 0, position), (_, part: unknown) => {
    if (typeof part !== "object" || part === null || !("$bytes" in part)) return part;
    const start = position;
    position += Number(part.$bytes);
    return new Uint8Array(bytes.subarray(start, position));
  });
  if (position !== bytes.length) throw new Error("the message's length is wrong");
  return value;
}

export function digest(value: unknown): string {
  return encode(value)
    .reduce((hash, part) => hash.update(part), createHash("sha256"))
    .digest("hex");
}

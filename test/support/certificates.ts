import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect } from "vitest";
import { check } from "../../src/check/check.ts";

export async function certificateOf(claim, options) {
  const folder = mkdtempSync(join(tmpdir(), "schedproof-test-"));
  const certificate = join(folder, "proof.cert");
  try {
    expect((await check(claim, { ...options, workers: 1, certificate })).verdict).toBe("holds");
    return readFileSync(certificate, "utf8");
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export function edited(text, change) {
  const certificate = JSON.parse(text);
  change(certificate);
  return JSON.stringify(certificate);
}

import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect } from "vitest";
import { check } from "../../src/check/check.ts";
import { encoding1Theory } from "../../src/earlier/certificates/encoding-1/theory.ts";
import { encoding2Theory } from "../../src/earlier/certificates/encoding-2/theory.ts";
import { problemFrom } from "../../src/meaning/claims/problem.ts";
import { smtTheory } from "../../src/theories/smt/theory.ts";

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

/** The goals that an encoding sets for a problem and a method. */
export function goalsOf({ problem, ...method }, encoding) {
  const theory = { 1: encoding1Theory, 2: encoding2Theory }[encoding] ?? smtTheory;
  return theory.argue(problemFrom(problem), method).goals;
}

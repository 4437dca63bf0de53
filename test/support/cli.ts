import { spawn } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, vi } from "vitest";

export const MAIN = resolve("dist/cli/main.js");

/** Starts a program. `done` gives its status and output; `sofar` is its output while it runs. */
export function start(program, args, { input = "", ...options } = {}) {
  const child = spawn(program, args, options);
  const sofar = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"]) {
    child[stream].setEncoding("utf8").on("data", (chunk) => {
      sofar[stream] += chunk;
    });
  }
  child.stdin.on("error", () => {}).end(input);
  const done = new Promise((resolve, reject) => {
    child.on("error", reject).on("close", (status) => resolve({ status, ...sofar }));
  });
  return { child, sofar, done };
}

export const launch = (args, options) => start(process.execPath, [MAIN, ...args], options);
export const schedproof = (args, options) => launch(args, options).done;

export async function json(args, options) {
  const { status, stdout, stderr } = await schedproof([...args, "--json"], options);
  if (stdout === "") throw new Error(`no output, status ${status}: ${stderr}`);
  return { status, ...JSON.parse(stdout) };
}

/** Names files in a folder that is removed after the test file. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "schedproof-test-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return (name = "") => join(folder, name);
}

export const until = (condition) => vi.waitUntil(condition, { timeout: 60_000, interval: 20 });

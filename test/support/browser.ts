import { execFileSync } from "node:child_process";
import { type Browser, chromium } from "playwright-core";

/** The system's Chromium, with its own traffic turned off. */
export function launchBrowser(): Promise<Browser> {
  return chromium.launch({
    executablePath: execFileSync("which", ["chromium"], { encoding: "utf8" }).trim(),
    args: [
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
      "--disable-quic",
    ],
  });
}

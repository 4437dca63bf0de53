import { execFileSync } from "node:child_process";

/** The command line is tested as it is shipped, so it is built first. */
export default function build() {
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc"], { stdio: "inherit" });
}

// For a global install from a git URL, npm builds the package without installing its build tools.
import { existsSync } from "node:fs";

if (!existsSync("node_modules/typescript")) {
  console.error(`schedproof cannot be built without its development dependencies.
In a checkout, run: npm ci --include=dev
From a git URL, run: npm install -g "./$(npm pack --silent URL)"`);
  process.exit(1);
}

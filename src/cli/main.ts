#!/usr/bin/env node
import { runProgram } from "./program.ts";

// A reader that has seen enough, such as `head`, is no fault.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

const status = await runProgram(process.argv.slice(2));
// Exit once the output is flushed, so that a connection that will not close cannot hold the process.
process.stdout.write("", () => process.stderr.write("", () => process.exit(status)));

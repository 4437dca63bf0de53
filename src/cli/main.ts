#!/usr/bin/env node
import { runProgram } from "./program.ts";

// A reader that has seen enough, such as `head`, is no fault.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

// Passing a limit on file size should fail the write, as a full disk does, and not kill the process.
process.on("SIGXFSZ", () => {});

const status = await runProgram(process.argv.slice(2));
// Exit once the output is flushed, so that a connection that will not close cannot hold the process.
process.stdout.write("", () => process.stderr.write("", () => process.exit(status)));

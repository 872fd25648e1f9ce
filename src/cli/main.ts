#!/usr/bin/env node
import { runCommand } from "./command.js";
import { printCrash } from "./output.js";

// A reader such as `head` may close the pipe early.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (fault: NodeJS.ErrnoException) => {
    if (fault.code !== "EPIPE") throw fault;
  });
}

runCommand(process.argv.slice(2), process.cwd()).then(
  (status) => (process.exitCode = status),
  (fault: unknown) => {
    printCrash(fault);
    process.exitCode = 2;
  },
);

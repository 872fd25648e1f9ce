#!/usr/bin/env node
import fs from "node:fs";
import { Halt } from "../diagnostics/diagnostic.js";
import { toPath } from "../project/paths.js";
import { parseArguments } from "./arguments.js";
import { generateCommand } from "./generate.js";
import { exitStatus, Output, printCrash } from "./output.js";
import { HELP } from "./usage.js";

async function main(args: string[]): Promise<number> {
  const output = new Output(toPath(process.cwd()), args.includes("--json"));
  try {
    const invocation = parseArguments(args);
    switch (invocation.command) {
      case "help":
        console.log(HELP);
        return 0;
      case "version": {
        const manifest = fs.readFileSync(require.resolve("../../package.json"), "utf8");
        console.log((JSON.parse(manifest) as { version: string }).version);
        return 0;
      }
      case "generate":
        return await generateCommand(invocation, output);
      default:
        (await import("../pipeline/preload.js")).preloadCompiler();
        return await (await import("./inspect.js")).inspectCommand(invocation, output);
    }
  } catch (fault) {
    if (!(fault instanceof Halt)) throw fault;
    output.print({ diagnostics: fault.diagnostics }, fault.diagnostics, () => []);
    return exitStatus(fault.diagnostics);
  }
}

// A reader such as `head` may close the pipe early.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (fault: NodeJS.ErrnoException) => {
    if (fault.code !== "EPIPE") throw fault;
  });
}

main(process.argv.slice(2)).then(
  (status) => (process.exitCode = status),
  (fault: unknown) => {
    printCrash(fault);
    process.exitCode = 2;
  },
);

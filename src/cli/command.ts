import fs from "node:fs";
import { Halt } from "../diagnostics/diagnostic.js";
import { toPath } from "../project/paths.js";
import { parseArguments } from "./arguments.js";
import { generateCommand } from "./generate.js";
import { exitStatus, Output } from "./output.js";
import { HELP } from "./usage.js";

/** Runs one command line in the folder `cwd`, and gives its exit status. */
export async function runCommand(args: string[], cwd: string): Promise<number> {
  const output = new Output(toPath(cwd), args.includes("--json"));
  try {
    const invocation = parseArguments(args);
    switch (invocation.command) {
      case "help":
        process.stdout.write(`${HELP}\n`);
        return 0;
      case "version": {
        const manifest = fs.readFileSync(require.resolve("../../package.json"), "utf8");
        process.stdout.write(`${(JSON.parse(manifest) as { version: string }).version}\n`);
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

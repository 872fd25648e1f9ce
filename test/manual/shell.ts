import { vi } from "vitest";
import { parseArguments } from "../../dist/cli/arguments.js";
import { generateCommand } from "../../dist/cli/generate.js";
import { inspectCommand } from "../../dist/cli/inspect.js";
import { Output } from "../../dist/cli/output.js";
import { exec, type Folder } from "../support/project.js";

const OFFLINE = { npm_config_offline: "true", npm_config_audit: "false" };

/** What a line of commands joined by `&&` prints. dispatchgen runs in this process, for speed. */
export async function typeIn(folder: Folder, line: string) {
  const commands = line.split(" && ");
  let printed = "";
  while (commands.length > 0) {
    const words = commands
      .shift()!
      .replace(/^npx /, "")
      .matchAll(/'(.*)'|\S+/g);
    const [name, ...args] = [...words].map(([word, quoted]) => quoted ?? word);
    if (name === "cd") {
      folder = folder.at(args[0]);
    } else if (name === "npm" && args[0] === "start") {
      commands.unshift(...JSON.parse(folder.read("package.json")).scripts.start.split(" && "));
    } else {
      const { status, text } = await run(folder, name, args);
      printed += text;
      if (status !== 0) break;
    }
  }
  return printed;
}

async function run(folder: Folder, name: string, args: string[]) {
  if (name === "tsc") return folder.tsc("7", ...args);
  if (name !== "dispatchgen") return exec(folder.dir, name, args, OFFLINE);

  let text = "";
  const spies = [process.stdout, process.stderr].map((stream) =>
    vi.spyOn(stream, "write").mockImplementation((chunk) => Boolean((text += chunk))),
  );
  try {
    const invocation = parseArguments(args);
    const command = invocation.command === "generate" ? generateCommand : inspectCommand;
    const status = await command(invocation as never, new Output(folder.dir, false));
    return { status, text };
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
}

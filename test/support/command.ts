import { vi } from "vitest";
import { runCommand } from "../../dist/cli/command.js";
import type { Finished } from "./processes.js";

let latest: Promise<unknown> = Promise.resolve();

/** Runs dispatchgen in this process. Runs take turns, since each takes over the standard streams. */
export function command(cwd: string, args: string[]): Promise<Finished> {
  const running = latest.then(() => captured(() => runCommand(args, cwd)));
  latest = running.catch(() => undefined);
  return running;
}

async function captured(run: () => Promise<number>): Promise<Finished> {
  const printed = { stdout: "", stderr: "" };
  const spies = (["stdout", "stderr"] as const).map((name) =>
    vi.spyOn(process[name], "write").mockImplementation((chunk) => {
      printed[name] += String(chunk);
      return true;
    }),
  );
  try {
    const status = await run();
    return { status, ...printed, text: printed.stdout + printed.stderr };
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
}

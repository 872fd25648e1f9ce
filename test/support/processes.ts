import { execFile } from "node:child_process";
import path from "node:path";

export const ROOT = path.resolve(__dirname, "../..");

export interface Finished {
  status: number | string;
  stdout: string;
  stderr: string;
  text: string;
}

export function exec(cwd: string, command: string, args: string[], env: NodeJS.ProcessEnv = {}) {
  const options = { cwd, env: { ...process.env, ...env }, maxBuffer: 1 << 28, timeout: 170_000 };
  return new Promise<Finished>((resolve) =>
    execFile(command, args, options, (error, stdout, stderr) =>
      resolve({
        status: error ? (error.code ?? "killed") : 0,
        stdout,
        stderr,
        text: stdout + stderr,
      }),
    ),
  );
}

/** The standard output of a command that must succeed. */
export async function succeeds(running: Promise<Finished>) {
  const { status, stdout, text } = await running;
  if (status !== 0) throw new Error(`The command ended with ${status}:\n${text}`);
  return stdout;
}

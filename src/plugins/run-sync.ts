import { spawnSync } from "node:child_process";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { wrongCall } from "../diagnostics/messages/project.js";
import { toPath } from "../project/paths.js";
import type { HostProject } from "./host.js";

/** What `dispatchgen --json` prints, with absolute paths. */
export interface RunResult {
  readonly file?: string | null;
  readonly written?: boolean;
  readonly diagnostics: readonly Diagnostic[];
}

/** Prettier is asynchronous, so a host that cannot wait has the command run in its own process. */
export function runSync(host: HostProject, isCheck: boolean): RunResult {
  const { project } = host.options();
  const args = [
    require.resolve("../cli/main.js"),
    "--json",
    ...(isCheck ? ["--check"] : []),
    ...(project === undefined ? [] : [`--project=${project}`]),
  ];
  const { stdout, stderr, error, signal } = spawnSync(process.execPath, args, {
    cwd: host.cwd,
    encoding: "utf8",
    maxBuffer: Infinity,
    stdio: ["ignore", "pipe", "pipe"],
  });
  const withAbsolutePaths = (key: string, value: unknown): unknown =>
    key === "file" && typeof value === "string" ? toPath(host.cwd, value) : value;
  try {
    return JSON.parse(stdout, withAbsolutePaths) as RunResult;
  } catch {
    const reason = error?.message ?? (stderr.trim() || signal || "it printed no result");
    const message = `The generator did not finish: ${reason}`;
    return { diagnostics: [wrongCall(message, "Run `npx dispatchgen` to see more.")] };
  }
}

import { Halt, tidy } from "../diagnostics/diagnostic.js";
import { wrongCall } from "../diagnostics/messages/project.js";
import { haltedOutcome, type Outcome, run } from "../pipeline/run.js";
import { Disk } from "../project/disk.js";
import { hasOptIn } from "../project/options.js";
import type { Generation } from "./arguments.js";
import { exitStatus, type Output, printCrash } from "./output.js";
import { summary } from "./summary.js";
import { withProgress } from "./terminal.js";

export async function generateCommand(invocation: Generation, output: Output): Promise<number> {
  const once = async (): Promise<Outcome[]> => {
    // An editor's problem matcher clears the last run's problems at this line.
    if (invocation.watch && !output.isJson) process.stdout.write("Generating.\n");
    const { outcomes, survey } = await withProgress(() => runAll(invocation, output.cwd));
    report(outcomes, invocation, output);
    return [...outcomes, ...survey];
  };
  if (!invocation.watch)
    return exitStatus(
      (await once()).flatMap(({ diagnostics }) => diagnostics),
      invocation.strict,
    );
  const { watch } = await import("../pipeline/watch.js");
  watch(once, printCrash);
  return 0;
}

/** `survey` holds what was read to find the workspace's packages, for the watcher. */
async function runAll(
  { options, check, workspaces, strict }: Generation,
  cwd: string,
): Promise<{ outcomes: Outcome[]; survey: Outcome[] }> {
  const mode = check ? "check" : "write";
  if (!workspaces) return { outcomes: [await run({ cwd, options, mode, strict })], survey: [] };

  const { findWorkspace, inDependencyOrder } = await import("../project/workspace.js");
  const disk = new Disk();
  try {
    const members = findWorkspace(cwd, disk);
    if (!members) {
      throw new Halt(
        wrongCall(
          "There is no workspace here.",
          'List the packages under "workspaces" in package.json, or in pnpm-workspace.yaml.',
        ),
      );
    }
    const chosen = inDependencyOrder(members).filter(hasOptIn);
    if (chosen.length === 0) {
      throw new Halt(
        wrongCall(
          'No workspace package has a "dispatchgen" key.',
          'Add "dispatchgen": {} to the package.json of each that needs a generated module.',
        ),
      );
    }
    const outcomes: Outcome[] = [];
    for (const { directory } of chosen)
      outcomes.push(await run({ cwd: directory, options: {}, mode, strict }));
    return { outcomes, survey: [haltedOutcome([], disk)] };
  } catch (fault) {
    if (!(fault instanceof Halt)) throw fault;
    return { outcomes: [haltedOutcome(fault.diagnostics, disk)], survey: [] };
  }
}

function report(outcomes: readonly Outcome[], invocation: Generation, output: Output): void {
  const { workspaces, watch } = invocation;
  const results = outcomes.map(({ out, isWritten, diagnostics, generics }) => ({
    file: out ?? null,
    written: isWritten,
    diagnostics,
    generics,
  }));
  const diagnostics = tidy(outcomes.flatMap((outcome) => outcome.diagnostics));
  const lines = (): string[] => [
    ...outcomes.flatMap((outcome) => summary(outcome, invocation, output.cwd)),
    ...(watch ? ["Watching for changes."] : []),
  ];
  // A watcher's documents go one to a line, so that a reader can tell where each ends.
  output.print(
    workspaces ? { diagnostics, packages: results } : (results[0] as object),
    diagnostics,
    lines,
    watch ? 0 : 2,
  );
}

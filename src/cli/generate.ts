import { Halt, hasErrors, tidy } from "../diagnostics/diagnostic.js";
import { relativePath } from "../diagnostics/format.js";
import { wrongCall } from "../diagnostics/messages/project.js";
import { haltedOutcome, type Outcome, run } from "../pipeline/run.js";
import { Disk } from "../project/disk.js";
import { hasOptIn } from "../project/options.js";
import type { Generation } from "./arguments.js";
import {
  counted,
  exitStatus,
  FIRST_METHOD,
  javaScriptAdvice,
  type Output,
  printCrash,
} from "./output.js";
import { withProgress } from "./terminal.js";

export async function generateCommand(invocation: Generation, output: Output): Promise<number> {
  const once = async (): Promise<Outcome[]> => {
    const { outcomes, survey } = await withProgress(() => runAll(invocation, output.cwd));
    report(outcomes, invocation, output);
    return [...outcomes, ...survey];
  };
  if (!invocation.watch)
    return exitStatus((await once()).flatMap(({ diagnostics }) => diagnostics));
  const { watch } = await import("../pipeline/watch.js");
  watch(once, printCrash);
  return 0;
}

/** `survey` holds what was read to find the workspace's packages, for the watcher. */
async function runAll(
  { options, check, workspaces }: Generation,
  cwd: string,
): Promise<{ outcomes: Outcome[]; survey: Outcome[] }> {
  const mode = check ? "check" : "write";
  if (!workspaces) return { outcomes: [await run({ cwd, options, mode })], survey: [] };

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
      outcomes.push(await run({ cwd: directory, options: {}, mode }));
    return { outcomes, survey: [haltedOutcome([], disk)] };
  } catch (fault) {
    if (!(fault instanceof Halt)) throw fault;
    return { outcomes: [haltedOutcome(fault.diagnostics, disk)], survey: [] };
  }
}

function report(
  outcomes: readonly Outcome[],
  { workspaces, watch, check }: Generation,
  output: Output,
): void {
  const results = outcomes.map(({ out, isWritten, diagnostics, generics }) => ({
    file: out ?? null,
    written: isWritten,
    diagnostics,
    generics,
  }));
  const diagnostics = tidy(outcomes.flatMap((outcome) => outcome.diagnostics));
  const lines = (): string[] => [
    ...outcomes.flatMap((outcome) => summary(outcome, output.cwd, check)),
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

function summary(
  { out, tsconfig, isWritten, diagnostics, generics }: Outcome,
  cwd: string,
  isCheck: boolean,
): string[] {
  if (out === undefined) return [];
  const file = relativePath(out, cwd);
  if (hasErrors(diagnostics)) {
    const errors = diagnostics.filter(({ severity }) => severity === "error");
    return [
      `${counted(errors.length, "error")}; ${file} ${isCheck ? "failed the check" : "was not written"}.`,
    ];
  }
  const methods = generics.reduce((count, generic) => count + generic.methods.length, 0);
  const contents = `${counted(generics.length, "generic")}, ${counted(methods, "method")}`;
  const line = isWritten ? `Wrote ${file}: ${contents}.` : `${file} is up to date: ${contents}.`;
  if (generics.length === 0) return [line, ...FIRST_METHOD];
  const isPlainJavaScript =
    (tsconfig === undefined || tsconfig.endsWith("/jsconfig.json")) &&
    generics.every((generic) =>
      generic.methods.every((method) => /\.[cm]?jsx?$/.test(method.file)),
    );
  return isWritten && isPlainJavaScript && file.endsWith("ts")
    ? [line, javaScriptAdvice(file.replace(/ts$/, "js"))]
    : [line];
}

import { type Diagnostic, Halt } from "../diagnostics/diagnostic.js";
import { stale } from "../diagnostics/messages/output.js";
import { startFormatter, stylesFor } from "../emit/format/format.js";
import { Disk, type Observation, toPath } from "../project/disk.js";
import type { Options } from "../project/options.js";
import { stateOf, writeOutput } from "../project/output-file.js";
import { declarationsOf, locateProject, type Project } from "../project/project.js";
import { Cache, type Cached } from "./cache.js";
import type { Generated } from "./generated.js";

export interface Request {
  readonly cwd: string;
  readonly options: Options;
  /** Only `write` touches the disk. */
  readonly mode: "write" | "check" | "compute";
}

export interface Outcome extends Generated {
  /** The generated module's path; undefined if the configuration could not be read. */
  readonly out: string | undefined;
  readonly tsconfig?: string | undefined;
  readonly isWritten: boolean;
  /** All that the run read. */
  readonly observations: readonly Observation[];
}

/** Opens a project for reading. */
export function openProject(cwd: string, options: Options, disk: Disk): Project {
  const project = locateProject(disk.realPath(toPath(cwd)), options, disk);
  disk.overlook([project.out, declarationsOf(project.out)]);
  return project;
}

/** One whole run, as the command line and every plugin make it. Faults come back as diagnostics. */
export async function run({ cwd, options, mode }: Request): Promise<Outcome> {
  const disk = new Disk();
  let project: Project | undefined;
  let made: Cached | undefined;
  try {
    project = openProject(cwd, options, disk);
    made = await obtain(project, disk, mode === "write");
    const { generated, observations } = made;
    // A caller that only computes is told of a hand-written file too, lest it write over it.
    const changed = generated.files
      .map((each) => ({ ...each, state: stateOf(each.file, each.text) }))
      .filter(({ state }) => state !== "current" && mode !== "compute");
    const faults: Diagnostic[] = [];
    for (const { file, text, state } of changed) {
      if (mode === "write") writeOutput(file, text);
      else faults.push(stale(file, state === "missing"));
    }
    return {
      ...generated,
      diagnostics: [...generated.diagnostics, ...faults],
      out: project.out,
      tsconfig: project.tsconfig,
      isWritten: mode === "write" && changed.length > 0,
      observations,
    };
  } catch (fault) {
    if (!(fault instanceof Halt)) throw fault;
    const halted = haltedOutcome(
      [...(made?.generated.diagnostics ?? []), ...fault.diagnostics],
      disk,
    );
    return {
      ...halted,
      out: project?.out,
      observations: made?.observations ?? halted.observations,
    };
  }
}

export function haltedOutcome(diagnostics: readonly Diagnostic[], disk: Disk): Outcome {
  const observations = disk.observations();
  return { files: [], generics: [], diagnostics, out: undefined, isWritten: false, observations };
}

async function obtain(project: Project, disk: Disk, mayWrite: boolean): Promise<Cached> {
  const cache = new Cache(project, disk);
  const cached = cache.read();
  if (cached && (await hasCurrentStyle(cached.generated, disk))) return cached;
  if (mayWrite) cache.prepare();
  if (project.format) startFormatter();
  // Loading the compiler takes longer than all the rest of a run with nothing to do.
  const { render } = await import("./render.js");
  const made = { generated: await render(project, disk), observations: disk.observations() };
  if (mayWrite) cache.write(made);
  return made;
}

async function hasCurrentStyle({ files, computedStyle }: Generated, disk: Disk): Promise<boolean> {
  if (computedStyle === undefined) return true;
  const styles = await stylesFor(
    files.map(({ file }) => file),
    disk,
  );
  return computedStyle === JSON.stringify(styles.options);
}

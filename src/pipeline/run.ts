import { type Diagnostic, fails, Halt } from "../diagnostics/diagnostic.js";
import { formatEarly } from "../emit/format/early-formatting.js";
import { stylesFor } from "../emit/format/format.js";
import { Disk, type Observation } from "../project/disk.js";
import type { Options } from "../project/options.js";
import { outputFilesOf } from "../project/parts.js";
import { toPath } from "../project/paths.js";
import { locateProject, type Project } from "../project/project.js";
import { Cache, type Cached } from "./cache.js";
import { applyChanges, changesFor, staleFiles } from "./changes.js";
import type { Generated } from "./generated.js";

export interface Request {
  readonly cwd: string;
  readonly options: Options;
  /** Only `write` touches the disk. */
  readonly mode: "write" | "check" | "compute";
  /** Whether a warning, like an error, leaves the output as it is. */
  readonly strict?: boolean;
}

export interface Outcome extends Generated {
  /** The generated module's path; undefined if the configuration could not be read. */
  readonly out: string | undefined;
  readonly tsconfig?: string | undefined;
  /** Whether any file was written or removed. */
  readonly isWritten: boolean;
  readonly written: readonly string[];
  readonly removed: readonly string[];
  /** All that the run read. */
  readonly observations: readonly Observation[];
}

/** Opens a project for reading. */
export function openProject(cwd: string, options: Options, disk: Disk): Project {
  const project = locateProject(disk.realPath(toPath(cwd)), options, disk);
  disk.overlook(outputFilesOf(project.out));
  return project;
}

/** One whole run, as the command line and every plugin make it. Faults come back as diagnostics. */
export async function run({ cwd, options, mode, strict }: Request): Promise<Outcome> {
  const disk = new Disk();
  let project: Project | undefined;
  let made: Cached | undefined;
  try {
    project = openProject(cwd, options, disk);
    made = await obtain(project, disk, mode === "write");
    const { generated, observations } = made;
    // A caller that only computes is told of a hand-written file too, lest it write over it.
    const changes = changesFor(project.out, generated.files);
    const isRefused = strict && generated.diagnostics.some((each) => fails(each, strict));
    const writes = mode === "write" && !isRefused;
    if (writes) applyChanges(project.out, changes);
    const written = writes ? changes.outdated.map(({ file }) => file) : [];
    const removed = writes ? changes.obsolete : [];
    return {
      ...generated,
      diagnostics: [...generated.diagnostics, ...(mode === "check" ? staleFiles(changes) : [])],
      out: project.out,
      tsconfig: project.tsconfig,
      isWritten: written.length + removed.length > 0,
      written,
      removed,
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
  return {
    files: [],
    generics: [],
    diagnostics,
    out: undefined,
    isWritten: false,
    written: [],
    removed: [],
    observations,
  };
}

async function obtain(project: Project, disk: Disk, mayWrite: boolean): Promise<Cached> {
  const cache = new Cache(project, disk);
  const cached = cache.read();
  if (cached && (await hasCurrentStyle(cached.generated, disk))) return cached;
  if (mayWrite) cache.prepare();
  const early = formatEarly(project, disk);
  // Loading the compiler takes longer than all the rest of a run with nothing to do.
  const { preloadCompiler } = await import("../analyzer/program/preload.js");
  const storeCompiledCode = preloadCompiler();
  const { render } = await import("./render.js");
  const made = { generated: await render(project, disk, early), observations: disk.observations() };
  if (mayWrite) {
    cache.write(made);
    storeCompiledCode();
  }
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

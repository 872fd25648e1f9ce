import path from "node:path";
import { type Diagnostic, Halt } from "../diagnostics/diagnostic.js";
import type { Place } from "../dispatch/source/place.js";
import { Disk } from "../project/disk.js";
import { type Options, optionsIn } from "../project/options.js";
import { findPackageJson } from "../project/packages/package-json.js";
import { isInside, toPath } from "../project/paths.js";

/** The project that a compiler has open. It may reach it through a link; the pipeline never does. */
export class HostProject {
  /** The tsconfig's real folder. */
  readonly cwd: string;
  readonly #hostDirectory: string;
  readonly #tsconfig: string | undefined;

  constructor(tsconfig: string | undefined, fallbackDirectory: string = process.cwd()) {
    this.#tsconfig = tsconfig ? toPath(tsconfig) : undefined;
    this.#hostDirectory = this.#tsconfig ? path.dirname(this.#tsconfig) : toPath(fallbackDirectory);
    this.cwd = new Disk().realPath(this.#hostDirectory);
  }

  /** A `project` in package.json goes before the compiler's, so that every build writes one text. */
  options(disk: Disk = new Disk()): Options {
    try {
      if (optionsIn(findPackageJson(this.cwd, disk)).project !== undefined) return {};
    } catch (fault) {
      // The run meets the same fault, and reports it.
      if (!(fault instanceof Halt)) throw fault;
    }
    return { project: this.#tsconfig };
  }

  toHostPath(file: string): string {
    return rebase(file, this.cwd, this.#hostDirectory);
  }

  fromHostPath(file: string): string {
    return rebase(toPath(file), this.#hostDirectory, this.cwd);
  }
}

function rebase(file: string, from: string, to: string): string {
  return isInside(file, from) ? toPath(to, path.relative(from, file)) : file;
}

export function placeOf(diagnostic: Diagnostic): Place | undefined {
  return diagnostic.file === undefined ? undefined : (diagnostic as Place);
}

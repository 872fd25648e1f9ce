import path from "node:path";
import { type Diagnostic, Halt } from "../../diagnostics/diagnostic.js";
import type { Method } from "../../dispatch/model/generic.js";
import { build } from "../../pipeline/build.js";
import { type CallFinder, callsIn } from "../../pipeline/queries/call-targets.js";
import { openProject } from "../../pipeline/run.js";
import { type Project, stemOf } from "../../project/project.js";
import type { HostProject } from "../host.js";
import { EditorDisk, type OpenTexts } from "./editor-disk.js";

/** A result with the disk that it was read from. */
interface Kept<T> {
  readonly disk: EditorDisk;
  readonly value: T;
}

interface State {
  readonly diagnostics: readonly Diagnostic[];
  /** The generated module; undefined if the build could not finish. */
  readonly sections?: readonly string[];
  /** The generated modules of the project and its dependencies, without their extensions. */
  readonly modules?: readonly string[];
  /** For the file that definitions were last asked in. */
  calls?: Kept<CallFinder> & { readonly file: string };
}

/** Builds from an editor's text, on demand, and only when something that it read has changed. */
export class LiveProject {
  readonly #host: HostProject;
  readonly #log: (message: string) => void;
  #latest: Kept<State> | undefined;

  constructor(host: HostProject, log: (message: string) => void) {
    this.#host = host;
    this.#log = log;
  }

  diagnostics(open: OpenTexts): readonly Diagnostic[] {
    return this.#state(open).diagnostics;
  }

  /** By name alone, since the editor may read a workspace package's from its build folder. */
  mayBeGenerated(file: string, open: OpenTexts): boolean {
    const { modules = [] } = this.#latest?.value.modules ? this.#latest.value : this.#state(open);
    // Under `split`, it is the file's folder that has the module's name.
    const names = [stemOf(file), path.dirname(file)].map((each) => path.basename(each));
    return modules.some((module) => names.includes(path.basename(module)));
  }

  /** The methods that the call at this offset can reach; none if it is no call of a generic. */
  methodsAt(file: string, offset: number, open: OpenTexts): readonly Method[] {
    const state = this.#state(open);
    if (!state.sections) return [];
    if (state.calls?.file !== file || !state.calls.disk.holdsWith(open)) {
      this.#log(`reading the calls in ${file}`);
      const disk = new EditorDisk(open);
      state.calls = { file, disk, value: callsIn(file, this.#open(disk), disk, state.sections) };
    }
    return state.calls.value(offset);
  }

  #open(disk: EditorDisk): Project {
    return openProject(this.#host.cwd, this.#host.options(disk), disk);
  }

  #state(open: OpenTexts): State {
    if (this.#latest?.disk.holdsWith(open)) return this.#latest.value;
    this.#log("analysing");
    const disk = new EditorDisk(open);
    // Kept first, so that a build that throws is not repeated on every request.
    this.#latest = { disk, value: { diagnostics: [] } };
    try {
      const { diagnostics, sections, origins } = build(this.#open(disk), disk);
      const modules = [origins.own, ...origins.others]
        .flatMap(({ sources, generated }) => sources?.project.module ?? generated ?? [])
        .map(stemOf);
      this.#latest = { disk, value: { diagnostics, sections, modules } };
    } catch (fault) {
      if (!(fault instanceof Halt)) throw fault;
      this.#latest = { disk, value: { diagnostics: fault.diagnostics } };
    }
    return this.#latest.value;
  }
}

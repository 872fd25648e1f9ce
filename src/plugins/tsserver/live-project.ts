import { type Diagnostic, Halt } from "../../diagnostics/diagnostic.js";
import { type Build, build } from "../../pipeline/build.js";
import { type CallFinder, callsIn } from "../../pipeline/queries/resolved-calls.js";
import { type NameInTag, namesInTags } from "../../pipeline/queries/tag-names.js";
import { isHarmless, unparsedFilesOf } from "../../pipeline/queries/unparsed-files.js";
import { openProject } from "../../pipeline/run.js";
import { once } from "../../util/memo.js";
import type { HostProject } from "../host.js";
import { EditorDisk, type OpenTexts } from "./editor-disk.js";

/** What is known of a project for as long as its text stays the same. */
export interface State {
  readonly disk: EditorDisk;
  readonly diagnostics: readonly Diagnostic[];
  /** Undefined if the build could not finish. */
  readonly built: Build | undefined;
  readonly unparsed?: ReadonlySet<string>;
  readonly namesInTags: () => readonly NameInTag[];
  calls?: { readonly files: readonly string[]; readonly find: CallFinder } | undefined;
}

/** Builds from an editor's text, on demand, and only when something that it read has changed. */
export class LiveProject {
  readonly host: HostProject;
  readonly #log: (message: string) => void;
  #latest: State | undefined;

  constructor(host: HostProject, log: (message: string) => void) {
    this.host = host;
    this.#log = log;
  }

  state(open: OpenTexts): State {
    if (this.#latest) takeHarmlessEdits(this.#latest, open);
    if (this.#latest?.disk.holdsWith(open)) return this.#latest;
    this.#log("analysing");
    const disk = new EditorDisk(open);
    const unbuilt = { disk, diagnostics: [], built: undefined, namesInTags: () => [] };
    // Kept first, so that a build that throws is not repeated on every request.
    this.#latest = unbuilt;
    try {
      const built = build(openProject(this.host.cwd, this.host.options(disk), disk), disk);
      this.#latest = {
        disk,
        built,
        diagnostics: built.diagnostics,
        unparsed: unparsedFilesOf(built),
        namesInTags: once(() => namesInTags(built, disk)),
      };
    } catch (fault) {
      if (!(fault instanceof Halt)) throw fault;
      this.#latest = { ...unbuilt, diagnostics: fault.diagnostics };
    }
    return this.#latest;
  }

  /** Reads the calls in these files, unless they have been read for this state already. */
  callsIn(wanted: readonly string[], state: State, open: OpenTexts): CallFinder | undefined {
    const known = state.calls?.files ?? [];
    const further = [...new Set(wanted)].filter((file) => !known.includes(file));
    if (state.built && further.length > 0) {
      this.#log(`reading the calls in ${further.join(", ")}`);
      const files = [...known, ...further];
      state.disk.resume(open);
      state.calls = { files, find: callsIn(files, state.built, state.disk) };
    }
    return state.calls?.find;
  }

  /** The latest build, however old, for questions that an edit seldom changes the answer to. */
  get lastBuilt(): Build | undefined {
    return this.#latest?.built;
  }
}

/** Most typing is in files that cannot change the build, and must not wait for one. */
function takeHarmlessEdits(state: State, open: OpenTexts): void {
  for (const [file, text] of open) {
    const before = state.unparsed?.has(file) ? state.disk.readText(file) : undefined;
    if (before === undefined || before === text || !isHarmless(file, before, text)) continue;
    state.disk.amend(file, text);
    state.calls = undefined;
  }
}

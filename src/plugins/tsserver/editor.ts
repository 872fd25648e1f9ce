import path from "node:path";
import type ts from "typescript";
import type { Plan } from "../../dispatch/plan.js";
import type { Place } from "../../dispatch/source/place.js";
import { spanIn } from "../../dispatch/source/span.js";
import type { ResolvedCall } from "../../pipeline/queries/resolved-calls.js";
import type { NameInTag } from "../../pipeline/queries/tag-names.js";
import { isGeneratedText } from "../../project/output-file.js";
import { isDeclarationFile } from "../../project/paths.js";
import { stemOf } from "../../project/project.js";
import { once } from "../../util/memo.js";
import type { Compiler } from "../compiler-diagnostics.js";
import type { HostProject } from "../host.js";
import type { OpenTexts } from "./editor-disk.js";
import type { LiveProject, State } from "./live-project.js";

/**
 * The editor's program and our build of the same text, for the length of one request. Only text and
 * offsets pass between its compiler and ours. Files go in and out by the editor's names for them.
 */
export class Editor {
  readonly compiler: Compiler;
  /** The editor's own features. */
  readonly service: ts.LanguageService;
  readonly program: ts.Program;
  readonly host: HostProject;
  readonly openTexts: () => OpenTexts;
  /** Builds, if the text has changed. */
  readonly state: () => State;
  readonly #live: LiveProject;

  constructor(compiler: Compiler, info: ts.server.PluginCreateInfo, live: LiveProject) {
    this.compiler = compiler;
    this.service = info.languageService;
    this.program = this.service.getProgram() as ts.Program;
    this.host = live.host;
    this.openTexts = once(() => openTextsOf(info.project.projectService, live.host));
    this.state = once(() => live.state(this.openTexts()));
    this.#live = live;
  }

  planOf(generic: string): Plan | undefined {
    return this.state().built?.plans.find((plan) => plan.generic.name === generic);
  }

  /** The names in tags, of only the files that the editor's program has and so can edit. */
  namesInTags(): NameInTag[] {
    return this.state()
      .namesInTags()
      .map((each) => ({ ...each, file: this.host.toHostPath(each.file) }))
      .filter(({ file }) => this.program.getSourceFile(file));
  }

  /** Reading the calls of several files at once is quicker than one by one. */
  callAt(file: string, offset: number, others: readonly string[] = []): ResolvedCall | undefined {
    const files = [file, ...others].map((each) => this.host.fromHostPath(each));
    return this.#live.callsIn(files, this.state(), this.openTexts())?.(files[0] as string, offset);
  }

  /** A declaration's name. Its place runs from its modifiers to the end of that. */
  nameSpanOf({ name, place }: { name: string; place: Place }): ts.DocumentSpan {
    const text = this.state().disk.readText(place.file) ?? "";
    const span = spanIn(text, place);
    const end = span.start + span.length;
    return {
      fileName: this.host.toHostPath(place.file),
      textSpan: text.endsWith(name, end) ? { start: end - name.length, length: name.length } : span,
    };
  }

  /** A compiled module has lost its header, and is known by its name. */
  isGenerated(file: string): boolean {
    const source = this.program.getSourceFile(file);
    if (!source || this.program.isSourceFileDefaultLibrary(source)) return false;
    return isGeneratedText(source.text) || (isDeclarationFile(file) && this.hasGeneratedName(file));
  }

  /** By name alone, since the editor may read a workspace package's module from its build folder. */
  hasGeneratedName(file: string): boolean {
    const origins = (this.#live.lastBuilt ?? this.state().built)?.origins;
    // Under `split`, it is the file's folder that has the module's name.
    const names = [stemOf(file), path.dirname(file)].map((each) => path.basename(each));
    return (origins ? [origins.own, ...origins.others] : [])
      .flatMap(({ sources, generated }) => sources?.project.module ?? generated)
      .some((module) => names.includes(path.basename(stemOf(module))));
  }

  /** The innermost node at an offset. A cursor just behind a name is on that name. */
  nodeAt(file: string, offset: number): ts.Node | undefined {
    const around = (position: number): ts.Node | undefined => {
      const descend = (node: ts.Node): ts.Node | undefined =>
        node.getStart() <= position && position < node.end
          ? (node.forEachChild(descend) ?? node)
          : undefined;
      return this.program.getSourceFile(file)?.forEachChild(descend);
    };
    const before = around(offset - 1);
    return before && this.compiler.isIdentifier(before) ? before : around(offset);
  }
}

/** The open files of every project, since a workspace package's methods count too. */
function openTextsOf(projectService: ts.server.ProjectService, host: HostProject): OpenTexts {
  const texts = new Map<string, string>();
  for (const path of projectService.openFiles.keys()) {
    const script = projectService.getScriptInfoForPath(path);
    if (!script) continue;
    const snapshot = script.getSnapshot();
    texts.set(host.fromHostPath(script.fileName), snapshot.getText(0, snapshot.getLength()));
  }
  return texts;
}

import type ts from "typescript";
import { type Code, type Diagnostic, startOf } from "../../diagnostics/diagnostic.js";
import { formatPlace } from "../../diagnostics/format.js";
import type { Method } from "../../dispatch/model/generic.js";
import type { Place } from "../../dispatch/source/place.js";
import { Disk } from "../../project/disk.js";
import { type Compiler, toCompilerDiagnostic } from "../compiler-diagnostics.js";
import { HostProject, placeOf, spanIn } from "../host.js";
import type { OpenTexts } from "./editor-disk.js";
import { LiveProject } from "./live-project.js";

/** Either of the two methods may be the one that is being written. */
const MUTUAL: readonly Code[] = ["ambiguous", "duplicate", "indistinguishable"];

/** PossibleMethods in tsserver's terms. Only text and offsets pass between its compiler and ours. */
export class Features {
  readonly #compiler: Compiler;
  readonly #info: ts.server.PluginCreateInfo;
  readonly #host: HostProject;
  readonly #live: LiveProject;

  constructor(compiler: Compiler, info: ts.server.PluginCreateInfo, log: (text: string) => void) {
    const { project } = info;
    const { configFilePath } = project.getCompilerOptions();
    this.#compiler = compiler;
    this.#info = info;
    this.#host = new HostProject(
      configFilePath as string | undefined,
      project.getCurrentDirectory(),
    );
    this.#live = new LiveProject(this.#host, log);
  }

  diagnostics(hostFile: string): ts.Diagnostic[] {
    const program = this.#info.languageService.getProgram();
    const source = program?.getSourceFile(hostFile);
    if (!program || !source) return [];
    const file = this.#host.fromHostPath(source.fileName);
    const sourceOf = (name: string): ts.SourceFile | undefined =>
      program.getSourceFile(this.#host.toHostPath(name));

    const shownHere = (diagnostic: Diagnostic): Diagnostic[] => {
      const place = placeOf(diagnostic);
      if (place?.file === file) return [diagnostic];
      const other = diagnostic.related.find((each) => each.file === file);
      if (place && other && MUTUAL.includes(diagnostic.code)) {
        const related = [{ ...place, message: "The other method." }];
        return [{ ...diagnostic, ...other, message: diagnostic.message, related }];
      }
      // An error in package.json, say, stops generation but has no file of the editor's to stand in.
      if (diagnostic.severity !== "error" || (place && sourceOf(place.file))) return [];
      const where = place ? `${formatPlace(place, this.#host.cwd)} - ` : "";
      return [{ ...diagnostic, ...startOf(file), message: where + diagnostic.message }];
    };
    return this.#live
      .diagnostics(this.#openTexts())
      .flatMap(shownHere)
      .map((each) => toCompilerDiagnostic(each, this.#compiler, this.#host.cwd, sourceOf));
  }

  /** The methods that a call can reach, or none to leave the editor's own answer standing. */
  definitions(
    hostFile: string,
    offset: number,
    own: readonly ts.DefinitionInfo[],
  ): ts.DefinitionInfo[] {
    const open = this.#openTexts();
    const isGenerated = ({ fileName }: ts.DefinitionInfo): boolean =>
      this.#live.mayBeGenerated(fileName, open);
    if (!own.some(isGenerated)) return [];
    const disk = new Disk(open);
    return this.#live
      .methodsAt(this.#host.fromHostPath(hostFile), offset, open)
      .map((method) => this.#definitionOf(method, disk.readText(method.place.file) ?? ""));
  }

  #definitionOf({ name, place }: Method, text: string): ts.DefinitionInfo {
    const { ScriptElementKind } = this.#compiler;
    return {
      fileName: this.#host.toHostPath(place.file),
      textSpan: nameSpan(text, place, name),
      name,
      kind: ScriptElementKind.functionElement,
      containerName: "",
      containerKind: ScriptElementKind.unknown,
    };
  }

  /** Of every project, since a workspace package's methods count too. */
  #openTexts(): OpenTexts {
    const { projectService } = this.#info.project;
    const texts = new Map<string, string>();
    for (const path of projectService.openFiles.keys()) {
      const script = projectService.getScriptInfoForPath(path);
      if (!script) continue;
      const snapshot = script.getSnapshot();
      texts.set(
        this.#host.fromHostPath(script.fileName),
        snapshot.getText(0, snapshot.getLength()),
      );
    }
    return texts;
  }
}

/** A method's place runs from its modifiers to the end of its name. */
function nameSpan(text: string, place: Place, name: string): ts.TextSpan {
  const span = spanIn(text, place);
  const end = span.start + span.length;
  return text.endsWith(name, end) ? { start: end - name.length, length: name.length } : span;
}

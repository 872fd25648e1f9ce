import path from "node:path";
import { ts } from "ts-morph";
import type { Stub, Suggestion } from "../../diagnostics/advisor.js";
import { type Signature, typeParametersIn } from "../../dispatch/model/signature.js";
import { describeWanted } from "../../dispatch/model/wanted-parameter.js";
import { capitalized, toBindingName } from "../../util/identifiers.js";
import { groupBy } from "../../util/lists.js";
import { idOf } from "../../util/memo.js";
import { sourceOf } from "../generic-types/compiled-types.js";
import { unionType } from "../generic-types/instantiation.js";
import { membersOf } from "../inspection/inspect.js";
import type { References } from "../names/references.js";
import { resolveAlias, symbolOf } from "../names/symbols.js";
import { BUILDER_FLAGS, isTypeScript } from "../names/type-text.js";
import type { Loaded } from "../program/load.js";
import { appending, importing, isCommonJs } from "./edits.js";
import { FileScope, lookUp } from "./file-scope.js";

/** Past this, a name made of parameter types stops being of help. */
const LONGEST_SUFFIX = 40;

const TYPE_FORMAT =
  ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope;

/** A stub's types, as one file can name them. */
interface Spelled {
  readonly parameters: readonly string[];
  readonly result: string;
}

/** Writes the methods that diagnostics suggest, each under a name that nothing else has. */
export class StubWriter {
  readonly #loaded: Loaded;
  readonly #references: References;
  readonly #taken: Set<string>;
  readonly #made = new Map<string, Suggestion>();

  constructor(loaded: Loaded, references: References, names: Iterable<string>) {
    this.#loaded = loaded;
    this.#references = references;
    this.#taken = new Set(names);
  }

  suggest(stubs: readonly Stub[], near: readonly Signature[]): Suggestion {
    const key = JSON.stringify(
      stubs.map(({ generic, tags, parameters }) => [
        generic,
        tags,
        parameters.map(({ text, types, isRest }) => [
          text ?? types.map(({ compiled }) => idOf(compiled)),
          isRest,
        ]),
      ]),
    );
    const made = this.#made.get(key);
    if (made) return { ...made, isRepeated: true };
    const suggestion = this.#write(stubs, near);
    this.#made.set(key, suggestion);
    return suggestion;
  }

  #write(stubs: readonly Stub[], near: readonly Signature[]): Suggestion {
    const { program, origins } = this.#loaded;
    const homes = [...groupBy(near, ({ place }) => place.file)]
      .sort(([, a], [, b]) => b.length - a.length)
      .flatMap(([file]) => program.getSourceFile(file) ?? []);
    const { tagged, sources } = origins.own;
    const candidates = new Set(tagged.flatMap((file) => program.getSourceFile(file) ?? []));
    const own = [...new Set([...homes, ...candidates])].filter(
      (each) => candidates.has(each) && !each.isDeclarationFile,
    );
    const attempt = (
      source: ts.SourceFile,
    ): { source: ts.SourceFile; scope: FileScope; spelled: Spelled[] } => {
      const scope = new FileScope(source, this.#loaded, this.#references);
      return { source, scope, spelled: stubs.map((stub) => this.#spell(stub, homes, scope)) };
    };
    // A project with no tagged file yet gets the text for a new one beside the generated module.
    const fallback = own[0] ?? ts.createSourceFile(sources.project.out, "", ts.ScriptTarget.Latest);
    const target = own.find((each) => attempt(each).scope.isComplete);
    const { source, scope, spelled } = attempt(target ?? fallback);

    const names = stubs.map((stub) => this.#nameFor(stub, source));
    const methods = stubs.map((stub, index) =>
      this.#declare(names[index] as string, stub, spelled[index] as Spelled, near, source),
    );
    const imports = scope.importLines();
    return {
      names,
      lines: [...imports, ...methods],
      file: target && path.basename(target.fileName),
      edits: target ? [...importing(target, imports), appending(target, methods)] : [],
      isRepeated: false,
    };
  }

  #spell({ parameters, result }: Stub, homes: readonly ts.SourceFile[], scope: FileScope): Spelled {
    const { checker } = this.#loaded;
    const spell = (types: readonly ts.Type[], text?: string): string => {
      const symbols = namedIn(types, checker);
      const symbolFor = (name: string): ts.Symbol | undefined =>
        symbols.get(name) ?? homes.map((home) => lookUp(name, home, checker)).find(Boolean);
      const whole = text ?? checker.typeToString(unionType(types, checker), undefined, TYPE_FORMAT);
      return renamed(whole, (name) => {
        const symbol = symbolFor(name);
        const isParameter = symbol && symbol.flags & ts.SymbolFlags.TypeParameter;
        return symbol && !isParameter ? scope.nameOf(symbol, name) : name;
      });
    };
    return {
      parameters: parameters.map(({ types, text }) =>
        spell(
          types.map(({ compiled }) => sourceOf(compiled)),
          text,
        ),
      ),
      result: typeof result === "string" ? result : spell(result.map(sourceOf)),
    };
  }

  #nameFor({ generic, suffix, parameters }: Stub, source: ts.SourceFile): string {
    const words = describeWanted(parameters).match(/[\p{ID_Continue}$]+/gu) ?? [];
    const ofTypes = words.map(capitalized).join("");
    const base = toBindingName(
      generic + (suffix ?? (ofTypes && ofTypes.length <= LONGEST_SUFFIX ? ofTypes : "Method")),
    );
    const isTaken = (name: string): boolean =>
      this.#taken.has(name) || lookUp(name, source, this.#loaded.checker) !== undefined;
    let name = base;
    for (let count = 2; isTaken(name); count++) name = `${base}${count}`;
    this.#taken.add(name);
    return name;
  }

  #declare(
    name: string,
    { generic, tags, parameters, body = 'throw new Error("to do");' }: Stub,
    { parameters: types, result }: Spelled,
    near: readonly Signature[],
    source: ts.SourceFile,
  ): string {
    const { noUnusedParameters } = this.#loaded.program.getCompilerOptions();
    const list = parameters.map((each, index) => ({
      name: noUnusedParameters && !each.name.startsWith("_") ? `_${each.name}` : each.name,
      dots: each.isRest ? "..." : "",
      type: each.isRest && /\s/.test(types[index] as string) ? `(${types[index]})` : types[index],
    }));
    const borrowed = [...new Set(near.flatMap((each) => typeParametersIn(types.join(), each)))];
    const own = [`@method ${generic}`, ...tags];
    if (isTypeScript(source)) {
      const declared = list.map(({ name, dots, type }) => `${dots}${name}: ${type}${dots && "[]"}`);
      const generics = borrowed.length > 0 ? `<${borrowed.join(", ")}>` : "";
      return `/** ${own.join(" ")} */ export function ${name}${generics}(${declared.join(", ")}): ${result} { ${body} }`;
    }
    const comment = [
      ...own,
      ...borrowed.map((each) => `@template ${each}`),
      ...list.map(({ name, dots, type }) => `@param {${dots}${type}} ${name}`),
      `@returns {${result}}`,
    ];
    const opening = isCommonJs(source)
      ? `module.exports.${name} = function `
      : `export function ${name}`;
    const names = list.map((each) => each.dots + each.name).join(", ");
    // In a string literal's type, the escape changes nothing.
    const escaped = comment.join(" ").replaceAll("*/", "*\\/");
    return `/** ${escaped} */ ${opening}(${names}) { ${body} }${isCommonJs(source) ? ";" : ""}`;
  }
}

/** The declarations that the compiler names when it writes some types out. */
function namedIn(types: readonly ts.Type[], checker: ts.TypeChecker): Map<string, ts.Symbol> {
  const found = new Map<string, ts.Symbol>();
  const visit = (node: ts.Node | undefined): void => {
    const root = node && rootNameIn(node);
    const symbol = root && symbolOf(root);
    if (root && symbol) found.set(root.text, resolveAlias(symbol, checker));
    if (node) ts.forEachChild(node, visit);
  };
  for (const type of new Set([...types, ...types.flatMap(membersOf)]))
    visit(checker.typeToTypeNode(type, undefined, BUILDER_FLAGS));
  return found;
}

/** The `A` of `A`, `A.B<C>` or `typeof A`. */
function rootNameIn(node: ts.Node): ts.Identifier | undefined {
  if (!ts.isTypeReferenceNode(node) && !ts.isTypeQueryNode(node)) return undefined;
  let name = ts.isTypeQueryNode(node) ? node.exprName : node.typeName;
  while (ts.isQualifiedName(name)) name = name.left;
  return name;
}

/** A type's text, with other names for the declarations in it. */
function renamed(text: string, rename: (name: string) => string): string {
  const opening = "type _ = ";
  const source = ts.createSourceFile("type.ts", opening + text, ts.ScriptTarget.Latest);
  let [written, position] = ["", opening.length];
  const visit = (node: ts.Node): void => {
    const root = rootNameIn(node);
    if (root) {
      written += source.text.slice(position, root.getStart(source)) + rename(root.text);
      position = root.end;
    }
    ts.forEachChild(node, visit);
  };
  visit(source);
  return written + source.text.slice(position);
}

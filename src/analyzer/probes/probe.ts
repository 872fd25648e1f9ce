import { ts } from "ts-morph";
import { Halt } from "../../diagnostics/diagnostic.js";
import { wrongCall } from "../../diagnostics/messages/project.js";
import type { ArgumentType } from "../../dispatch/model/argument-type.js";
import type { Disk } from "../../project/disk.js";
import { stemOf } from "../../project/project.js";
import { ifReadable } from "../inspection/unreadable.js";
import { globalTypeSymbol, isUnresolved, resolveAlias } from "../names/symbols.js";
import type { Origins } from "../packages/origins.js";
import { isLibFile } from "../program/source-files.js";
import { type CallSite, readCall } from "./call-site.js";
import type { ProbeTools } from "./tools.js";

/**
 * A question for the compiler, from `which` or the editor: extra types and files to compile with
 * the project. Typed-in types take two passes. The first finds an import for each name in them, and
 * the second compiles them under those imports.
 */
export interface Probe {
  readonly types: readonly string[];
  readonly disk: Disk;
  readonly imports: string | undefined;
  /** Further files to load, from the disk where they have no text. */
  readonly files?: ReadonlyMap<string, string | undefined>;
}

export interface Probed {
  readonly imports: string;
  /** Only the second pass has them. */
  readonly types: () => ArgumentType[];
  readonly callAt: (file: string, offset: number) => CallSite | undefined;
}

interface WrittenCall {
  readonly generic: string;
  readonly outputs: number;
  readonly types: readonly string[];
}

const MAX_CALL_LENGTH = 2000;
const CALL = /^\s*([^\s().]+)\s*(\.\s*outputs\s*)?\(([^]*)\)\s*$/;

/** Reads `meets(Dog, Cat)` or `lu.outputs(2, Matrix)`. `new Dog()` stands for `Dog`. */
export function parseCall(text: string): WrittenCall {
  const refuse = (reason: string): never => {
    const message = `Cannot read the call ${JSON.stringify(text.slice(0, 80))}: ${reason}`;
    throw new Halt(
      wrongCall(message, "Give a generic and types, as in `dispatchgen which 'meets(Dog, Cat)'`."),
    );
  };
  if (text.length > MAX_CALL_LENGTH) refuse("it is too long.");
  const [, generic = "", hasCount, list = ""] =
    CALL.exec(text) ?? refuse("it is not of the form name(...).");
  const tuple = parseTuple(list.replace(/\bnew\s+([\w$.]+)\(\)/g, "$1"));
  if (!tuple) return refuse("its arguments are not a list of types.");
  const types = tuple.elements.map((element) =>
    (ts.isNamedTupleMember(element) ? element.type : element).getText(),
  );
  if (!hasCount) return { generic, outputs: 1, types };
  if (!/^\d{1,9}$/.test(types[0] ?? "")) refuse("the number of outputs must come first.");
  return { generic, outputs: Number(types[0]), types: types.slice(1) };
}

function parseTuple(list: string): ts.TupleTypeNode | undefined {
  const text = `type Call = [${list}\n]`;
  let source: ts.SourceFile;
  try {
    source = ts.createSourceFile("call.ts", text, ts.ScriptTarget.Latest, true);
  } catch (fault) {
    if (fault instanceof RangeError) return undefined;
    throw fault;
  }
  const [statement, other] = source.statements;
  const { parseDiagnostics = [] } = source as { parseDiagnostics?: unknown[] };
  if (!statement || other || parseDiagnostics.length > 0 || !ts.isTypeAliasDeclaration(statement))
    return undefined;
  const isFixed = (element: ts.Node): boolean =>
    ts.isNamedTupleMember(element)
      ? !element.dotDotDotToken && !element.questionToken && isFixed(element.type)
      : !ts.isRestTypeNode(element) && !ts.isOptionalTypeNode(element);
  return ts.isTupleTypeNode(statement.type) && statement.type.elements.every(isFixed)
    ? statement.type
    : undefined;
}

function namesIn({ types }: Probe): string[] {
  const names = new Set<string>();
  const visit = (node: ts.Node): void => {
    if (ts.isTypeReferenceNode(node)) names.add(node.typeName.getText().split(".")[0] as string);
    if (ts.isTypeQueryNode(node)) names.add(node.exprName.getText().split(".")[0] as string);
    ts.forEachChild(node, visit);
  };
  parseTuple(types.join(","))?.forEachChild(visit);
  return [...names];
}

function probeFile({ own }: Origins): string {
  const { module } = own.sources.project;
  return `${stemOf(module)}.probe${module.slice(stemOf(module).length)}`;
}

/** The probe's own file, and every file that may declare one of its names. */
export function probeFiles(probe: Probe, origins: Origins): Map<string, string | undefined> {
  const names = namesIn(probe);
  const declaring = (names.length > 0 ? origins.own.sources.survey.files : []).filter((file) => {
    const declared = [
      ...(probe.disk.readText(file) ?? "").matchAll(
        /\b(?:class|interface|type|enum|const)\s+([^\s<={:]+)/g,
      ),
    ];
    return (
      file !== origins.own.sources.project.module &&
      declared.some(([, name]) => names.includes(name as string))
    );
  });
  const text = `${probe.imports ?? ""}\nexport type $Call = [${probe.types.join(",\n")}\n];`;
  return new Map([
    ...declaring.map((file) => [file, undefined] as const),
    [probeFile(origins), text],
    ...(probe.files ?? []),
  ]);
}

export function readProbe(probe: Probe, tools: ProbeTools): Probed {
  const { program, checker } = tools.loaded;
  const read = (node: ts.TypeNode): ArgumentType => {
    const type = typeOf(node, checker);
    const found = !isUnresolved(type) && ifReadable(() => tools.types.of(type, () => []));
    if (found) return found;
    throw new Halt(
      wrongCall(
        `The type ${node.getText()} does not resolve.`,
        "Use a global type, or one that the project exports.",
      ),
    );
  };
  const readInhabited = (node: ts.TypeNode): ArgumentType => {
    const type = read(node);
    if (type.values.shapes.length > 0) return type;
    throw new Halt(
      wrongCall(
        `No value has the type ${node.getText()}.`,
        "Give a type that an argument can have.",
      ),
    );
  };
  return {
    imports: namesIn(probe)
      .flatMap((name, index) => importOf(name, `$${index}`, tools))
      .join("\n"),
    types: () => {
      const alias = program
        .getSourceFile(probeFile(tools.origins))
        ?.statements.at(-1) as ts.TypeAliasDeclaration;
      return (alias.type as ts.TupleTypeNode).elements.map(readInhabited);
    },
    callAt: (file, offset) => readCall(file, offset, tools),
  };
}

/** A generic type may be named without its arguments, as `Map` is in a run-time test. */
function typeOf(node: ts.TypeNode, checker: ts.TypeChecker): ts.Type {
  const type = checker.getTypeFromTypeNode(node);
  if (!isUnresolved(type) || !ts.isTypeReferenceNode(node) || node.typeArguments) return type;
  const symbol = checker.getSymbolAtLocation(node.typeName);
  return symbol ? checker.getDeclaredTypeOfSymbol(resolveAlias(symbol, checker)) : type;
}

/** A name means what it does in the tagged files; failing that, in any other. */
function importOf(
  name: string,
  local: string,
  { origins, loaded, references }: ProbeTools,
): string[] {
  const { program, checker } = loaded;
  const tagged = [origins.own, ...origins.others].flatMap((origin) => origin.tagged);
  const rest = program
    .getSourceFiles()
    .map(({ fileName }) => fileName)
    .filter((file) => !isLibFile(file));
  const isGlobal = globalTypeSymbol(name, checker) !== undefined;
  for (const file of isGlobal ? tagged : [...tagged, ...rest]) {
    const source = file === probeFile(origins) ? undefined : program.getSourceFile(file);
    const symbol = source && checker.resolveName(name, source, ts.SymbolFlags.All, true);
    const reference = symbol && references.to(symbol, "type");
    if (reference?.kind !== "imported") continue;
    const { exported, specifier, members } = reference;
    const bound = members.length > 0 ? local : name;
    const binding =
      exported === "*" ? `* as ${bound}` : `{ ${JSON.stringify(exported)} as ${bound} }`;
    const alias = members.length > 0 ? [`import ${name} = ${[local, ...members].join(".")};`] : [];
    return [`import ${binding} from ${JSON.stringify(specifier)};`, ...alias];
  }
  return [];
}

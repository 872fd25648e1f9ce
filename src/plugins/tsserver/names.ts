// Which generic or adapter a name in the editor stands for, and where the compiler knows that from.

import type ts from "typescript";
import type { NameInTag } from "../../pipeline/queries/tag-names.js";
import type { Editor } from "./editor.js";

export interface Position {
  readonly file: string;
  readonly offset: number;
}

interface NamedGeneric {
  readonly generic: string;
  readonly textSpan: ts.TextSpan;
  /** Whether it goes by another name here, as after `import { add as plus }`. */
  readonly isAlias: boolean;
}

export function spanOf({ start, length }: NameInTag): ts.TextSpan {
  return { start, length };
}

export function nameInTagAt(editor: Editor, file: string, offset: number): NameInTag | undefined {
  const comment = editor.service.getSpanOfEnclosingComment(file, offset, true);
  const text = comment && editor.program.getSourceFile(file)?.text;
  // Most comments have no tag, and need no build.
  if (!comment || !text?.slice(comment.start, offset + 1).includes("@")) return undefined;
  return editor
    .namesInTags()
    .find(
      (each) => each.file === file && each.start <= offset && offset <= each.start + each.length,
    );
}

/** The generic that is named at an offset, in a tag or in code. */
export function genericAt(editor: Editor, file: string, offset: number): NamedGeneric | undefined {
  const inTag = nameInTagAt(editor, file, offset);
  if (inTag?.names === "generic")
    return { generic: inTag.name, textSpan: spanOf(inTag), isAlias: false };

  const node = editor.nodeAt(file, offset);
  if (!node || !editor.compiler.isIdentifier(node)) return undefined;
  const checker = editor.program.getTypeChecker();
  const named = editor.compiler.isShorthandPropertyAssignment(node.parent)
    ? checker.getShorthandAssignmentValueSymbol(node.parent)
    : checker.getSymbolAtLocation(node);
  const symbol = named && resolveAlias(editor, named);
  const source = symbol?.valueDeclaration?.getSourceFile();
  if (!source || !editor.isGenerated(source.fileName)) return undefined;
  const generic = exportsOf(editor, source).find((each) => resolveAlias(editor, each) === symbol);
  if (!generic) return undefined;
  const textSpan = { start: node.getStart(), length: node.getWidth() };
  return { generic: generic.name, textSpan, isAlias: node.text !== generic.name };
}

/** Where each generated module in the editor's program exports a generic. */
export function exportsOfGeneric(editor: Editor, generic: string): Position[] {
  return editor.program
    .getSourceFiles()
    .filter(({ fileName }) => editor.isGenerated(fileName))
    .flatMap((source) => exportsOf(editor, source).filter(({ name }) => name === generic))
    .flatMap((symbol) => positionOf(editor, symbol) ?? []);
}

/** Where an adapter's name is declared, or imported into its tag's file. */
function bindingOf(editor: Editor, tag: NameInTag): Position | undefined {
  if (tag.names !== "adapter") return undefined;
  const { Value, Alias } = editor.compiler.SymbolFlags;
  const checker = editor.program.getTypeChecker();
  const [first = "", ...members] = [...tag.qualifiers, tag.name];
  const symbol = members.reduce(
    (holder, member) =>
      holder && checker.getTypeOfSymbol(resolveAlias(editor, holder)).getProperty(member),
    checker.resolveName(first, editor.program.getSourceFile(tag.file), Value | Alias, true),
  );
  return symbol && positionOf(editor, symbol);
}

/** The `@symmetric` tags whose adapter is declared or imported at one of these spans. */
export function adapterTagsOf(editor: Editor, spans: readonly ts.DocumentSpan[]): NameInTag[] {
  return editor.namesInTags().filter((tag) => {
    const binding = bindingOf(editor, tag);
    return spans.some(
      ({ fileName, textSpan }) => fileName === binding?.file && textSpan.start === binding.offset,
    );
  });
}

/** The position to ask the editor's own features about: for an adapter in a tag, its binding. */
export function inCode(editor: Editor, file: string, offset: number): Position {
  const tag = nameInTagAt(editor, file, offset);
  return (tag && bindingOf(editor, tag)) ?? { file, offset };
}

function positionOf({ compiler }: Editor, symbol: ts.Symbol): Position | undefined {
  const name = compiler.getNameOfDeclaration(symbol.declarations?.[0]);
  return name && { file: name.getSourceFile().fileName, offset: name.getStart() };
}

function exportsOf({ program }: Editor, source: ts.SourceFile): ts.Symbol[] {
  const checker = program.getTypeChecker();
  const module = checker.getSymbolAtLocation(source);
  return module ? checker.getExportsOfModule(module) : [];
}

function resolveAlias({ compiler, program }: Editor, symbol: ts.Symbol): ts.Symbol {
  const isAlias = (symbol.flags & compiler.SymbolFlags.Alias) !== 0;
  return isAlias ? program.getTypeChecker().getAliasedSymbol(symbol) : symbol;
}

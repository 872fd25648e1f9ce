import type ts from "typescript";
import type { Method } from "../../../dispatch/model/generic.js";
import type { Place } from "../../../dispatch/source/place.js";
import { declarationsOfGeneric } from "../../../pipeline/queries/tag-names.js";
import { uniqueBy } from "../../../util/lists.js";
import type { Editor } from "../editor.js";
import {
  adapterTagsOf,
  exportsOfGeneric,
  genericAt,
  inCode,
  nameInTagAt,
  spanOf,
} from "../names.js";

/** From a call, the methods that it can reach. From a tag, the `@generic`, or else the methods. */
export function definitionAndSpan(
  editor: Editor,
  file: string,
  offset: number,
): ts.DefinitionInfoAndBoundSpan | undefined {
  const { service, state } = editor;
  const tag = nameInTagAt(editor, file, offset);
  if (tag?.names === "adapter") {
    const at = inCode(editor, file, offset);
    const definitions = service.getDefinitionAtPosition(at.file, at.offset);
    return { definitions, textSpan: spanOf(tag) };
  }
  if (tag) {
    const { built } = state();
    const contracts = (built ? declarationsOfGeneric(built, tag.name) : []).filter(({ tags }) =>
      tags.contractOf.includes(tag.name),
    );
    const targets = contracts.length > 0 ? contracts : (editor.planOf(tag.name)?.methods ?? []);
    return { definitions: definitionsOf(editor, targets), textSpan: spanOf(tag) };
  }
  const own = service.getDefinitionAndBoundSpan(file, offset);
  if (!own?.definitions?.some(({ fileName }) => editor.isGenerated(fileName))) return own;
  const methods = editor.callAt(file, offset)?.reachable() ?? [];
  return methods.length > 0 ? { ...own, definitions: definitionsOf(editor, methods) } : own;
}

/** Rename and find-references ask this too, with further arguments, to search other projects. */
export function definition(
  editor: Editor,
  file: string,
  offset: number,
  ...internal: []
): readonly ts.DefinitionInfo[] | undefined {
  if (internal.length === 0) return definitionAndSpan(editor, file, offset)?.definitions;
  const named = genericAt(editor, file, offset);
  const [exported] = named && !named.isAlias ? exportsOfGeneric(editor, named.generic) : [];
  const at = exported ?? inCode(editor, file, offset);
  return editor.service.getDefinitionAtPosition(at.file, at.offset, ...internal);
}

export function implementations(
  editor: Editor,
  file: string,
  offset: number,
): readonly ts.ImplementationLocation[] | undefined {
  const named = genericAt(editor, file, offset);
  const plan = named && editor.planOf(named.generic);
  if (!plan) return editor.service.getImplementationAtPosition(file, offset);
  return definitionsOf(editor, plan.methods).map((each) => ({
    ...each,
    displayParts: [{ kind: "functionName", text: each.name }],
  }));
}

export function references(
  editor: Editor,
  file: string,
  offset: number,
): ts.ReferencedSymbol[] | undefined {
  const named = genericAt(editor, file, offset);
  const plan = named && editor.planOf(named.generic);
  if (plan) {
    const { name } = plan.generic;
    const tags = editor.namesInTags().filter((tag) => tag.names === "generic" && tag.name === name);
    const found = [
      ...tags.map((tag) => ({ fileName: tag.file, textSpan: spanOf(tag), isWriteAccess: true })),
      ...usesOf(editor, name),
    ];
    const [declared] = definitionsOf(editor, plan.methods);
    const at = { fileName: file, textSpan: named.textSpan };
    const displayParts = [{ kind: "functionName", text: name }];
    return (
      declared && [{ definition: { ...declared, ...at, name, displayParts }, references: found }]
    );
  }

  const at = inCode(editor, file, offset);
  const own = editor.service.findReferences(at.file, at.offset);
  const [first, ...others] = own ?? [];
  if (!own || !first) return own;
  const spans = own.flatMap((each) => each.references);
  const added = adapterTagsOf(editor, spans).map((tag) => ({
    fileName: tag.file,
    textSpan: spanOf(tag),
    isWriteAccess: false,
  }));
  const plans = editor.state().built?.plans ?? [];
  const isWanted = (method: Method): boolean =>
    spans.some((span) => declares(editor, span, method));
  const served = plans.filter(({ methods }) => methods.some(isWanted));
  if (served.length + added.length === 0) return own;
  added.push(...served.flatMap(({ generic }) => usesReaching(editor, generic.name, isWanted)));
  return [{ ...first, references: [...first.references, ...added] }, ...others]
    .map((each) => ({ ...each, references: handWritten(editor, each.references) }))
    .filter((each) => each.references.length > 0);
}

/** The calls that can reach some of a generic's methods, and the places that pass the generic on. */
function usesReaching(
  editor: Editor,
  generic: string,
  isWanted: (method: Method) => boolean,
): ts.ReferenceEntry[] {
  const { compiler } = editor;
  const uses = usesOf(editor, generic).filter(({ fileName, textSpan }) => {
    const node = editor.nodeAt(fileName, textSpan.start);
    if (!node || !compiler.isIdentifier(node)) return false;
    const { parent } = node;
    if (compiler.isPropertyAccessExpression(parent) && parent.expression === node)
      return !["add", "methods", "which"].includes(parent.name.text);
    return !compiler.isImportOrExportSpecifier(parent) && !compiler.isTypeQueryNode(parent);
  });
  const files = uses.map(({ fileName }) => fileName);
  return uses.filter(
    ({ fileName, textSpan }) =>
      editor.callAt(fileName, textSpan.start, files)?.reachable().some(isWanted) ?? true,
  );
}

function usesOf(editor: Editor, generic: string): ts.ReferenceEntry[] {
  const found = exportsOfGeneric(editor, generic).flatMap(
    ({ file, offset }) => editor.service.getReferencesAtPosition(file, offset) ?? [],
  );
  return handWritten(editor, found);
}

/** Each span once, and none in generated code. */
export function handWritten<T extends ts.DocumentSpan>(editor: Editor, spans: readonly T[]): T[] {
  return uniqueBy(spans, startOfSpan).filter(({ fileName }) => !editor.isGenerated(fileName));
}

/** Whether a span is a method's name, or the `default` of one that has none. */
function declares(
  editor: Editor,
  { fileName, textSpan }: ts.DocumentSpan,
  method: Method,
): boolean {
  if (fileName !== editor.host.toHostPath(method.place.file)) return false;
  const { start } = editor.nameSpanOf(method).textSpan;
  const before = editor.program.getSourceFile(fileName)?.text.slice(start, textSpan.start);
  return textSpan.start === start || (textSpan.start > start && before?.trim() === "export");
}

/** A mirror, or a variant of a `@diagonal` method, stands where the written method does. */
function definitionsOf(
  editor: Editor,
  targets: readonly { name: string; place: Place }[],
): ts.DefinitionInfo[] {
  const { ScriptElementKind } = editor.compiler;
  const all = targets.map((target) => ({
    ...editor.nameSpanOf(target),
    name: target.name,
    kind: ScriptElementKind.functionElement,
    containerName: "",
    containerKind: ScriptElementKind.unknown,
  }));
  return uniqueBy(all, startOfSpan);
}

export function startOfSpan({ fileName, textSpan }: ts.DocumentSpan): string {
  return `${fileName}:${textSpan.start}`;
}

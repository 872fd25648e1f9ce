import path from "node:path";
import type ts from "typescript";
import { formatPlace } from "../../../diagnostics/format.js";
import { notGenerated, RENAME_REFUSALS } from "../../../diagnostics/messages/editor.js";
import { declarationsOfGeneric, type NameInTag } from "../../../pipeline/queries/tag-names.js";
import { stemOf } from "../../../project/project.js";
import { uniqueBy } from "../../../util/lists.js";
import { placeOf } from "../../host.js";
import type { Editor } from "../editor.js";
import {
  adapterTagsOf,
  exportsOfGeneric,
  genericAt,
  inCode,
  nameInTagAt,
  spanOf,
} from "../names.js";
import { handWritten, startOfSpan } from "./navigation.js";

export function renameInfo(
  editor: Editor,
  file: string,
  offset: number,
  preferences: ts.UserPreferences,
): ts.RenameInfo {
  const named = genericAt(editor, file, offset);
  if (!named || named.isAlias) {
    const [tag, at] = [nameInTagAt(editor, file, offset), inCode(editor, file, offset)];
    const own = editor.service.getRenameInfo(at.file, at.offset, preferences);
    return tag && own.canRename ? { ...own, triggerSpan: spanOf(tag) } : own;
  }
  const refusal = refusalToRename(editor, named.generic);
  if (refusal !== undefined) return { canRename: false, localizedErrorMessage: refusal };
  return {
    canRename: true,
    displayName: named.generic,
    fullDisplayName: named.generic,
    kind: editor.compiler.ScriptElementKind.functionElement,
    kindModifiers: "export",
    triggerSpan: named.textSpan,
  };
}

function refusalToRename(editor: Editor, generic: string): string | undefined {
  const { built, diagnostics } = editor.state();
  const { cwd } = editor.host;
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  if (!built) return errors[0]?.message ?? RENAME_REFUSALS.untagged(generic);
  const declarations = declarationsOfGeneric(built, generic);
  const tags = tagsNaming(editor, generic);
  const files = new Set(tags.map(({ declaration }) => declaration.file));
  const foreign = declarations.find(({ isOwn, place }) => !isOwn || !files.has(place.file));
  if (foreign) return RENAME_REFUSALS.foreign(generic, foreign.package);

  const [faulty] = errors.flatMap((each) => (each.code === "bad-tag" && placeOf(each)) || []);
  if (faulty) return RENAME_REFUSALS.faultyTag(formatPlace(faulty, cwd));
  if (tags.length === 0) return RENAME_REFUSALS.untagged(generic);
  const shared = tags.find((tag) => isShared(editor, tag));
  if (shared) return RENAME_REFUSALS.sharedTag(generic, formatPlace(shared.declaration, cwd));
  // The editor finds the uses through the generated module.
  return exportsOfGeneric(editor, generic).length === 0 ? notGenerated(generic) : undefined;
}

export function renameLocations(
  editor: Editor,
  file: string,
  offset: number,
  inStrings: boolean,
  inComments: boolean,
  preferences: ts.UserPreferences,
): readonly ts.RenameLocation[] | undefined {
  const { service } = editor;
  const named = genericAt(editor, file, offset);
  if (named && !named.isAlias) {
    const { generic } = named;
    // Without prefixes the editor renames through re-exports, and leaves no `new as old` behind.
    const uses = exportsOfGeneric(editor, generic).flatMap(
      (at) => service.findRenameLocations(at.file, at.offset, inStrings, inComments, {}) ?? [],
    );
    return handWritten(editor, [
      ...tagsNaming(editor, generic).map(locationInTag),
      ...uses.map((use) => keepingShorthand(editor, use, generic)),
      ...importsOfPart(editor, generic),
    ]);
  }
  const at = inCode(editor, file, offset);
  const own = service.findRenameLocations(at.file, at.offset, inStrings, inComments, preferences);
  if (!own) return own;
  // In `import { new as old }`, the name that a tag uses stays.
  const renamed = own.filter(({ suffixText }) => suffixText === undefined);
  const all = [...own, ...adapterTagsOf(editor, renamed).map(locationInTag)];
  return keepingImpliedNames(editor, uniqueBy(all, startOfSpan));
}

function tagsNaming(editor: Editor, generic: string): NameInTag[] {
  return editor.namesInTags().filter(({ names, name }) => names === "generic" && name === generic);
}

/** A bare `@method` above `export const { a, b } = suite()` implies two names. */
function isShared(editor: Editor, { file, start }: NameInTag): boolean {
  return editor.namesInTags().filter((tag) => tag.file === file && tag.start === start).length > 1;
}

function locationInTag(tag: NameInTag): ts.RenameLocation {
  const textSpan = { start: tag.start + tag.length, length: 0 };
  return tag.isImplied
    ? { fileName: tag.file, textSpan, prefixText: " " }
    : { fileName: tag.file, textSpan: spanOf(tag) };
}

/** In the object `{ add }`, the one word is also the name of a property. */
function keepingShorthand(editor: Editor, use: ts.RenameLocation, name: string): ts.RenameLocation {
  const parent = editor.nodeAt(use.fileName, use.textSpan.start)?.parent;
  const isShorthand = parent && editor.compiler.isShorthandPropertyAssignment(parent);
  return isShorthand ? { ...use, prefixText: `${name}: ` } : use;
}

/** Under `split`, a generic's name is in the path of its own module too. */
function importsOfPart(editor: Editor, generic: string): ts.RenameLocation[] {
  const stemIn = (file: string): string => path.basename(stemOf(file));
  const parts = exportsOfGeneric(editor, generic).filter(
    ({ file }) =>
      stemIn(file).replace(/-\d+$/, "") === generic && editor.hasGeneratedName(path.dirname(file)),
  );
  return parts.flatMap(({ file }) =>
    editor.service.getFileReferences(file).flatMap(({ fileName, textSpan: { start, length } }) => {
      const specifier = editor.program.getSourceFile(fileName)?.text.slice(start, start + length);
      const at = specifier?.lastIndexOf(`/${stemIn(file)}`) ?? -1;
      const textSpan = { start: start + at + 1, length: stemIn(file).length };
      return at < 0 ? [] : [{ fileName, textSpan }];
    }),
  );
}

/**
 * Renaming the function under a bare `@method` must not move it to another generic, so the old name
 * goes into the tag. Every edit of a rename holds the new name, so the next one is stretched to do
 * it.
 */
function keepingImpliedNames(
  editor: Editor,
  locations: readonly ts.RenameLocation[],
): ts.RenameLocation[] {
  const result = locations.toSorted((a, b) => a.textSpan.start - b.textSpan.start);
  for (const tag of editor.namesInTags().filter(({ isImplied }) => isImplied)) {
    const text = editor.program.getSourceFile(tag.file)?.text ?? "";
    const declared = editor.nameSpanOf({ name: "", place: tag.declaration }).textSpan.start;
    const isDeclaration = ({ fileName, textSpan }: ts.RenameLocation): boolean =>
      fileName === tag.file && textSpan.start + textSpan.length === declared;
    if (!locations.some(isDeclaration) || isShared(editor, tag)) continue;
    const start = tag.start + tag.length;
    const index = result.findIndex(
      ({ fileName, textSpan }) => fileName === tag.file && textSpan.start >= start,
    );
    const next = result[index];
    if (!next) continue;
    result[index] = {
      ...next,
      textSpan: { start, length: next.textSpan.start + next.textSpan.length - start },
      prefixText: ` ${tag.name}${text.slice(start, next.textSpan.start)}${next.prefixText ?? ""}`,
    };
  }
  return result;
}

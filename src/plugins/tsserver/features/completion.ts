import type ts from "typescript";
import { WARNING_CODES } from "../../../diagnostics/diagnostic.js";
import { CARRIED_PREFIX } from "../../../dispatch/model/manifest.js";
import { OUR_TAGS, type Typing, typingAtEndOf } from "../../../pipeline/queries/tag-names.js";
import type { Editor } from "../editor.js";
import { withImportsOfParts } from "./auto-import.js";

export function completions(
  editor: Editor,
  file: string,
  offset: number,
  options: ts.GetCompletionsAtPositionOptions | undefined,
  formatting?: ts.FormatCodeSettings,
): ts.CompletionInfo | undefined {
  const preferences = withImportsOfParts(editor, options);
  const own = editor.service.getCompletionsAtPosition(file, offset, preferences, formatting);
  const typing = typingAt(editor, file, offset);
  const words = typing && wordsFor(editor, typing, file, offset);
  if (!typing || !words) {
    // What a library exports for dependents' generated code is not for people.
    const entries = own?.entries.filter(({ name }) => !name.startsWith(CARRIED_PREFIX)) ?? [];
    return own && { ...own, entries };
  }

  const { keyword, functionElement } = editor.compiler.ScriptElementKind;
  const kind = typing.tag === undefined || typing.tag === "allow" ? keyword : functionElement;
  // A code has hyphens, at which an editor would end the word.
  const replacementSpan = { start: offset - typing.typed.length, length: typing.typed.length };
  const ours = words.map((name) => ({ name, kind, sortText: "10", replacementSpan }));
  const others = typing.tag === undefined ? (own?.entries ?? []) : [];
  return {
    isGlobalCompletion: false,
    isMemberCompletion: false,
    isNewIdentifierLocation: typing.tag !== undefined,
    entries: [...ours, ...others.filter(({ name }) => !words.includes(name))],
  };
}

function typingAt({ service, program }: Editor, file: string, offset: number): Typing | undefined {
  const comment = service.getSpanOfEnclosingComment(file, offset, true);
  const before = comment && program.getSourceFile(file)?.text.slice(comment.start, offset);
  return before?.startsWith("/**") ? typingAtEndOf(before) : undefined;
}

function wordsFor(
  editor: Editor,
  { tag, position }: Typing,
  file: string,
  offset: number,
): readonly string[] | undefined {
  if (tag === undefined) return OUR_TAGS;
  if (tag === "allow") return WARNING_CODES;
  if (tag === "conversion") return genericsBeside(editor, file, offset);
  if (position > 0) return undefined;
  if (tag === "symmetric") return adaptersIn(editor, file);
  return tag === "method" || tag === "generic" ? genericsBeside(editor, file, offset) : undefined;
}

/** The generics, but for one that the half-typed name at this offset has made. */
function genericsBeside(editor: Editor, file: string, offset: number): string[] {
  const tags = editor.namesInTags();
  const typed = tags.find(
    (tag) => tag.file === file && tag.start <= offset && offset <= tag.start + tag.length + 1,
  );
  const isOnlyHere = ({ place }: { place: unknown }): boolean => place === typed?.declaration;
  return (editor.state().built?.analysis.generics ?? [])
    .filter(
      ({ name, methods, contract }) =>
        name !== typed?.name || ![...methods, ...(contract ? [contract] : [])].every(isOnlyHere),
    )
    .map(({ name }) => name);
}

/** The file's own and imported functions that take one argument. */
function adaptersIn({ compiler, program }: Editor, file: string): string[] {
  const [source, checker] = [program.getSourceFile(file), program.getTypeChecker()];
  const { Function, Variable, Alias } = compiler.SymbolFlags;
  const takesOne = ({ parameters: [first, ...others] }: ts.Signature): boolean =>
    first !== undefined &&
    others.every(
      ({ valueDeclaration: node }) =>
        node && compiler.isParameter(node) && checker.isOptionalParameter(node),
    );
  return (source ? checker.getSymbolsInScope(source, Function | Variable | Alias) : [])
    .filter((symbol) => symbol.declarations?.[0]?.getSourceFile() === source)
    .filter((symbol) => {
      const type = checker.getTypeOfSymbol(checker.getExportSymbolOfSymbol(symbol));
      return type.getCallSignatures().some(takesOne);
    })
    .map(({ name }) => name);
}

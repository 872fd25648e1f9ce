import type ts from "typescript";
import { describeMethod } from "../../../dispatch/model/display.js";
import type { Method } from "../../../dispatch/model/generic.js";
import { uniqueBy } from "../../../util/lists.js";
import type { Editor } from "../editor.js";
import { inCode, nameInTagAt, spanOf } from "../names.js";

export function hover(
  editor: Editor,
  file: string,
  offset: number,
  ...settings: [maximumLength?: number]
): ts.QuickInfo | undefined {
  const { service } = editor;
  const tag = nameInTagAt(editor, file, offset);
  if (tag?.names === "generic") return hoverOnGeneric(editor, tag.name, spanOf(tag));
  const at = inCode(editor, file, offset);
  const own = service.getQuickInfoAtPosition(at.file, at.offset, ...settings);
  if (own && tag) return { ...own, textSpan: spanOf(tag) };

  const isGenerated = ({ fileName }: ts.DefinitionInfo): boolean => editor.isGenerated(fileName);
  if (!own || !service.getDefinitionAtPosition(file, offset)?.some(isGenerated)) return own;
  const methods = editor.callAt(file, offset)?.reachable() ?? [];
  if (methods.length === 0) return own;

  // An overload ends in a link to its method, which need not be the one that runs.
  const link = own.tags?.findLast(({ name }) => name === "see");
  const linked = link?.text?.find((part) => "target" in part) as
    ts.JSDocLinkDisplayPart | undefined;
  const isLinked = (method: Method): boolean => {
    const { fileName, textSpan } = editor.nameSpanOf(method);
    const distance = textSpan.start - (linked?.target.textSpan.start ?? 0);
    return (
      fileName === linked?.target.fileName &&
      distance >= 0 &&
      distance < linked.target.textSpan.length
    );
  };
  const isOfAnother = linked !== undefined && !methods.some(isLinked);
  const documentation = isOfAnother ? [] : (own.documentation ?? []);
  return {
    ...own,
    documentation: withMethods(editor, documentation, "This call can run:", methods),
    tags: isOfAnother ? [] : (own.tags ?? []).filter((each) => !linked || each !== link),
  };
}

function hoverOnGeneric(
  editor: Editor,
  name: string,
  textSpan: ts.TextSpan,
): ts.QuickInfo | undefined {
  const plan = editor.planOf(name);
  const contract = plan?.generic.contract?.documentation.join("\n") ?? "";
  return (
    plan && {
      kind: editor.compiler.ScriptElementKind.functionElement,
      kindModifiers: "export",
      textSpan,
      displayParts: [text("(generic) "), { kind: "functionName", text: name }],
      documentation: withMethods(editor, [text(contract)], "Methods:", plan.methods),
    }
  );
}

/** Documentation, then a list of links to methods, each with the first line of its own. */
function withMethods(
  editor: Editor,
  documentation: readonly ts.SymbolDisplayPart[],
  heading: string,
  methods: readonly Method[],
): ts.SymbolDisplayPart[] {
  const shown = documentation.map((part) => part.text).join("");
  const items = uniqueBy(methods, describeMethod).flatMap((method) => {
    const [summary = ""] = method.documentation;
    const link: ts.JSDocLinkDisplayPart = {
      kind: "linkName",
      text: describeMethod(method),
      target: editor.nameSpanOf(method),
    };
    return [
      text("\n- "),
      { kind: "link", text: "{@linkcode " },
      link,
      { kind: "link", text: "}" },
      ...(shown.startsWith(summary) || summary.startsWith("@") ? [] : [text(` ${summary}`)]),
    ];
  });
  return [...documentation, text(`${shown && "\n\n"}${heading}`), ...items];
}

function text(content: string): ts.SymbolDisplayPart {
  return { kind: "text", text: content };
}

import { ts } from "ts-morph";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { withImport } from "../../diagnostics/messages/sources.js";
import type { Place } from "../../dispatch/source/place.js";
import { isGeneratedText } from "../../project/output-file.js";
import { relativeSpecifiers } from "../names/specifiers.js";
import { jsDocOf } from "../names/symbols.js";
import { isTypeScript } from "../names/type-text.js";
import type { Loaded } from "../program/load.js";
import { isJSDocAlias } from "../tags/leading.js";
import { importing, nodeAt } from "./edits.js";
import { specifierFrom, typeImport } from "./file-scope.js";

/** Shows the import to add, where a type does not resolve because its name was never imported. */
export function withMissingImport(diagnostic: Diagnostic, loaded: Loaded): Diagnostic {
  const { program, checker, origins } = loaded;
  const { survey } = origins.own.sources;
  const source = program.getSourceFile(diagnostic.file ?? "");
  if (diagnostic.code !== "unresolved-type" || !source || !survey.files.includes(source.fileName))
    return diagnostic;
  const node = nodeAt(diagnostic as Place, source);
  const name = ts.isTypeReferenceNode(node) ? node.typeName : node;
  const meaning = ts.SymbolFlags.Type | ts.SymbolFlags.Value | ts.SymbolFlags.Alias;
  if (!ts.isIdentifier(name) || checker.resolveName(name.text, name, meaning, false))
    return diagnostic;

  const [home, rival] = survey.files.filter((file) => {
    const text = origins.resolver.host.readFile(file);
    return (
      text?.includes(name.text) && !isGeneratedText(text) && declaresType(file, text, name.text)
    );
  });
  if (home === undefined || rival !== undefined) {
    const form = typeImport(source, [name.text], "./its-file.js");
    return isTypeScript(source) ? diagnostic : withImport(diagnostic, form, []);
  }
  const specifier = specifierFrom(source, relativeSpecifiers(origins)(home), loaded);
  const isDefault =
    declaresType(home, origins.resolver.host.readFile(home) ?? "", name.text) === "default";
  const line = typeImport(source, [isDefault ? `default as ${name.text}` : name.text], specifier);
  return withImport(diagnostic, line, importing(source, [line]));
}

/** How a file that is not in the program exports a type of its own, if it does. */
function declaresType(file: string, text: string, name: string): "named" | "default" | undefined {
  const source = ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true);
  const isNamed = (node: ts.Node): boolean =>
    ts.getNameOfDeclaration(node as ts.Declaration)?.getText() === name;
  const isType = (node: ts.Node): boolean =>
    ts.isClassDeclaration(node) ||
    ts.isInterfaceDeclaration(node) ||
    ts.isTypeAliasDeclaration(node) ||
    ts.isEnumDeclaration(node);
  const declaration = source.statements.find((node) => isType(node) && isNamed(node));
  if (!declaration) {
    const comments = [...source.statements, source.endOfFileToken].flatMap(jsDocOf);
    const isAlias = comments.some(({ tags }) =>
      tags?.some((tag) => isJSDocAlias(tag) && isNamed(tag)),
    );
    return isAlias && !isTypeScript(source) ? "named" : undefined;
  }
  const isDefault = (node: ts.Statement): boolean =>
    ts.isExportAssignment(node) && node.expression.getText() === name;
  const flags = ts.getCombinedModifierFlags(declaration as ts.DeclarationStatement);
  if (flags & ts.ModifierFlags.Default || source.statements.some(isDefault)) return "default";
  const isListed = (node: ts.Node): boolean =>
    ((ts.isExportSpecifier(node) || ts.isShorthandPropertyAssignment(node)) && isNamed(node)) ||
    (ts.isPropertyAccessExpression(node) && node.getText().endsWith(`exports.${name}`)) ||
    ts.forEachChild(node, isListed) === true;
  return flags & ts.ModifierFlags.Export || isListed(source) ? "named" : undefined;
}

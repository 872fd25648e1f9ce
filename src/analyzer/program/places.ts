import { ts } from "ts-morph";
import type { Place } from "../../dispatch/source/place.js";

export function placeAt(source: ts.SourceFile, start: number, length: number): Place {
  const { line, character } = source.getLineAndCharacterOfPosition(start);
  const lineText = source.text.slice(start - character, source.getLineEndOfPosition(start));
  return { file: source.fileName, line: line + 1, column: character + 1, length, lineText };
}

export function placeOf(node: ts.Node): Place {
  return placeAt(node.getSourceFile(), node.getStart(), node.getWidth());
}

/** From where a declaration starts, modifiers included, to the end of its name. */
export function placeOfDeclaration(declaration: ts.Node): Place {
  const isVariable =
    ts.isVariableDeclaration(declaration) && ts.isVariableStatement(declaration.parent.parent);
  const start = (isVariable ? declaration.parent.parent : declaration).getStart();
  const { end } = ts.getNameOfDeclaration(declaration as ts.Declaration) ?? declaration;
  return placeAt(declaration.getSourceFile(), start, Math.max(1, end - start));
}

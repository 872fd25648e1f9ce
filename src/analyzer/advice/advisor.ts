import { ts } from "ts-morph";
import type { Advisor } from "../../diagnostics/advisor.js";
import { isInstalled } from "../../project/paths.js";
import type { Declared } from "../declared.js";
import { sourceOf } from "../generic-types/compiled-types.js";
import type { References } from "../names/references.js";
import { declarationOf } from "../names/symbols.js";
import type { Loaded } from "../program/load.js";
import { placeOfDeclaration } from "../program/places.js";
import { isLibFile } from "../program/source-files.js";
import { exportEdits, nodeAt } from "./edits.js";
import { StubWriter } from "./stubs.js";

/** The part of an advisor that needs only the program. */
export function editorOf({ program, origins }: Loaded): Pick<Advisor, "isEditable" | "exporting"> {
  return {
    isEditable: ({ file }) => !isInstalled(file, origins.own.sources.project.directory),
    exporting: (place) => {
      const source = program.getSourceFile(place.file);
      const node = source && nodeAt(place, source);
      const list = node && ts.isVariableStatement(node) ? node.declarationList : node;
      if (!list || !ts.isVariableDeclarationList(list))
        return exportEdits(list && declaredBy(list));
      return exportEdits(list.declarations[0]);
    },
  };
}

function declaredBy(node: ts.Node): ts.Node {
  return ts.isIdentifier(node) ? node.parent : node;
}

export function advisorOf(
  loaded: Loaded,
  references: References,
  declarations: readonly Declared[],
): Advisor {
  const names = declarations.flatMap(({ name, tags }) => [
    name,
    ...tags.methodOf,
    ...tags.contractOf,
  ]);
  const stubs = new StubWriter(loaded, references, names);
  return {
    ...editorOf(loaded),
    placeOf: (type) => {
      const { aliasSymbol, symbol } = sourceOf(type);
      const named = aliasSymbol ?? (symbol as ts.Symbol | undefined);
      const declaration = named && declarationOf(named);
      const isUsers = declaration && !isLibFile(declaration.getSourceFile().fileName);
      return isUsers ? placeOfDeclaration(declaration) : undefined;
    },
    suggest: (some, near) => stubs.suggest(some, near),
  };
}

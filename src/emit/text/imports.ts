import { WHOLE_MODULE } from "../../dispatch/source/reference.js";
import { isIdentifier } from "../../util/identifiers.js";
import { groupBy, sortBy } from "../../util/lists.js";
import { quote } from "./code.js";

/** One export of another module, under the name that it gets in this one. */
interface Binding {
  /** As in an `ImportedReference`. */
  readonly exported: string;
  readonly name: string;
  readonly isValue: boolean;
}

function exportName(name: string): string {
  return isIdentifier(name) ? name : quote(name);
}

/** The statements that import some bindings of one module. */
export function importStatements(specifier: string, bindings: readonly Binding[]): string[] {
  const named = sortBy(bindings.filter(isNamed), ({ name }) => name.toLowerCase());
  const hasValue = named.some(({ isValue }) => isValue);
  const list = named.map((each) => (hasValue && !each.isValue ? "type " : "") + renaming(each));
  return [
    ...bindings.filter((each) => !isNamed(each)).map((each) => loneImport(specifier, each)),
    ...(named.length > 0
      ? [`import ${modifier(hasValue)}{ ${list.join(", ")} } from ${quote(specifier)};`]
      : []),
  ];
}

/** The statements that export some bindings of one module again. */
export function reExportStatements(specifier: string, bindings: readonly Binding[]): string[] {
  const from = `from ${quote(specifier)};`;
  const named = sortBy(bindings.filter(isNamed), ({ name }) => name);
  return [
    // Compiled to CommonJS, `export { default as x } from` is a getter that Node does not detect,
    // and `export * as x from` is refused for a module with `export =`.
    ...bindings
      .filter((each) => !isNamed(each))
      .flatMap((each) => [
        loneImport(specifier, each),
        `export ${modifier(each.isValue)}{ ${each.name} };`,
      ]),
    ...[...groupBy(named, ({ isValue }) => isValue)].map(
      ([isValue, some]) =>
        `export ${modifier(isValue)}{ ${some.map(renaming).join(", ")} } ${from}`,
    ),
  ];
}

/** Whether it stands between braces. */
function isNamed({ exported }: Binding): boolean {
  return !["*", "default", WHOLE_MODULE].includes(exported);
}

function loneImport(specifier: string, { exported, name, isValue }: Binding): string {
  const lead = `import ${modifier(isValue)}`;
  if (exported === WHOLE_MODULE) return `${lead}${name} = require(${quote(specifier)});`;
  return `${lead}${exported === "*" ? "* as " : ""}${name} from ${quote(specifier)};`;
}

function renaming({ exported, name }: Binding): string {
  return exported === name ? name : `${exportName(exported)} as ${name}`;
}

function modifier(isValue: boolean): string {
  return isValue ? "" : "type ";
}

import type { ts } from "ts-morph";
import { isLibFile } from "../program/source-files.js";

/** The parts of the standard library that some supported run times lack. */
const NOT_EVERYWHERE = /\/lib\.(es202[4-9]|es20[3-9]|esnext|scripthost)[^/]*$/;

/**
 * The members that identify a standard interface. Those that later editions added are left out, or
 * a `Set` would be no `ReadonlySet` wherever it has no `union` yet.
 */
export function withoutNewcomers(properties: ts.Symbol[], type: ts.Type): ts.Symbol[] {
  const filesOf = (symbol: ts.Symbol | undefined): string[] =>
    symbol?.declarations?.map((each) => each.getSourceFile().fileName) ?? [];
  if (!filesOf(type.getSymbol()).some(isLibFile)) return properties;
  const isNewcomer = (property: ts.Symbol): boolean => {
    const files = filesOf(property);
    return files.length > 0 && files.every((file) => isLibFile(file) && NOT_EVERYWHERE.test(file));
  };
  const settled = properties.filter((property) => !isNewcomer(property));
  return settled.length > 0 ? settled : properties;
}

import path from "node:path";
import { ts } from "ts-morph";
import type { Report } from "../../diagnostics/diagnostic.js";
import { notExported, twoCopies } from "../../diagnostics/messages/packages.js";
import { installedPackageOf } from "../../project/paths.js";
import { groupBy } from "../../util/lists.js";
import { editorOf } from "../advice/advisor.js";
import type { Declared } from "../declared.js";
import { isList } from "../inspection/inspect.js";
import type { References } from "../names/references.js";
import { declarationOf } from "../names/symbols.js";
import type { Loaded } from "../program/load.js";
import { buildOf } from "./builds.js";

/**
 * Removes duplicates, and reports what cannot be imported. A package that is installed twice, or
 * built in two formats, declares everything twice. The nearest copy is kept, and another only if it
 * has classes of its own.
 */
export function importableOnce(
  all: readonly Declared[],
  loaded: Loaded,
  references: References,
  report: Report,
): Declared[] {
  const { checker } = loaded;
  const copyOf = (file: string): string => {
    const directory =
      references.packageAround(file)?.dependency?.packageJson.directory ??
      installedPackageOf(file)?.directory;
    return directory === undefined ? "" : buildOf(file, directory) + path.extname(file);
  };
  const parameterTypes = ({ signature }: Declared): ts.Type[] =>
    signature.parameters.map((parameter) => checker.getTypeOfSymbol(parameter));
  const identity = (each: Declared): string => {
    const { methodOf, contractOf } = each.tags;
    const types =
      contractOf.length > 0 ? [] : parameterTypes(each).map((type) => checker.typeToString(type));
    return JSON.stringify([each.package, each.name, methodOf, contractOf, types]);
  };
  const remoteness = ({ reference, place }: Declared): number =>
    reference.kind === "imported" ? Number(copyOf(reference.file) !== copyOf(place.file)) : 2;
  const takesOwnClass = (each: Declared): boolean =>
    classesIn(parameterTypes(each), checker).some(
      (node) => copyOf(node.getSourceFile().fileName) === copyOf(each.place.file),
    );

  const dropped = new Set<Declared>();
  const clashing = new Set<string>();
  const repeats = [
    ...groupBy(
      all.filter(({ isOwn }) => !isOwn),
      identity,
    ).values(),
  ].flatMap((twins) => {
    const [nearest, ...others] = twins.toSorted((a, b) => remoteness(a) - remoteness(b)) as [
      Declared,
    ];
    return (others as Declared[])
      .filter(({ place }) => copyOf(place.file) !== copyOf(nearest.place.file))
      .map((other) => ({ nearest, other }));
  });
  for (const { nearest, other } of repeats) {
    const [generic] = other.tags.contractOf;
    const isDistinct = other.reference.kind !== "hidden" && takesOwnClass(other);
    if (!isDistinct) dropped.add(other);
    else if (generic !== undefined) {
      clashing.add(copyOf(other.place.file));
      report(twoCopies(other.place, generic, other.package, nearest.place));
    }
  }

  const kept = all.filter((each) => !dropped.has(each) && !clashing.has(copyOf(each.place.file)));
  for (const { reference } of kept)
    if (reference.kind === "hidden") report(notExported(reference, editorOf(loaded)));
  return kept.filter(({ reference }) => reference.kind !== "hidden");
}

/** The classes among some types, their members, elements and constraints. */
function classesIn(types: readonly ts.Type[], checker: ts.TypeChecker): ts.Declaration[] {
  const all = new Set(types);
  for (const type of all) {
    if (type.isUnionOrIntersection()) for (const member of type.types) all.add(member);
    if (isList(type, checker))
      for (const item of checker.getTypeArguments(type as ts.TypeReference)) all.add(item);
    const bound = checker.getBaseConstraintOfType(type);
    if (bound) all.add(bound);
  }
  return [...all].flatMap((type) => {
    const symbol = type.getSymbol();
    return (symbol && symbol.flags & ts.SymbolFlags.Class && declarationOf(symbol)) || [];
  });
}

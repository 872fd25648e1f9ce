import type { ts } from "ts-morph";
import { type Report, startOf } from "../../diagnostics/diagnostic.js";
import { closedGeneric, notExported } from "../../diagnostics/messages/packages.js";
import type { Reference } from "../../dispatch/source/reference.js";
import { dependenciesOf } from "../../project/packages/package-json.js";
import { groupBy } from "../../util/lists.js";
import { once } from "../../util/memo.js";
import { editorOf } from "../advice/advisor.js";
import type { Declared } from "../declared.js";
import type { References } from "../names/references.js";
import { resolveAlias } from "../names/symbols.js";
import type { Loaded } from "../program/load.js";
import { exportsOfFile } from "./manifests.js";
import type { Origin, Origins } from "./origins.js";

/**
 * For an open generic of a dependency's, the export to join; for a closed one that the project
 * adds to, a warning.
 */
export type Extension = (
  generic: string,
  contract: Declared | undefined,
  addition: Declared | undefined,
) => Reference | undefined;

interface Export {
  readonly origin: Origin;
  readonly symbol: ts.Symbol;
}

export function extensionOf(
  origins: Origins,
  loaded: Loaded,
  references: References,
  report: Report,
): Extension {
  const { checker } = loaded;
  const editor = editorOf(loaded);
  const exportsByName = (filesOf: (origin: Origin) => readonly string[]): Map<string, Export[]> =>
    groupBy(
      origins.others.flatMap((origin) =>
        filesOf(origin)
          .flatMap((file) => exportsOfFile(file, loaded))
          .map((symbol) => ({ origin, symbol })),
      ),
      ({ symbol }) => symbol.name,
    );
  const dispatchers = exportsByName(({ generated }) => generated);
  // A bundled library that carries no manifest shows its open generics only at its entry points.
  const published = once(() => exportsByName(({ entries }) => entries.map(({ file }) => file)));

  return (generic, contract, addition) => {
    const found = dispatchers.get(generic) ?? [];
    const candidates = contract?.tags.isOpen ? [...found, ...(published().get(generic) ?? [])] : [];
    const open = candidates.filter(({ symbol }) => {
      const type = checker.getTypeOfSymbol(resolveAlias(symbol, checker));
      return type.getProperty("add") && type.getProperty("methods");
    });
    if (open.length === 0) {
      // Its dependents' modules have the generic too, but the one to open it is the library.
      const isDependent = ({ dependency }: Origin): boolean =>
        dependency !== undefined &&
        dependenciesOf(dependency.packageJson, false).some((name) =>
          found.some(({ origin }) => origin.dependency?.name === name),
        );
      const closed = found.find(({ origin }) => !isDependent(origin)) ?? found[0];
      if (closed && addition) {
        const { packageName, generated } = closed.origin;
        const isEditable = generated.some((file) => editor.isEditable(startOf(file)));
        report(closedGeneric(addition.place, generic, packageName, isEditable));
      }
      return undefined;
    }
    // All exports of an open generic share one run-time registry, so any that can be imported will
    // do.
    const distance = ({ dependency, packageName }: Origin): number =>
      (dependency?.isDirect === false ? 2 : 0) + Number(packageName !== contract?.package);
    const ways = open
      .sort((a, b) => distance(a.origin) - distance(b.origin))
      .map(({ symbol }) => references.to(symbol, "value"));
    const way = ways.find(({ kind }) => kind !== "hidden") ?? ways[0];
    if (way?.kind !== "hidden") return way;
    report(notExported(way, editor));
    return undefined;
  };
}

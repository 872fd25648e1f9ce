import type { Report } from "../../diagnostics/diagnostic.js";
import { closedGeneric, notExported } from "../../diagnostics/source-messages.js";
import { groupBy } from "../../dispatch/lists.js";
import type { Reference } from "../../dispatch/reference.js";
import type { Declared } from "../declarations.js";
import type { References } from "../names/references.js";
import { resolveAlias } from "../names/symbols.js";
import type { Loaded } from "../program/load.js";
import { exportsOf, exportsOfFile, isManifest } from "./manifests.js";
import type { Origins } from "./origins.js";

/**
 * For an open generic of a dependency's, the export to join; for a closed one that the project
 * adds to, a warning.
 */
export type Extension = (
  generic: string,
  contract: Declared | undefined,
  addition: Declared | undefined,
) => Reference | undefined;

export function extensionOf(
  origins: Origins,
  loaded: Loaded,
  references: References,
  report: Report,
): Extension {
  const { checker } = loaded;
  const dispatchers = groupBy(
    origins.others.flatMap((origin) => {
      // A bundled package has no generated file any more, but its manifest shows that it had one.
      const bundled = exportsOf(origin, loaded).filter((exports) => exports.some(isManifest));
      const exports =
        origin.generated === undefined ? bundled.flat() : exportsOfFile(origin.generated, loaded);
      return exports.map((symbol) => ({ origin, symbol }));
    }),
    ({ symbol }) => symbol.name,
  );

  return (generic, contract, addition) => {
    const found = dispatchers.get(generic) ?? [];
    const open = found.filter(({ symbol }) => {
      const type = checker.getTypeOfSymbol(resolveAlias(symbol, checker));
      return contract?.tags.isOpen && type.getProperty("add") && type.getProperty("methods");
    });
    if (open.length === 0) {
      const [closed] = found;
      if (closed && addition)
        report(closedGeneric(addition.place, generic, closed.origin.packageName));
      return undefined;
    }
    // Every table of the generic leads to the same hub, so any that can be imported will do.
    const ways = open
      .sort(
        (a, b) =>
          Number(b.origin.packageName === contract?.package) -
          Number(a.origin.packageName === contract?.package),
      )
      .map(({ symbol }) => references.to(symbol, "value"));
    const way = ways.find(({ kind }) => kind !== "hidden") ?? ways[0];
    if (way?.kind !== "hidden") return way;
    report(notExported(way));
    return undefined;
  };
}

import { ts } from "ts-morph";
import { compareText } from "../../util/lists.js";
import { memoize } from "../../util/memo.js";
import { resolveAlias } from "./symbols.js";

/** How one module exports a symbol: an export's name, then members of it. */
export interface Offer {
  readonly path: readonly [string, ...string[]];
  /** False for `export type`. */
  readonly hasValue: boolean;
  /** True where the path starts at what the module assigns with `export =`. */
  readonly isWhole?: boolean | undefined;
}

/** An import, and the members that lead from it to a declaration. */
export interface AccessPath {
  readonly specifier: string;
  /** The imported module's file, or the empty string for an ambient module. */
  readonly file: string;
  readonly path: Offer["path"];
  /** Set where only the running program can tell whether the path leads anywhere. */
  readonly mayBeAbsent?: boolean;
}

export type ExportIndex = (module: ts.Symbol) => ReadonlyMap<ts.Symbol, readonly Offer[]>;

const NAMESPACE_DEPTH = 8;

/** Lists what modules export, inside their namespaces too. */
export function exportIndex(checker: ts.TypeChecker): ExportIndex {
  return memoize((module) => {
    const offers = new Map<ts.Symbol, Offer[]>();
    const queue: { container: ts.Symbol; via: Offer | undefined }[] = [];
    const add = (symbol: ts.Symbol, offer: Offer): void => {
      const known = offers.get(symbol);
      if (known) known.push(offer);
      else offers.set(symbol, [offer]);
      const isNamespace = (symbol.flags & ts.SymbolFlags.Module) !== 0;
      if (!known && isNamespace && offer.path.length < NAMESPACE_DEPTH) {
        queue.push({ container: symbol, via: offer });
      }
    };

    const whole = module.exports?.get(ts.InternalSymbolName.ExportEquals);
    const assigned = whole && resolveAlias(whole, checker);
    queue.push({ container: module, via: undefined });
    if (assigned) add(assigned, { path: ["default"], hasValue: true, isWhole: true });
    for (const { container, via } of queue) {
      const values = checker.getTypeOfSymbol((!via && assigned) || container);
      const members = checker
        .getExportsOfModule(container)
        .sort((a, b) => compareText(a.name, b.name));
      for (const member of members) {
        const hasValue =
          via?.hasValue !== false && checker.getPropertyOfType(values, member.name) !== undefined;
        add(resolveAlias(member, checker), {
          path: via ? [...via.path, member.name] : [member.name],
          hasValue,
          isWhole: via?.isWhole,
        });
      }
    }
    return offers;
  });
}

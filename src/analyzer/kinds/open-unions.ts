import type { ts } from "ts-morph";
import { lazySet, type Shape, type ValueSet } from "../../dispatch/sets/value-set.js";
import { cached, idOf, memoize } from "../../util/memo.js";
import type { KindMaps } from "./kind-maps.js";

/** Marks the places in a set that are written `Kinds[keyof Kinds]`, which other packages can add to. */
export type OpenUnions = (set: ValueSet, written: ts.Node | undefined) => ValueSet;

export function openUnions(kindMaps: KindMaps, nameOf: (map: ts.Symbol) => string): OpenUnions {
  const leadsToMap = (root: ts.Node): boolean => {
    const nodes = new Set([root]);
    for (const node of nodes) for (const item of kindMaps.unfold(node).items) nodes.add(item);
    return [...nodes].some((node) => kindMaps.unfold(node).maps.length > 0);
  };
  const known = memoize<ValueSet, Map<string, ValueSet>>(() => new Map());

  const open: OpenUnions = (set, written) => {
    if (!written || !leadsToMap(written)) return set;
    const { maps, items } = kindMaps.unfold(written);
    const openTo = maps.map(nameOf).sort();
    // With two kinds of array in a union, the syntax does not say which shape is which.
    const item = items.length === 1 && items.every(leadsToMap) ? items[0] : undefined;
    if (!item && openTo.join() === (set.openTo ?? []).join()) return set;
    const openItems = (shape: Shape): Shape => {
      if (shape.index) return { ...shape, index: open(shape.index, item) };
      if (!shape.items?.rest) return shape;
      return { ...shape, items: { ...shape.items, rest: open(shape.items.rest, item) } };
    };
    const key = [item && idOf(item), ...openTo].join();
    return cached(known(set), key, () => {
      const shapes = lazySet(() => (item ? set.shapes.map(openItems) : set.shapes), set.label);
      return Object.assign(shapes, openTo.length > 0 && { openTo });
    });
  };
  return open;
}

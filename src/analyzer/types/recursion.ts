import { ts } from "ts-morph";
import { memoize } from "../../util/memo.js";
import type { Classes } from "./classes.js";
import {
  hasFlag,
  isList,
  isTagProperty,
  membersOf,
  publicProperties,
  upperBound,
} from "./inspect.js";

/** A generic type nested in itself this often is taken to go on for ever. */
const SELF_NESTING = 5;

/**
 * Whether a type holds itself, by way of parts that a test could look into. A list counts only if
 * no object lies on the way, since that object is where the test stops.
 */
export function recursionTest(
  checker: ts.TypeChecker,
  classes: Classes,
  step: () => void,
): (type: ts.Type) => boolean {
  const partsInside = memoize((type: ts.Type): ts.Type[] => {
    if (!hasFlag(type, ts.TypeFlags.Object | ts.TypeFlags.Intersection) || classes.of(type))
      return [];
    const inside = (): readonly ts.Type[] => {
      if (isList(type, checker)) return checker.getTypeArguments(type as ts.TypeReference);
      const properties = publicProperties(type, checker).filter(
        ({ flags }) => !(flags & ts.SymbolFlags.Method),
      );
      return [
        ...properties.map((property) => checker.getTypeOfSymbol(property)),
        ...checker.getIndexInfosOfType(type).map((info) => info.type),
      ];
    };
    return inside().flatMap((each) => membersOf(upperBound(each, checker)));
  });
  const isTagged = memoize(
    (type: ts.Type) =>
      hasFlag(type, ts.TypeFlags.Object) &&
      !isList(type, checker) &&
      !classes.of(type) &&
      publicProperties(type, checker).some((property) => isTagProperty(property, checker)),
  );
  const originOf = (type: ts.Type): unknown =>
    (type as { node?: ts.Node }).node ??
    (isList(type, checker) ? type : (type.aliasSymbol ?? type.getSymbol() ?? type));

  return memoize((root: ts.Type) => {
    const seen = new Set<ts.Type>();
    const stack = [{ type: root, nesting: new Map([[originOf(root), 1]]) }];
    for (let top = stack.pop(); top; top = stack.pop()) {
      for (const type of partsInside(top.type)) {
        if (type === root) return true;
        if (seen.has(type) || isTagged(type)) continue;
        if (isList(root, checker) && !isList(type, checker)) continue;
        seen.add(type);
        step();
        const origin = originOf(type);
        const count = (top.nesting.get(origin) ?? 0) + 1;
        if (count <= SELF_NESTING)
          stack.push({ type, nesting: new Map(top.nesting).set(origin, count) });
        else if (origin === originOf(root)) return true;
      }
    }
    return false;
  });
}

import { ts } from "ts-morph";
import type { CompiledType } from "../../dispatch/model/compiled-type.js";
import { memoize } from "../../util/memo.js";
import { resembles } from "./substitution.js";

/** Wraps the compiler's types so that the planner can compare them. One type has one wrapper. */
export function compiledTypes(checker: ts.TypeChecker): (type: ts.Type) => CompiledType {
  const sources = new WeakMap<CompiledType, ts.Type>();
  return memoize((type: ts.Type) => {
    const compiled: CompiledType = {
      isAssignableTo: (target) => checker.isTypeAssignableTo(type, sources.get(target) as ts.Type),
      resembles: (target) => resembles(type, sources.get(target) as ts.Type, checker),
    };
    sources.set(compiled, type);
    return compiled;
  });
}

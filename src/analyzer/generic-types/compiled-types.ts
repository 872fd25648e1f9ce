import { ts } from "ts-morph";
import type { Bottom, CompiledType, Instantiate } from "../../dispatch/model/compiled-type.js";
import { memoize } from "../../util/memo.js";
import { display, hasFlag, isTop } from "../inspection/inspect.js";
import {
  arrayType,
  guessTypeArguments,
  inferTypeArguments,
  substitute,
  unionType,
} from "./instantiation.js";
import { mentions, resembles } from "./substitution.js";

const sources = new WeakMap<CompiledType, ts.Type>();

export function sourceOf(compiled: CompiledType): ts.Type {
  return sources.get(compiled) as ts.Type;
}

/** Wraps the compiler's types so that the planner can compare them. One type has one wrapper. */
export const compiledTypes: (checker: ts.TypeChecker) => (type: ts.Type) => CompiledType = memoize(
  (checker: ts.TypeChecker) =>
    memoize((type: ts.Type) => {
      const compiled: CompiledType = {
        display: () => display(type, checker),
        isAssignableTo: (target) => checker.isTypeAssignableTo(type, sourceOf(target)),
        fitsAmong: (targets) =>
          checker.isTypeAssignableTo(type, unionType(targets.map(sourceOf), checker)),
        resembles: (target) => resembles(type, sourceOf(target), checker),
        lowered: (parameters, bottom) => {
          const given = parameters.map(
            (each) => [sourceOf(each), bottomType(bottom, checker)] as const,
          );
          return compiledTypes(checker)(substitute(type, new Map(given), checker));
        },
      };
      sources.set(compiled, type);
      return compiled;
    }),
);

export function bottomType(bottom: Bottom, checker: ts.TypeChecker): ts.Type {
  return bottom === "never" ? checker.getNeverType() : arrayType(checker.getNeverType(), checker);
}

export function instantiating(
  typeParameters: readonly ts.TypeParameter[],
  checker: ts.TypeChecker,
): Instantiate {
  const isLoose = (type: ts.Type): boolean =>
    isTop(type) || (type.isUnion() && !hasFlag(type, ts.TypeFlags.Boolean));
  return (parameters, args, fit) => {
    const given = (fit === "unchecked" ? guessTypeArguments : inferTypeArguments)(
      typeParameters,
      parameters.map(sourceOf),
      args.map(sourceOf),
      checker,
    );
    return (
      given && {
        of: (type) => compiledTypes(checker)(substitute(sourceOf(type), given, checker)),
        isLooseIn: (type) =>
          [...given].some(
            ([parameter, argument]) =>
              isLoose(argument) && mentions(sourceOf(type), parameter, checker),
          ),
      }
    );
  };
}

import type { ts } from "ts-morph";
import { Halt } from "../../diagnostics/diagnostic.js";
import { wrongForm } from "../../diagnostics/messages/tags.js";
import type { NextParameter } from "../../dispatch/model/next-parameter.js";
import type { Declared } from "../declared.js";
import { substitute } from "../generic-types/instantiation.js";
import { atConstraints, mentions } from "../generic-types/substitution.js";
import { display, isTop, upperBound } from "../inspection/inspect.js";
import { readCarried, supplies } from "./carried-result.js";
import type { SignatureContext } from "./context.js";
import type { Formal } from "./parameters.js";
import { returnTypeOf } from "./results.js";

/** The name of a parameter that gets the count of outputs. */
export const COUNT = "nargout";

/** Reads a `@next` method's first parameter. `others` are those after it. */
export function readNext(
  formal: Formal | undefined,
  others: readonly Formal[],
  declared: Declared,
  context: SignatureContext,
): NextParameter {
  const { checker, types } = context;
  const type = formal && upperBound(formal.type, checker).getNonNullableType();
  const [signature] = type?.getCallSignatures() ?? [];
  if (
    !type ||
    formal.isRest ||
    !(signature ?? (isTop(type) || type.getSymbol()?.name === "Function"))
  ) {
    const example = "(next: (a: Dog) => string, a: Dog) => string";
    throw new Halt(wrongForm(declared.place, "next", "a function as the first parameter", example));
  }

  const { typeParameters = [] } = declared.signature;
  const result = returnTypeOf(declared, context);
  const given = signature?.getReturnType() ?? checker.getUnknownType();
  const inResult = typeParameters.filter((parameter) => mentions(result, parameter, checker));
  const isSetByNext = (parameter: ts.TypeParameter): boolean =>
    mentions(given, parameter, checker) ||
    (mentions(formal.type, parameter, checker) &&
      !others.some((other) => mentions(other.type, parameter, checker)));
  // With `@outputs` the result is a list that the dispatcher reshapes, which no argument is.
  const isOnlyFromNext =
    declared.tags.outputs !== undefined ||
    !others.some((other) => supplies(other, result, checker));
  const passesResultOn =
    (result.isTypeParameter() && result === given && isOnlyFromNext) ||
    (result.aliasSymbol?.name === "ReturnType" && result.aliasTypeArguments?.[0] === formal.type);
  const expected = substitute(given, atConstraints(typeParameters, checker), checker);
  return {
    takesCount: signature?.parameters[0]?.name === COUNT,
    passesResultOn,
    carries: passesResultOn ? undefined : readCarried(given, result, others, declared, context),
    setsResult: inResult.some(isSetByNext),
    expected:
      given === checker.getVoidType()
        ? undefined
        : { compiled: types.compiled(expected), display: display(given, checker) },
  };
}

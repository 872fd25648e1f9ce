import { zip } from "../../util/lists.js";
import type { ArgumentType } from "../model/argument-type.js";
import type { Bottom } from "../model/compiled-type.js";
import { isErased } from "../model/erasure.js";
import { isWrapper, type Method, type OutputRange } from "../model/generic.js";
import { instancesFor, sharedLengths } from "../model/instances.js";
import type { Signature, TypeParameter } from "../model/signature.js";
import type { PossibleMethods } from "../ranking/possible-methods.js";
import { atLength, mapSequence, minLength } from "../sets/sequence.js";
import { isObjectKind, type Sequence, type Shape } from "../sets/value-set.js";

/*
 * Some values belong to every instantiation of a type: `[]` is a `T[]` for any `T`. A method for
 * `number[]` takes that value from a caller whose `T` is `string`, and returns its own result.
 */

/** A method that takes calls of other instantiations of a signature, and returns something else. */
export interface Interceptor {
  readonly method: Method;
  /** Set where it does so only if this type parameter stands for a type that has the empty array. */
  readonly ifArray: TypeParameter | undefined;
}

export function interceptorsOf(
  wider: Signature,
  result: "whole" | "compiled",
  counts: OutputRange,
  possible: PossibleMethods,
): Interceptor[] {
  const wanted = wider.result[result];
  const at = (parameter: TypeParameter, bottom: Bottom): Method[] => {
    const least = wanted.lowered([parameter.compiled], bottom);
    if (least === wanted) return [];
    const shared = mapSequence(wider.parameters, (each) => each.lowered(parameter, bottom));
    const returnsMore = (method: Method): boolean => {
      const own = method.typeParameters.map(({ compiled }) => compiled);
      const returned = method.result[result].lowered(own, "never");
      return instancesFor(wider, method).some(
        (instance) =>
          instance !== undefined &&
          !parameter.compiled.isAssignableTo(instance.of(parameter.compiled)) &&
          !returned.isAssignableTo(instance.of(least)),
      );
    };
    return possible
      .all({ parameters: mapSequence(shared, (type) => ({ types: [type] })) }, counts)
      .filter((method) => method !== wider && !isWrapper(method))
      .filter((method) => takesAny(method, shared) && returnsMore(method));
  };
  const always = new Set(wider.typeParameters.flatMap((parameter) => at(parameter, "never")));
  return [
    ...[...always].map((method) => ({ method, ifArray: undefined })),
    ...wider.typeParameters
      .filter(({ takesAnyArray }) => takesAnyArray)
      .flatMap((ifArray) => at(ifArray, "never[]").map((method) => ({ method, ifArray })))
      .filter(({ method }) => !always.has(method)),
  ];
}

/** Sets of values overstate what is shared: a string passes the test of an `Iterable<never>`. */
function takesAny({ parameters }: Method, shared: Sequence<ArgumentType>): boolean {
  const mayHold = (own: ArgumentType, wanted: ArgumentType): boolean =>
    isErased(own) ||
    !own.values.shapes.every((shape) => fixesTypeArguments(shape, wanted)) ||
    own.compiled.isAssignableTo(wanted.compiled) ||
    wanted.members().some(({ compiled }) => compiled.isAssignableTo(own.compiled));
  return sharedLengths(parameters, shared).some((length) =>
    zip(atLength(parameters, length), atLength(shared, length)).every(([{ type }, wanted]) =>
      type.members().some((own) => mayHold(own, wanted)),
    ),
  );
}

/** Whether every value of a shape shows its type arguments. An empty array does not. */
function fixesTypeArguments(shape: Shape, wanted: ArgumentType): boolean {
  if (shape.class ?? !isObjectKind(shape.kind)) return true;
  return shape.items !== undefined && minLength(shape.items) > 0 && isErased(wanted);
}

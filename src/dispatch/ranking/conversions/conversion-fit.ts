import type { ArgumentType } from "../../model/argument-type.js";
import { isErased } from "../../model/erasure.js";
import type { Conversion, Generic, Method } from "../../model/generic.js";
import { fitsWithin, isSubset } from "../../sets/difference.js";
import { entries } from "../../sets/sequence.js";

/** The conversions that can supply one of a method's parameters. */
export function conversionsTo(type: ArgumentType, method: Method, generic: Generic): Conversion[] {
  const agreesWhereErased = ({ to, sourceFor }: Conversion): boolean => {
    if (!isErased(type) || method.instantiate([type.compiled], [to.compiled])) return true;
    if (method.typeParameters.length === 0) return false;
    // A conversion with type parameters may fit at some of its arguments.
    const closed = entries(method.parameters).find((each) => each.type === type)?.closed.type;
    return closed !== undefined && sourceFor(closed) !== undefined;
  };
  return generic.conversions.filter(
    (conversion) =>
      fitsWithin(conversion.to.values, type.values) &&
      !isSubset(conversion.from.values, type.values) &&
      agreesWhereErased(conversion),
  );
}

import type { ArgumentType } from "../model/argument-type.js";
import { isErased } from "../model/erasure.js";
import type { Conversion, Generic, Method } from "../model/generic.js";
import { fitsWithin, isSubset } from "../sets/difference.js";

export function conversionsTo(type: ArgumentType, method: Method, generic: Generic): Conversion[] {
  const agreesWhereErased = ({ to }: Conversion): boolean =>
    method.typeParameters.length > 0 ||
    !isErased(type) ||
    to.compiled.isAssignableTo(type.compiled);
  return generic.conversions.filter(
    (conversion) =>
      fitsWithin(conversion.to.values, type.values) &&
      !isSubset(conversion.from.values, type.values) &&
      agreesWhereErased(conversion),
  );
}

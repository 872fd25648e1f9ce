import { describeMethod } from "../../dispatch/model/display.js";
import type { Method } from "../../dispatch/model/generic.js";
import { type Signature, typeParametersIn } from "../../dispatch/model/signature.js";
import type { Related } from "../diagnostic.js";

export function at(method: Method): Related {
  return { ...method.place, message: describeMethod(method) };
}

/** A signature to paste, with the type parameters that it borrows from others. */
export function declaring(signature: string, sources: readonly Signature[]): string {
  const names = new Set(sources.flatMap((source) => typeParametersIn(signature, source)));
  return names.size > 0 ? `<${[...names].join(", ")}>${signature}` : signature;
}

import type { ts } from "ts-morph";
import type { Declared } from "../declared.js";
import type { TypeWriter } from "../names/type-text.js";
import type { ArgumentTypes } from "../types/argument-types.js";

export interface SignatureContext {
  readonly checker: ts.TypeChecker;
  readonly types: ArgumentTypes;
  readonly writer: TypeWriter;
  /** The return type to go by for a function that leaves it to inference. */
  readonly inferredResult: (declared: Declared) => ts.Type;
}

import { Halt } from "../../diagnostics/diagnostic.js";
import { pastLimit, unresolvedType } from "../../diagnostics/messages/sources.js";

/** Thrown where a type cannot be read. A caller that knows the parameter gives it a place. */
export class UnreadableType extends Halt {
  readonly reason: "unresolved" | "typeDepth" | "typeSize" | "classDepth";

  constructor(reason: UnreadableType["reason"]) {
    super(
      reason === "unresolved"
        ? unresolvedType(undefined, "a parameter")
        : pastLimit(undefined, reason),
    );
    this.reason = reason;
  }
}

/** What `read` gives, or `undefined` if it meets a type that cannot be read. */
export function ifReadable<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (fault) {
    if (fault instanceof UnreadableType) return undefined;
    throw fault;
  }
}

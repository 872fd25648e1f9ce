import type * as ES from "estree";

/** A gap in the interpreter. The running program cannot catch it. */
export class UnsupportedError extends Error {
  override name = "UnsupportedError";

  constructor(node: ES.BaseNode, feature: string = node.type) {
    super(
      `${feature} on line ${node.loc?.start.line} is outside the supported part of JavaScript.`,
    );
  }
}

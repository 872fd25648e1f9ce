import type { Contract } from "../../dispatch/model/generic.js";
import type { Signature } from "../../dispatch/model/signature.js";
import type { Overload } from "../../dispatch/overloads/overloads.js";
import type { Reference } from "../../dispatch/source/reference.js";
import { isIdentifier } from "../../util/identifiers.js";
import { docComment } from "../text/code.js";
import type { Scope } from "../text/scope.js";

/** JavaScript's type annotations, which the signature now carries, and compiler directives. */
const TYPE_TAG = /^@(template|type|typedef|callback|overload|this|satisfies|import|ts-[a-z-]+)\b/;

/**
 * The doc comment of each overload. A declaration's text stands on those that repeat its signature,
 * or else on its first. Its other overloads only link to it, and say if it is deprecated.
 */
export function commentsFor(
  overloads: readonly Overload[],
  contract: Contract | undefined,
  scope: Scope,
): string[][] {
  const shown = new Set<Signature | undefined>(overloads.map(({ verbatim }) => verbatim));
  return overloads.map(({ documentedBy, method, verbatim, isOneLength }) => {
    const lines = (documentedBy?.documentation ?? []).filter((line) => !TYPE_TAG.test(line));
    const isInFull = verbatim !== undefined || isOneLength === true || !shown.has(documentedBy);
    shown.add(documentedBy);
    const target = method ?? (isInFull || lines.length === 0 ? undefined : contract);
    const link = linkTo(target?.reference, scope);
    return docComment([...(isInFull ? lines : deprecationIn(lines)), ...link]);
  });
}

function deprecationIn(lines: readonly string[]): string[] {
  return lines.flatMap((line) => /(?<=^|\s)@deprecated\b.*/.exec(line)?.[0] ?? []);
}

function linkTo(reference: Reference | undefined, scope: Scope): string[] {
  if (reference?.kind !== "imported" || !reference.members.every(isIdentifier)) return [];
  return [`@see {@link ${scope.type([reference])}}`];
}

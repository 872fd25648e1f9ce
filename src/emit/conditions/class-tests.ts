import type { NominalClass } from "../../dispatch/sets/value-set.js";
import type {
  FallbackMember,
  ImportedReference,
  Reference,
} from "../../dispatch/source/reference.js";
import { and, atom, block, type Condition, member, or, quote, when } from "../text/code.js";
import { Scope } from "../text/scope.js";
import { called, equals } from "./expressions.js";

/** ECMAScript's own classes, of which every realm has a copy. */
const IN_EVERY_REALM = new Set(
  `AggregateError ArrayBuffer AsyncDisposableStack BigInt64Array BigUint64Array Boolean DataView Date
  DisposableStack Error EvalError FinalizationRegistry Float16Array Float32Array Float64Array
  Int16Array Int32Array Int8Array Intl Iterator Map Number Promise RangeError ReferenceError RegExp
  Set SharedArrayBuffer String SuppressedError SyntaxError Temporal TypeError URIError Uint16Array
  Uint32Array Uint8Array Uint8ClampedArray WeakMap WeakRef WeakSet`.split(/\s+/),
);

export function isInEveryRealm(reference: Reference): boolean {
  return reference.kind === "global" && IN_EVERY_REALM.has(reference.path[0]);
}

/** What must hold before a class that may be absent is touched. */
export function presenceOf(reference: Reference, scope: Scope): Condition[] {
  if (reference.kind === "hidden" || !reference.mayBeAbsent) return [];
  if (reference.kind === "imported")
    return [atom(`typeof ${scope.value(reference)} === "function"`)];
  return reference.path.map((_, index) => {
    const path = reference.path.slice(0, index + 1) as [string];
    return atom(`typeof ${scope.value({ ...reference, path })} !== "undefined"`);
  });
}

/** Whether a built-in must be this realm's, or may come from another (a `vm` context or a frame). */
export type Realm = "this" | "any";

export function instanceTest(
  reference: Reference,
  code: string,
  scope: Scope,
  realm: Realm = "any",
): Condition {
  const name = scope.value(reference);
  if (reference.kind === "imported" && reference.fallbackMembers)
    return called(classOrMembersTest(name, reference, reference.fallbackMembers, scope), code);
  const foreign =
    realm === "any" && isInEveryRealm(reference)
      ? [called(scope.support("isForeign"), code, name)]
      : [];
  return and([
    ...presenceOf(reference, scope),
    or([atom(`${code} instanceof ${name}`), ...foreign]),
  ]);
}

function classOrMembersTest(
  name: string,
  reference: ImportedReference,
  fallbackMembers: readonly FallbackMember[],
  scope: Scope,
): string {
  const value = scope.local("value");
  const names = fallbackMembers.flatMap(([key, literal]) => (literal ? [] : quote(key)));
  const hasMembers = and([
    called(scope.support("hasMembers"), value, `[${names.join(", ")}]`),
    ...fallbackMembers.flatMap(([key, literal]) =>
      literal ? equals(value + member(key), literal) : [],
    ),
  ]);
  return scope.helper(`is ${reference.members.at(-1) ?? reference.preferredName}`, (helper) =>
    block(`function ${helper}(${value}: any): boolean`, [
      ...when(and(presenceOf(reference, scope)).code, [`return ${value} instanceof ${name};`]),
      "// The package's types name a class that its code does not export.",
      `return ${hasMembers.code};`,
    ]),
  );
}

export function subclassTest(reference: Reference, code: string, scope: Scope): Condition {
  const test = called(scope.support("isSubclass"), code, scope.value(reference));
  return and([...presenceOf(reference, scope), test]);
}

/** The classes that no other in the list is a base of. */
export function outermost(classes: readonly NominalClass[]): NominalClass[] {
  const listed = new Set(classes);
  return classes.filter(
    (each) => ![...each.lineage].some((base) => base !== each && listed.has(base)),
  );
}

import type { Place } from "../source/place.js";
import type { Reference } from "../source/reference.js";

export type PrimitiveKind =
  "number" | "string" | "boolean" | "bigint" | "symbol" | "null" | "undefined";

/**
 * `object` is what is neither array nor function, and `nonprimitive` is all three.
 * `absent` is the value of a missing property, so that presence needs no algebra of its own.
 */
export type Kind = PrimitiveKind | "object" | "array" | "function" | "nonprimitive" | "absent";

/** One value, or one property key. */
export interface Literal {
  /** JavaScript for the value; with a `reference`, a name that only identifies it. */
  readonly text: string;
  readonly reference?: Reference;
}

export interface NominalClass {
  readonly name: string;
  readonly parent: NominalClass | undefined;
  /** The class itself and everything it extends. */
  readonly lineage: ReadonlySet<NominalClass>;
  readonly reference: Reference;
}

export interface Guard {
  readonly name: string;
  readonly place: Place;
  readonly reference: Reference;
  /** `instanceof` stands for a class's own `Symbol.hasInstance`. */
  readonly form: "call" | "instanceof";
  /** Whether the guarded type is known to leave this literal out. */
  readonly rejects: (literal: Literal) => boolean;
}

export interface Property {
  readonly key: Literal;
  /** Includes `absent` if the property is optional. */
  readonly values: ValueSet;
}

/** The positions of a tuple, an array or a parameter list. */
export interface Sequence<T> {
  readonly head: readonly T[];
  /** How many of `head` must be there. */
  readonly required: number;
  readonly rest: T | undefined;
  readonly tail: readonly T[];
}

/** The values that meet all of these conditions at once. Never empty. */
export interface Shape {
  readonly kind: Kind;
  readonly literal?: Literal;
  readonly class?: NominalClass;
  readonly items?: Sequence<ValueSet>;
  /** By key text. */
  readonly properties?: ReadonlyMap<string, Property>;
  /** A plain object whose own values all lie here. */
  readonly index?: ValueSet;
  readonly guards?: readonly Guard[];
  /** Properties that the type promises and no test looks at. Lazy, since they can be cyclic. */
  readonly promised?: (key: string) => ValueSet | undefined;
  /** The declared type, where it says more than a run-time test can see. */
  readonly erased?: string;
  /** The user's name for the type. */
  readonly label?: string;
}

/** A union of shapes. Compared by identity in memo tables, so readers should reuse them. */
export interface ValueSet {
  readonly shapes: readonly Shape[];
}

export function setOf(...shapes: Shape[]): ValueSet {
  return { shapes };
}

export function union(sets: readonly ValueSet[]): ValueSet {
  const [first] = sets;
  if (first && sets.every((set) => set === first)) return first;
  return { shapes: [...new Set(sets.flatMap((set) => set.shapes))] };
}

export const NOTHING: ValueSet = setOf();
export const ABSENT: ValueSet = setOf({ kind: "absent" });
const NONPRIMITIVE: ValueSet = setOf({ kind: "nonprimitive" });

export const PRIMITIVES: Readonly<Record<PrimitiveKind, ValueSet>> = {
  number: setOf({ kind: "number" }),
  string: setOf({ kind: "string" }),
  boolean: setOf(
    { kind: "boolean", literal: { text: "true" } },
    { kind: "boolean", literal: { text: "false" } },
  ),
  bigint: setOf({ kind: "bigint" }),
  symbol: setOf({ kind: "symbol" }),
  null: setOf({ kind: "null", literal: { text: "null" } }),
  undefined: setOf({ kind: "undefined", literal: { text: "undefined" } }),
};

export const EVERYTHING: ValueSet = union([...Object.values(PRIMITIVES), NONPRIMITIVE]);

/** What a property may be when nothing is said of it. */
export const UNCONSTRAINED: ValueSet = union([ABSENT, EVERYTHING]);

export const OBJECT_KINDS: readonly Kind[] = ["object", "array", "function"];

export function isObjectKind(kind: Kind): boolean {
  return kind === "nonprimitive" || OBJECT_KINDS.includes(kind);
}

export function commonKind(a: Kind, b: Kind): Kind | undefined {
  if (a === b) return a;
  if (a === "nonprimitive") return isObjectKind(b) ? b : undefined;
  return b === "nonprimitive" && isObjectKind(a) ? a : undefined;
}

export function hasKind(set: ValueSet, kind: Kind): boolean {
  return set.shapes.some((shape) => shape.kind === kind);
}

/** Whether a property of these values tags its object: a few literals, but not just a boolean. */
export function isTag(values: ValueSet): boolean {
  const { shapes } = values;
  return (
    shapes.length > 0 &&
    shapes.every(({ kind, literal }) => literal && kind !== "null" && kind !== "undefined") &&
    !(shapes.length === 2 && shapes.every(({ kind }) => kind === "boolean"))
  );
}

const knownTags = new WeakMap<Shape, readonly Property[]>();

export function tagsOf(shape: Shape): readonly Property[] {
  let tags = knownTags.get(shape);
  if (!tags) {
    tags = [...(shape.properties?.values() ?? [])].filter(({ values }) => isTag(values));
    knownTags.set(shape, tags);
  }
  return tags;
}

/** What a shape's test demands of a property. */
export function demanded(shape: Shape, key: string): ValueSet {
  const listed = shape.properties?.get(key)?.values;
  return listed ?? (shape.index ? orAbsent(shape.index) : UNCONSTRAINED);
}

/** What a shape's type says of a property by name, tested or not. */
export function declared(shape: Shape, key: string): ValueSet | undefined {
  const listed = shape.properties?.get(key)?.values;
  return listed && listed !== EVERYTHING ? listed : (shape.promised?.(key) ?? listed);
}

/** All that is known of a property of a shape's values. */
export function known(shape: Shape, key: string): ValueSet {
  return declared(shape, key) ?? demanded(shape, key);
}

const optionalForms = new WeakMap<ValueSet, ValueSet>([[EVERYTHING, UNCONSTRAINED]]);

function orAbsent(set: ValueSet): ValueSet {
  let optional = optionalForms.get(set);
  if (!optional) optionalForms.set(set, (optional = union([ABSENT, set])));
  return optional;
}

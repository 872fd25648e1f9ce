import { cached, memoize } from "../../util/memo.js";
import type { Place } from "../source/place.js";
import type { Reference } from "../source/reference.js";

type PrimitiveKind = "number" | "string" | "boolean" | "bigint" | "symbol" | "null" | "undefined";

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
  /** Set where a type has all the members of its numeric enum, and so their combinations too. */
  readonly isOfWholeEnum?: boolean;
}

export interface NominalClass {
  readonly name: string;
  readonly parent: NominalClass | undefined;
  /** The class itself and everything it extends. */
  readonly lineage: ReadonlySet<NominalClass>;
  readonly reference: Reference;
  /** True where the project's own sources declare it. */
  readonly isOwn?: boolean;
  /** True for `typeof Dog`, whose values are the class and its subclasses, not their instances. */
  readonly isStatic?: boolean;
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
  /**
   * Set for a property that a package declares but its values may lack. It is tested only to
   * exclude a rival that has all the identifying members too.
   */
  readonly isUnreliable?: boolean;
}

/** Methods of which a value must have at least so many. */
export interface Quorum {
  readonly keys: readonly Literal[];
  readonly least: number;
}

/** The positions of a tuple, an array or a parameter list. */
export interface Sequence<T> {
  readonly head: readonly T[];
  /** How many of `head` must be there. */
  readonly required: number;
  readonly rest: T | undefined;
  readonly tail: readonly T[];
}

/** The type that a shape was read from, for the questions that only the compiler can answer. */
export interface SourceType {
  readonly display: () => string;
  readonly hasTypeParameters: () => boolean;
  /** Two types that differ only in the names of type parameters count as assignable. */
  readonly isAssignableTo: (target: SourceType) => boolean;
  /** Whether being a `wider` fixes this type's arguments, as `Iterable<X>` does for `Set<X>`. */
  readonly hasArgumentsFixedBy: (wider: SourceType) => boolean;
}

/** A conjunction: the values that meet all of these conditions at once. Never empty. */
export interface Shape {
  readonly kind: Kind;
  readonly literal?: Literal;
  readonly class?: NominalClass;
  readonly items?: Sequence<ValueSet>;
  /** By key text. */
  readonly properties?: ReadonlyMap<string, Property>;
  /** What is tested in place of the unreliable properties. */
  readonly quorums?: readonly Quorum[];
  /** A plain object whose own values all lie here. */
  readonly index?: ValueSet;
  readonly guards?: readonly Guard[];
  /** The properties that the class or kind guarantees, so that no test need look at them. */
  readonly promised?: (key: string) => ValueSet | undefined;
  /**
   * A weak type, in TypeScript's term: all its properties are optional. An array, a function or a
   * built-in must have one of them.
   */
  readonly isWeak?: boolean;
  /** A named type with no type arguments and a one-literal tag, as a syntax tree's nodes are. */
  readonly isNode?: boolean;
  readonly source?: SourceType;
  /** Its type says more than any test can see. Ask `model/erasure.ts` what follows from that. */
  readonly isErased?: boolean;
  /** A guard tests the whole type, so it does not matter what is erased from its parts. */
  readonly isGuardedInFull?: boolean;
  /** The user's name for the type. */
  readonly label?: string;
}

/**
 * A union of shapes. A recursive type gives a cyclic graph of sets, so walks must note where they
 * have been. Sets are compared by identity in memo tables, so readers should reuse them.
 */
export interface ValueSet {
  readonly shapes: readonly Shape[];
  /** The user's name for the union. */
  readonly label?: string | undefined;
  /**
   * The interfaces `Kinds` for which it is `Kinds[keyof Kinds]`. Other packages can add kinds to
   * those.
   */
  readonly openTo?: readonly string[];
}

/** Whether one set takes added kinds that another turns away. */
export function isMoreOpen(a: ValueSet, b: ValueSet): boolean {
  return a.openTo?.some((map) => !b.openTo?.includes(map)) === true && b !== EVERYTHING;
}

export function setOf(...shapes: Shape[]): ValueSet {
  return { shapes };
}

class LazySet implements ValueSet {
  readonly label: string | undefined;
  #compute: (() => readonly Shape[]) | undefined;
  #shapes: readonly Shape[] = NONPRIMITIVE.shapes;

  constructor(compute: () => readonly Shape[], label: string | undefined) {
    this.label = label;
    this.#compute = compute;
  }

  get shapes(): readonly Shape[] {
    const compute = this.#compute;
    if (!compute) return this.#shapes;
    this.#compute = undefined;
    return (this.#shapes = compute());
  }
}

/** A set that is computed on first use, so that it can contain itself. Until then it is any object. */
export function lazySet(compute: () => readonly Shape[], label?: string): ValueSet {
  return new LazySet(compute, label);
}

/** The set of one shape, the same each time. */
export const alone: (shape: Shape) => ValueSet = memoize((shape: Shape) => setOf(shape));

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

/** Whether a shape constrains its items, properties or record values. */
export function hasInsides({ items, properties, index }: Shape): boolean {
  return (items ?? properties ?? index) !== undefined;
}

/** Whether a shape says nothing of an object but that it is one, as `unknown` and `object` do. */
export function isAnyObject(shape: Shape): boolean {
  const { kind, properties, guards, index = EVERYTHING } = shape;
  const isRestricted = shape.class ?? properties ?? guards ?? index !== EVERYTHING;
  return (kind === "nonprimitive" || kind === "object") && !isRestricted;
}

export function hasKind(set: ValueSet, kind: Kind): boolean {
  return set.shapes.some((shape) => shape.kind === kind);
}

/** Whether such a property is a tag (a discriminant): a few literals, but not just a boolean. */
export function isTag(values: ValueSet): boolean {
  const { shapes } = values;
  return (
    shapes.length > 0 &&
    shapes.every(({ kind, literal }) => literal && kind !== "null" && kind !== "undefined") &&
    !(shapes.length === 2 && shapes.every(({ kind }) => kind === "boolean"))
  );
}

export const tagsOf: (shape: Shape) => readonly Property[] = memoize((shape: Shape) =>
  [...(shape.properties?.values() ?? [])].filter(
    ({ key, values, isUnreliable }) => !isUnreliable && !mayNotExist(key) && isTag(values),
  ),
);

/** Whether a key is a symbol that is declared, but that the running program may lack. */
export function mayNotExist({ reference }: Literal): boolean {
  return reference?.kind !== "hidden" && reference?.mayBeAbsent === true;
}

/** The members by which a shape's values are told from objects at large. */
export function requiredProperties({ properties }: Shape): Property[] {
  return [...(properties?.values() ?? [])].filter(
    ({ values, isUnreliable }) => !isUnreliable && !hasKind(values, "absent"),
  );
}

/** What a shape's test demands of a property. */
export function demanded(shape: Shape, key: string): ValueSet {
  const listed = shape.properties?.get(key)?.values;
  return listed ?? (shape.index ? orAbsent(shape.index) : UNCONSTRAINED);
}

/** What a shape's type says of a property by name, tested or not. */
export function declared(shape: Shape, key: string): ValueSet | undefined {
  return shape.properties?.get(key)?.values ?? shape.promised?.(key);
}

/** All that is known of a property of a shape's values. */
export function known(shape: Shape, key: string): ValueSet {
  return declared(shape, key) ?? demanded(shape, key);
}

const optionalForms = new WeakMap<ValueSet, ValueSet>([[EVERYTHING, UNCONSTRAINED]]);

function orAbsent(set: ValueSet): ValueSet {
  return cached(optionalForms, set, () => lazySet(() => union([ABSENT, set]).shapes));
}

/** A Cartesian product, with one set for each position: a set of calls, or of objects by their keys. */
export type Product = readonly ValueSet[];

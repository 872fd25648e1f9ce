import { ts } from "ts-morph";
import { isSubset } from "../../dispatch/sets/difference.js";
import { entries, listOf, mapSequence } from "../../dispatch/sets/sequence.js";
import {
  ABSENT,
  EVERYTHING,
  hasKind,
  type Kind,
  NOTHING,
  PRIMITIVES,
  type Property,
  type Sequence,
  setOf,
  type Shape,
  union,
  type ValueSet,
} from "../../dispatch/sets/value-set.js";
import { memoize } from "../../util/memo.js";
import type { Nominal } from "./classes.js";
import type { Level, TypeContext, View } from "./context.js";
import {
  hasPartialIndex,
  hidesTypeArguments,
  isAnyFunction,
  narrowsTypeArguments,
} from "./erasure.js";
import {
  display,
  hasFlag,
  isBrand,
  isCallable,
  isGlobalNamed,
  isList,
  isOptional,
  isTagProperty,
  publicProperties,
  recordValueType,
} from "./inspect.js";
import { withoutNewcomers } from "./library.js";
import { keyOf } from "./literals.js";
import { itemTypes } from "./tuples.js";

type Read = (type: ts.Type, level: Level) => ValueSet;

const WRAPPERS = [
  ["String", "string"],
  ["Number", "number"],
  ["Boolean", "boolean"],
  ["Symbol", "symbol"],
  ["BigInt", "bigint"],
] as const;

/** Reads classes, arrays, functions and other object types, and intersections of them. */
export class ObjectReader {
  readonly #view: View;
  readonly #context: TypeContext;
  readonly #read: Read;
  readonly #arrayClasses = new Set<Nominal>();

  constructor(view: View, context: TypeContext, read: Read) {
    this.#view = view;
    this.#context = context;
    this.#read = read;
  }

  read(type: ts.Type, parts: readonly ts.Type[], level: Level): ValueSet {
    const { checker, classes, knownClasses } = this.#context;
    const own = parts.length === 1 ? classes.of(parts[0] as ts.Type) : undefined;
    const nominal = own ?? classes.nearest(parts);
    const wrapped = WRAPPERS.find(([name]) => isGlobalNamed(type, name, checker))?.[1];
    if (wrapped && !nominal) return PRIMITIVES[wrapped];

    const shape = this.#shape(type, parts, nominal, level);
    if (!shape) return NOTHING;
    if (!nominal) return union([setOf(shape), ...this.#primitivesLike(type, parts, shape)]);
    if (this.#view === "tested" && nominal.guards.length > 0) {
      const guards = nominal.guards.slice(-1);
      return { shapes: EVERYTHING.shapes.map((each) => ({ ...each, guards })) };
    }
    if (wrapped) return union([setOf(shape), PRIMITIVES[wrapped]]);
    const lookalikes = this.#view === "admitted" && own ? knownClasses.lookalikes(type) : [];
    const isStranger = (other: ts.Type): boolean =>
      !(shape.class && classes.of(other)?.class?.lineage.has(shape.class));
    if (!lookalikes.some(isStranger)) return setOf(shape);
    const all = this.#instancesOfAll(lookalikes);
    return lookalikes.includes(type) ? all : union([setOf(shape), all]);
  }

  readonly #instancesOfAll = memoize((types: readonly ts.Type[]): ValueSet => ({
    shapes: types.map(this.#instances),
  }));

  readonly #instances = memoize((type: ts.Type): Shape => {
    const { classes, promisesOf } = this.#context;
    const { kind, class: nominal, guards } = classes.of(type) as Nominal;
    return {
      kind,
      class: nominal,
      guards: guards.length > 0 ? guards : undefined,
      promised: promisesOf(type),
    };
  });

  #shape(
    type: ts.Type,
    parts: readonly ts.Type[],
    nominal: Nominal | undefined,
    level: Level,
  ): Shape | undefined {
    const { checker, classes, isRecursive, promisesOf } = this.#context;
    const list = parts.find((part) => isList(part, checker));
    const kind: Kind =
      nominal?.kind ??
      (list ? "array" : parts.map((part) => classes.inheritedKind(part)).find(Boolean)) ??
      (parts.some(isCallable) ? "function" : "nonprimitive");

    const listed = withoutNewcomers(this.#ownProperties(type, parts, nominal, kind), type);
    const real = listed.filter((property) => !isBrand(property, checker));
    const tags = real.filter((property) => isTagProperty(property, checker));
    const isCut = level === "below" && (tags.length > 0 || isRecursive(type));
    const properties = this.#properties(
      isCut && tags.length > 0 ? tags : real,
      isCut && tags.length === 0,
    );
    if ([...properties.values()].some(({ values }) => values.shapes.length === 0)) return undefined;

    const items = kind === "array" ? this.#items(list ?? type, nominal, isCut) : undefined;
    if (items && [...items.head.slice(0, items.required), ...items.tail].includes(NOTHING))
      return undefined;
    const indexType = kind === "nonprimitive" ? recordValueType(type, checker) : undefined;
    // TypeScript lets any object pass for a `Record<string, any>`.
    const isRecord = indexType !== undefined && indexType !== checker.getAnyType();
    const index = isRecord ? (isCut ? EVERYTHING : this.#read(indexType, "below")) : undefined;

    const inner = [
      ...(items && !nominal ? entries(items) : []),
      ...(index ? [index] : []),
      ...[...properties.values()].flatMap(({ values }) =>
        tags.length > 0 || hasKind(values, "function") ? [] : values,
      ),
    ];
    const isErased =
      real.length < listed.length ||
      (kind === "nonprimitive" && hasPartialIndex(type, checker)) ||
      parts.some((part) => this.#hidesSomething(part)) ||
      inner.some(({ shapes }) => shapes.some(({ erased }) => erased));
    const isNamed =
      type.aliasSymbol !== undefined ||
      (!list && !type.isIntersection() && type.getSymbol()?.name !== "__type");
    const label = isNamed ? display(type, checker) : undefined;
    return {
      kind: isRecord ? "object" : kind,
      class: nominal?.class,
      guards: nominal?.guards.length ? nominal.guards : undefined,
      items,
      properties: properties.size > 0 ? properties : undefined,
      index,
      promised: promisesOf(type),
      erased: isErased ? (label ?? display(type, checker)) : undefined,
      label,
    };
  }

  /** The properties that being an instance, an array or a function does not already bring. */
  #ownProperties(
    type: ts.Type,
    parts: readonly ts.Type[],
    nominal: Nominal | undefined,
    kind: Kind,
  ): ts.Symbol[] {
    const { checker, classes } = this.#context;
    // A mixin is known by the members that it adds to its base.
    const isNominal = (part: ts.Type): boolean =>
      classes.of(part) !== undefined && !(parts.length > 1 && classes.isMixin(part));
    const structural = parts.filter(
      (part) =>
        !isNominal(part) && !isList(part, checker) && !isGlobalNamed(part, "Object", checker),
    );
    if (structural.length === 0) return [];
    const builtIn = (name: string): ts.Symbol | undefined =>
      checker.resolveName(name, undefined, ts.SymbolFlags.Type, false);
    const bases = [
      nominal?.symbol,
      kind === "array" && builtIn("Array"),
      kind === "function" && builtIn("Function"),
    ];
    const inherited = new Set(
      bases
        .flatMap((base) => (base ? checker.getDeclaredTypeOfSymbol(base).getProperties() : []))
        .map(({ escapedName }) => escapedName),
    );
    const wanted = new Set(
      structural.flatMap((part) => part.getProperties()).map(({ escapedName }) => escapedName),
    );
    // An intersection restates an inherited property to narrow it, and so may an interface's tag.
    const isRestated = (property: ts.Symbol): boolean =>
      (parts.length > 1 &&
        !classes.nearest(structural) &&
        !structural.some((part) => classes.inheritedKind(part))) ||
      (isTagProperty(property, checker) &&
        structural.some((part) => part.getSymbol()?.members?.has(property.escapedName)));
    return publicProperties(type, checker).filter(
      (property) =>
        wanted.has(property.escapedName) &&
        (!inherited.has(property.escapedName) || isRestated(property)),
    );
  }

  #properties(symbols: readonly ts.Symbol[], isPresenceOnly: boolean): Map<string, Property> {
    const { checker, references } = this.#context;
    const properties = new Map<string, Property>();
    for (const symbol of symbols) {
      if (isPresenceOnly && isOptional(symbol)) continue;
      const key = keyOf(symbol, checker, references);
      const values = isPresenceOnly ? EVERYTHING : propertyValues(symbol, checker, this.#read);
      properties.set(key.text, { key, values });
    }
    return properties;
  }

  #items(type: ts.Type, nominal: Nominal | undefined, isCut: boolean): Sequence<ValueSet> {
    const types = itemTypes(type, this.#context.checker);
    if (isCut) return mapSequence(types, () => EVERYTHING);
    if (nominal && this.#arrayClasses.has(nominal)) return listOf(EVERYTHING);
    if (nominal) this.#arrayClasses.add(nominal);
    try {
      return mapSequence(types, (each) => this.#read(each, "below"));
    } finally {
      if (nominal) this.#arrayClasses.delete(nominal);
    }
  }

  #hidesSomething(part: ts.Type): boolean {
    const { checker, classes } = this.#context;
    if (isList(part, checker) || !hasFlag(part, ts.TypeFlags.Object)) return false;
    if (classes.isMixin(part)) return false;
    if (classes.of(part)) return narrowsTypeArguments(part, checker);
    return isCallable(part) ? !isAnyFunction(part, checker) : hidesTypeArguments(part, checker);
  }

  /** The primitives that have an object type's properties, as a string has a `length`. */
  #primitivesLike(type: ts.Type, parts: readonly ts.Type[], shape: Shape): ValueSet[] {
    const { checker, promisesOf } = this.#context;
    if (shape.kind !== "nonprimitive" || recordValueType(type, checker)) return [];
    if (parts.some((part) => hasFlag(part, ts.TypeFlags.NonPrimitive))) return [];
    const properties = [...(shape.properties?.values() ?? [])];
    const primitives = {
      string: checker.getStringType(),
      number: checker.getNumberType(),
      boolean: checker.getBooleanType(),
      bigint: checker.getBigIntType(),
      symbol: checker.getESSymbolType(),
    };
    return WRAPPERS.flatMap(([, kind]) => {
      const promised = promisesOf(checker.getApparentType(primitives[kind]));
      const fits = properties.every(({ key, values }) =>
        isSubset(promised(key.text) ?? ABSENT, values),
      );
      if (!fits) return [];
      // Where a type parameter is involved the compiler cannot say, but the properties can.
      const isEvident =
        !shape.erased && properties.some(({ values }) => !hasKind(values, "absent"));
      return isEvident || checker.isTypeAssignableTo(primitives[kind], type)
        ? [PRIMITIVES[kind]]
        : [];
    });
  }
}

const optionalForm = memoize((set: ValueSet) => union([ABSENT, set, PRIMITIVES.undefined]));

export function propertyValues(property: ts.Symbol, checker: ts.TypeChecker, read: Read): ValueSet {
  const values = read(checker.getTypeOfSymbol(property), "below");
  return isOptional(property) ? optionalForm(values) : values;
}

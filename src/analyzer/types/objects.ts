import { ts } from "ts-morph";
import { intersect } from "../../dispatch/sets/intersection.js";
import { mapSequence } from "../../dispatch/sets/sequence.js";
import {
  ABSENT,
  EVERYTHING,
  type Kind,
  type Literal,
  mayNotExist,
  NOTHING,
  PRIMITIVES,
  type Property,
  setOf,
  type Shape,
  union,
  type ValueSet,
} from "../../dispatch/sets/value-set.js";
import { isDeclaredOnly } from "../../dispatch/source/reference.js";
import { memoize } from "../../util/memo.js";
import { descendsFrom, type Nominal } from "../classes/classes.js";
import {
  display,
  hasFlag,
  isBrand,
  isCallable,
  isGlobalNamed,
  isList,
  isOptional,
  isTagProperty,
  recordValueType,
  targetOf,
  upperBound,
} from "../inspection/inspect.js";
import { itemTypes } from "../inspection/tuples.js";
import { argumentsOf } from "../inspection/type-arguments.js";
import { writtenTypeOf } from "../kinds/kind-maps.js";
import { globalTypeSymbol } from "../names/symbols.js";
import { DEEP, type Nesting, type Read, type TypeContext, type View } from "./context.js";
import {
  hasPartialIndex,
  hidesTypeArguments,
  isAnyFunction,
  narrowsTypeArguments,
} from "./erasure.js";
import { growthInside } from "./growth.js";
import { identifyingMembersOf, isPaddedTuple } from "./identifying-members.js";
import { keyOf } from "./literals.js";
import { ownProperties, primitivesLike, propertyValues, WRAPPERS } from "./members.js";

/** Reads classes, arrays, functions and other object types, and intersections of them. */
export class ObjectReader {
  readonly #view: View;
  readonly #context: TypeContext;
  readonly #read: Read;

  constructor(view: View, context: TypeContext, read: Read) {
    this.#view = view;
    this.#context = context;
    this.#read = read;
  }

  read(type: ts.Type, parts: readonly ts.Type[], position: Nesting): ValueSet {
    const { checker } = this.#context;
    const lists = parts.filter((part) => isList(part, checker));
    if (lists.length > 1) {
      const others = parts.filter((part) => !lists.includes(part));
      return lists.map((list) => this.read(type, [list, ...others], position)).reduce(intersect);
    }
    const form = this.#formOf(type, parts, position);
    const { nominal, members } = form;
    const wrapped = WRAPPERS.find(([name]) => isGlobalNamed(type, name, checker))?.[1];
    if (wrapped && !nominal) return PRIMITIVES[wrapped];

    const shape = this.#shape(type, parts, form, position);
    if (!shape) return NOTHING;
    if (isGlobalNamed(type, "ReadonlySet", checker)) return this.#setLike(shape);
    if (!nominal) {
      const isOnlyObjects =
        shape.kind !== "nonprimitive" ||
        recordValueType(type, checker) ||
        parts.some((part) => hasFlag(part, ts.TypeFlags.NonPrimitive));
      const primitives = isOnlyObjects
        ? []
        : primitivesLike(type, members, !!shape.isErased, checker);
      return union([setOf(shape), ...primitives]);
    }
    if (this.#view === "tested" && nominal.guards.length > 0) {
      const guards = nominal.guards.slice(-1);
      // Its own `instanceof` may pass anything, so only what the type adds is tested besides.
      if (shape.properties)
        return setOf({
          ...shape,
          kind: "nonprimitive",
          class: undefined,
          items: undefined,
          guards,
        });
      return { shapes: EVERYTHING.shapes.map((each) => ({ ...each, guards })) };
    }
    if (wrapped) return union([setOf(shape), PRIMITIVES[wrapped]]);
    const isWholeClass = this.#view === "admitted" && parts.length === 1 && !form.isUntestable;
    return isWholeClass ? this.#withLookalikes(type, shape, nominal) : setOf(shape);
  }

  /** A `Map` has every member of a `ReadonlySet`, so a `get` tells it and its like apart. */
  #setLike(shape: Shape): ValueSet {
    const { checker, classes, promisesOf } = this.#context;
    const symbol = globalTypeSymbol("Set", checker);
    const sets = symbol && checker.getDeclaredTypeOfSymbol(symbol);
    const nominal = sets && classes.of(sets);
    if (!nominal) return setOf(shape);
    const key = { text: '"get"' };
    const values = union([ABSENT, PRIMITIVES.undefined]);
    const properties = new Map(shape.properties).set(key.text, { key, values });
    return setOf(
      {
        ...shape,
        kind: "object",
        class: nominal.class,
        properties: undefined,
        promised: promisesOf(sets),
      },
      { ...shape, properties },
    );
  }

  /** Adds the classes that the compiler takes for this one, since they have the same members. */
  #withLookalikes(type: ts.Type, shape: Shape, { symbol }: Nominal): ValueSet {
    const { checker, classes, knownClasses } = this.#context;
    let lookalikes: readonly ts.Type[] = [];
    if (classes.of(type)) lookalikes = knownClasses.lookalikes(type);
    else if (shape.class?.isStatic) {
      lookalikes = knownClasses
        .lookalikes(checker.getDeclaredTypeOfSymbol(symbol))
        .map((each) => checker.getTypeOfSymbol(each.symbol))
        .filter((each) => classes.staticOf(each) && checker.isTypeAssignableTo(each, type));
    }
    const isStranger = (other: ts.Type): boolean =>
      !(shape.class && this.#instances(other).class?.lineage.has(shape.class));
    if (!lookalikes.some(isStranger)) return setOf(shape);
    const all = this.#instancesOfAll(lookalikes);
    return lookalikes.includes(type) ? all : union([setOf(shape), all]);
  }

  readonly #instancesOfAll = memoize((types: readonly ts.Type[]): ValueSet => ({
    shapes: types.map(this.#instances),
  }));

  readonly #instances = memoize((type: ts.Type): Shape => {
    const { classes, promisesOf } = this.#context;
    const {
      kind,
      class: nominal,
      guards,
    } = (classes.of(type) ?? classes.staticOf(type)) as Nominal;
    return {
      kind,
      class: nominal,
      guards: guards.length > 0 ? guards : undefined,
      promised: promisesOf(type),
    };
  });

  #formOf(type: ts.Type, parts: readonly ts.Type[], { level }: Nesting): ObjectOutline {
    const { checker, classes, references } = this.#context;
    const statics = parts.flatMap((part) => classes.staticOf(part) ?? []);
    const own = parts.length === 1 ? classes.of(parts[0] as ts.Type) : undefined;
    const named = own ?? statics.sort((a, b) => b.depth - a.depth)[0] ?? this.#baseClassOf(parts);
    // Deep inside a type, a class that cannot be imported is tested by its members, with no error.
    let nominal = named;
    while (level === "deep" && nominal?.reference.kind === "hidden") nominal = nominal.parent;

    const kind: Kind =
      named?.kind ??
      (parts.some((part) => isList(part, checker))
        ? "array"
        : parts.map((part) => classes.inheritedKind(part)).find(Boolean)) ??
      (parts.some(isCallable) ? "function" : "nonprimitive");
    // A mixin, or a second class, is known by the members that it adds.
    const isNominal = (part: ts.Type): boolean =>
      classes.staticOf(part) !== undefined ||
      (nominal === named &&
        descendsFrom(named, classes.of(part)) &&
        !(parts.length > 1 && classes.isMixin(part)));
    const structural = parts.filter(
      (part) =>
        !isNominal(part) && !isList(part, checker) && !isGlobalNamed(part, "Object", checker),
    );
    const listed = ownProperties(type, structural, nominal, kind, this.#context).filter(
      (property) => !isPaddedTuple(property, checker),
    );
    const members = listed.filter((property) => {
      if (isBrand(property, checker)) return false;
      const { reference } = keyOf(property, checker, references);
      return level === "argument" ? !isDeclaredOnly(reference) : reference?.kind !== "hidden";
    });
    const isBareClass =
      members.length === 0 &&
      structural.some((part) => targetOf(part).isClass() && !classes.of(part));
    const isUntestable = nominal !== named || isBareClass || members.length < listed.length;
    return { nominal, kind, members, isUntestable };
  }

  /** A function that is typed as an instance too has only had the members copied onto it. */
  #baseClassOf(parts: readonly ts.Type[]): Nominal | undefined {
    const { classes } = this.#context;
    const base = classes.nearest(parts);
    const isCalled = (part: ts.Type): boolean => isCallable(part) && !classes.of(part);
    return base?.kind === "object" && parts.some(isCalled) ? undefined : base;
  }

  #shape(
    type: ts.Type,
    parts: readonly ts.Type[],
    { nominal, kind, members, isUntestable }: ObjectOutline,
    position: Nesting,
  ): Shape | undefined {
    const { checker, references, promisesOf, sourceTypeOf, open } = this.#context;
    const growth = growthInside(type, position.growth, checker);
    const level = position.level === "argument" ? "part" : "deep";
    const readPart = (part: ts.Type): ValueSet =>
      growth ? this.#read(part, { ...position, level, growth }) : EVERYTHING;

    const properties = new Map<string, Property>();
    const keyFor = (member: ts.Symbol): Literal => keyOf(member, checker, references);
    const isMark = (member: ts.Symbol): boolean =>
      keyFor(member).reference?.kind === "imported" && !mayNotExist(keyFor(member));
    const { unreliable, quorums } = identifyingMembersOf(members, parts, isMark, checker);
    for (const member of members) {
      const key = keyFor(member);
      const own = checker.getTypeOfSymbol(member);
      const values =
        !growth && isTagProperty(member, checker) ? this.#read(own, DEEP) : readPart(own);
      const isUnreliable = unreliable.has(member);
      const held = open(propertyValues(member, values), writtenTypeOf(member.declarations?.[0]));
      properties.set(key.text, { key, values: held, isUnreliable });
    }
    const list = parts.find((part) => isList(part, checker));
    const items =
      kind === "array" ? mapSequence(itemTypes(list ?? type, checker), readPart) : undefined;
    if (items && [...items.head.slice(0, items.required), ...items.tail].includes(NOTHING))
      return undefined;
    const indexType = kind === "nonprimitive" ? recordValueType(type, checker) : undefined;
    // TypeScript lets any object pass for a `Record<string, any>`.
    const isRecord = indexType !== undefined && indexType !== checker.getAnyType();

    const isNamed =
      type.aliasSymbol !== undefined ||
      (!list && !type.isIntersection() && type.getSymbol()?.name !== "__type");
    const hasOneLiteralTag = (member: ts.Symbol): boolean =>
      isTagProperty(member, checker) &&
      !upperBound(checker.getTypeOfSymbol(member), checker).isUnion();
    const isGeneric = (type.aliasTypeArguments ?? argumentsOf(type, checker)).length > 0;
    return {
      kind: isRecord ? "object" : kind,
      class: nominal?.class,
      guards: nominal?.guards.length ? nominal.guards : undefined,
      items,
      properties: properties.size > 0 ? properties : undefined,
      quorums: quorums.map(({ methods, least }) => ({ keys: methods.map(keyFor), least })),
      index: isRecord ? readPart(indexType) : undefined,
      promised: promisesOf(type),
      isWeak:
        kind === "nonprimitive" &&
        members.length > 0 &&
        members.every(isOptional) &&
        checker.getIndexInfosOfType(type).length === 0,
      isNode: isNamed && !isGeneric && members.some(hasOneLiteralTag),
      source: sourceTypeOf(type),
      isErased:
        isUntestable ||
        (kind === "nonprimitive" && hasPartialIndex(type, checker)) ||
        parts.some((part) => this.#hidesSomething(part)),
      label: isNamed ? display(type, checker) : undefined,
    };
  }

  #hidesSomething(part: ts.Type): boolean {
    const { checker, classes } = this.#context;
    if (isList(part, checker) || !hasFlag(part, ts.TypeFlags.Object)) return false;
    if (classes.isMixin(part) || classes.staticOf(part)) return false;
    if (classes.of(part)) return narrowsTypeArguments(part, checker);
    return isCallable(part) ? !isAnyFunction(part, checker) : hidesTypeArguments(part, checker);
  }
}

/** An object type's class, kind and members, before their types are read. */
interface ObjectOutline {
  readonly nominal: Nominal | undefined;
  readonly kind: Kind;
  /** The properties to test. */
  readonly members: readonly ts.Symbol[];
  /** Whether it has a brand, or a class or key that cannot be imported. */
  readonly isUntestable: boolean;
}

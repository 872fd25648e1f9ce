import { ts } from "ts-morph";
import { LIMITS } from "../../diagnostics/limits.js";
import { intersect } from "../../dispatch/sets/intersection.js";
import { setsInside } from "../../dispatch/sets/sequence.js";
import {
  EVERYTHING,
  lazySet,
  NOTHING,
  type Shape,
  tagsOf,
  union,
  type ValueSet,
} from "../../dispatch/sets/value-set.js";
import { isDeclaredOnly } from "../../dispatch/source/reference.js";
import { idOf, memoize } from "../../util/memo.js";
import { display, hasFlag, isTop, membersOf, partsOf, upperBound } from "../inspection/inspect.js";
import { ifReadable, UnreadableType } from "../inspection/unreadable.js";
import { writtenTypeOf } from "../kinds/kind-maps.js";
import { isUnresolved } from "../names/symbols.js";
import type { Nesting, Read, TypeContext, View } from "./context.js";
import { narrowsTypeArguments } from "./erasure.js";
import { isAtOtherArguments, isSameType, type TypeGuard } from "./guards.js";
import { readPrimitive, wholeEnumMembers } from "./literals.js";
import { withBoundKeys } from "./mapped-types.js";
import { optionalForm } from "./members.js";
import { ObjectReader } from "./objects.js";

/** Turns the compiler's types into sets of run-time values. Parts are read when first asked for. */
export class ValueReader {
  readonly #view: View;
  readonly #context: TypeContext;
  readonly #guards: readonly TypeGuard[];
  readonly #objects: ObjectReader;
  readonly #sets = memoize<ts.Type, Map<string, ValueSet>>(() => new Map());
  readonly #faults = new Map<Shape, UnreadableType>();

  readonly #bound = memoize((type: ts.Type): ts.Type => {
    const { checker } = this.#context;
    return withBoundKeys(upperBound(type, checker), checker);
  });

  constructor(view: View, context: TypeContext, guards: readonly TypeGuard[]) {
    this.#view = view;
    this.#context = context;
    this.#guards = guards;
    this.#objects = new ObjectReader(view, context, this.read);
  }

  readonly read: Read = (declared, position) => {
    const type = this.#bound(declared);
    if (isTop(type) && !isUnresolved(type)) return EVERYTHING;
    if (hasFlag(type, ts.TypeFlags.Never)) return NOTHING;
    // "part" and "deep" differ only for types that cannot be imported, and otherwise share a set.
    const isLevelKept = position.level !== "part" || membersOf(type).some(this.#isHidden);
    const at: Nesting = isLevelKept ? position : { ...position, level: "deep" };
    const key = [at.level, at.growth.steps, ...at.expanding.map(idOf)].join();
    const known = this.#sets(type).get(key);
    if (known) return known;

    const shapes = (): readonly Shape[] => {
      try {
        return this.#readBound(type, at).shapes;
      } catch (fault) {
        if (!(fault instanceof UnreadableType)) throw fault;
        const { shapes } = this.#erased(EVERYTHING, type);
        for (const shape of shapes) this.#faults.set(shape, fault);
        return shapes;
      }
    };
    const hasParts = isUnresolved(type) || hasFlag(type, ts.TypeFlags.StructuredType);
    const alias = type.isUnion() ? type.aliasSymbol : undefined;
    const set = hasParts
      ? this.#context.open(lazySet(shapes, alias?.name), writtenTypeOf(alias?.declarations?.[0]))
      : this.#readBound(type, at);
    this.#sets(type).set(key, set);
    return set;
  };

  /**
   * Throws `UnreadableType` for a fault in a parameter's type. Inside a tagged part a fault is
   * passed over: what cannot be read then holds everything, and counts as erased.
   */
  check(root: ValueSet): void {
    const depths = new Map([[root, 1]]);
    for (const [set, depth] of depths) {
      if (depth > LIMITS.typeDepth) throw new UnreadableType("typeDepth");
      if (depths.size > LIMITS.typeSize) throw new UnreadableType("typeSize");
      for (const shape of set.shapes) {
        const fault = this.#faults.get(shape);
        if (fault) throw fault;
        if (depth > 1 && tagsOf(shape).length > 0) continue;
        for (const inner of setsInside(shape)) if (!depths.has(inner)) depths.set(inner, depth + 1);
      }
    }
  }

  #readBound(type: ts.Type, position: Nesting): ValueSet {
    if (isUnresolved(type)) throw new UnreadableType("unresolved");
    if (!type.isUnion()) return this.#readMember(type, position);

    const [guards, others] = this.#findGuards(type.types, position, (target) =>
      target.isUnion() ? target.types : [],
    );
    const flags = wholeEnumMembers(others, this.#context.checker);
    return union([
      ...guards.map((use) =>
        this.#guarded(use, position, (inside) =>
          union(use.covered.map((each) => this.#unguarded(each, inside))),
        ),
      ),
      ...others.map((member) => {
        const set = this.read(member, position);
        return flags.has(member) ? ofWholeEnum(set) : set;
      }),
    ]);
  }

  #readMember(type: ts.Type, position: Nesting): ValueSet {
    const [guards, others] = this.#findGuards(partsOf(type), position, (target) =>
      target.isUnion() ? [] : partsOf(target),
    );
    if (guards.length === 0) return this.#withImpliedGuards(type, this.#unguarded(type, position));
    const sets = guards.map((use) =>
      this.#guarded(use, position, (inside) => this.#unguarded(type, inside, use.covered)),
    );
    if (others.length > 0) {
      const primitives = partsOf(type).filter((part) => !hasFlag(part, ts.TypeFlags.Object));
      sets.push(this.#unguarded(type, position, [...new Set([...primitives, ...others])]));
    }
    return this.#withImpliedGuards(type, sets.reduce(intersect));
  }

  /** The guards whose targets are made of some of these types, and the types left over. */
  #findGuards(
    types: readonly ts.Type[],
    { expanding }: Nesting,
    piecesOf: (target: ts.Type) => readonly ts.Type[],
  ): [GuardUse[], ts.Type[]] {
    const { checker } = this.#context;
    const left = new Set(types);
    const busy = this.#guards.filter((guard) => expanding.includes(guard));
    const idle = this.#guards.filter(({ base }) => busy.every((other) => other.base !== base));
    const find = (isExact: boolean): GuardUse[] =>
      idle.flatMap((guard) => {
        const pieces = piecesOf(guard.target);
        const serves = (type: ts.Type, piece: ts.Type): boolean =>
          isSameType(type, piece, checker) ||
          (!isExact && isAtOtherArguments(type, piece, guard, checker));
        const covered = pieces.map((piece) => types.find((type) => serves(type, piece)));
        if (!covered.every((type) => type !== undefined) || !covered.some((type) => left.has(type)))
          return [];
        for (const type of covered) left.delete(type);
        const seesAll = isExact || !covered.some((type) => narrowsTypeArguments(type, checker));
        return [{ guard, covered, seesAll }];
      });
    // A guard for the very type goes before one for any type arguments.
    return [[...find(true), ...find(false)], [...left]];
  }

  #guarded(
    { guard, covered, seesAll }: GuardUse,
    position: Nesting,
    readTarget: (inside: Nesting) => ValueSet,
  ): ValueSet {
    const inside = { ...position, expanding: [...position.expanding, guard] };
    let set: ValueSet;
    if (this.#view !== "tested") set = readTarget(inside);
    else if (seesAll || covered.some((type) => this.#context.classes.of(type)))
      set = this.read(guard.base, inside);
    // The guard cannot see the type arguments, but an object's properties may show them.
    else {
      const shown = showingArguments(readTarget(inside), this.read(guard.target, inside));
      set = intersect(this.read(guard.base, inside), shown);
    }
    const label = seesAll ? display(guard.target, this.#context.checker) : undefined;
    return {
      shapes: set.shapes.map((shape) => {
        // A value of a brand or class is taken to pass its guard. One of a plain interface may fail
        // it.
        if (this.#view === "admitted" && !shape.isErased && !shape.class) return shape;
        const guards = [...(shape.guards ?? []), guard];
        return seesAll
          ? { ...shape, isErased: false, isGuardedInFull: true, label, guards }
          : { ...shape, guards };
      }),
    };
  }

  /** A type that is assignable to a guarded one is the more specific, though it is not so tested. */
  #withImpliedGuards(type: ts.Type, set: ValueSet): ValueSet {
    if (this.#view !== "values") return set;
    const implied = this.#guards.filter(({ target }) =>
      this.#context.checker.isTypeAssignableTo(type, target),
    );
    if (implied.length === 0) return set;
    const add = (shape: Shape): Shape => ({
      ...shape,
      guards: [...new Set([...(shape.guards ?? []), ...implied])],
    });
    return { shapes: set.shapes.map(add) };
  }

  /** `parts` are those of an intersection that are to be read. */
  #unguarded(type: ts.Type, position: Nesting, parts = partsOf(type)): ValueSet {
    const { checker } = this.#context;
    const primitives = parts.flatMap((part) => readPrimitive(part, this.#context) ?? []);
    if (primitives.length === 0) return this.#objects.read(type, parts, position);
    const set = primitives.reduce(intersect);
    const isLost = (shape: Shape): boolean =>
      position.level === "deep"
        ? hasHiddenLiteral(shape)
        : isDeclaredOnly(shape.literal?.reference);
    if (set.shapes.some(isLost))
      return this.#erased({ shapes: set.shapes.map(({ kind }) => ({ kind })) }, type);
    const core = parts.find((part) => !hasFlag(part, ts.TypeFlags.Object)) as ts.Type;
    const isBranded = parts.some((part) => !checker.isTypeAssignableTo(core, part));
    return isBranded ? this.#erased(set, type) : set;
  }

  #erased({ shapes }: ValueSet, type: ts.Type): ValueSet {
    const source = this.#context.sourceTypeOf(type);
    return { shapes: shapes.map((shape) => ({ ...shape, isErased: true, source })) };
  }

  /** Whether testing a type takes a class or a symbol that cannot be imported. */
  readonly #isHidden = (type: ts.Type): boolean => {
    const { classes } = this.#context;
    if (!hasFlag(type, ts.TypeFlags.StructuredType))
      return readPrimitive(type, this.#context)?.shapes.some(hasHiddenLiteral) ?? false;
    return ifReadable(() => classes.nearest(partsOf(type))?.reference.kind === "hidden") ?? true;
  };
}

interface GuardUse {
  readonly guard: TypeGuard;
  /** The members of a union, or the parts of an intersection, that it stands for. */
  readonly covered: readonly ts.Type[];
  /** False where it passes other type arguments than these types have. */
  readonly seesAll: boolean;
}

const ofWholeEnum = memoize(({ shapes }: ValueSet): ValueSet => ({
  shapes: shapes.map(({ literal, ...shape }) => ({
    ...shape,
    literal: literal && { ...literal, isOfWholeEnum: true },
  })),
}));

/**
 * What is left to test of `own` once a guard for `general`, the same type at other arguments, has
 * passed: the parts that show the arguments, where a value has them.
 */
function showingArguments(own: ValueSet, general: ValueSet): ValueSet {
  const shapes = own.shapes.map((shape): Shape => {
    if (shape.kind !== "function" && shape.kind !== "nonprimitive") return shape;
    const tags = own.shapes.length > 1 ? tagsOf(shape) : [];
    const properties = [...(shape.properties ?? [])].flatMap(([text, property]) => {
      if (tags.includes(property)) return [[text, property] as const];
      const isShared = general.shapes.some(
        (other) => other.properties?.get(text)?.values === property.values,
      );
      const values = optionalForm(property.values);
      return isShared ? [] : [[text, { ...property, values }] as const];
    });
    return {
      kind: "nonprimitive",
      properties: properties.length > 0 ? new Map(properties) : undefined,
    };
  });
  return { shapes };
}

function hasHiddenLiteral({ literal }: Shape): boolean {
  return literal?.reference?.kind === "hidden";
}

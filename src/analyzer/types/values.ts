import { ts } from "ts-morph";
import { LIMITS } from "../../diagnostics/limits.js";
import { intersect } from "../../dispatch/sets/intersection.js";
import {
  EVERYTHING,
  NOTHING,
  type Shape,
  union,
  type ValueSet,
} from "../../dispatch/sets/value-set.js";
import { isUnresolved } from "../names/symbols.js";
import type { Level, TypeContext, View } from "./context.js";
import { isGuarded, type TypeGuard } from "./guards.js";
import { display, hasFlag, isTop, partsOf, upperBound } from "./inspect.js";
import { readPrimitive } from "./literals.js";
import { ObjectReader } from "./objects.js";
import { UnreadableType } from "./unreadable.js";

/** Turns the compiler's types into sets of run-time values. */
export class ValueReader {
  readonly #view: View;
  readonly #context: TypeContext;
  readonly #guards: readonly TypeGuard[];
  readonly #objects: ObjectReader;
  readonly #sets: Record<Level, Map<ts.Type, ValueSet>> = { argument: new Map(), below: new Map() };
  /** The guards whose parameter is being read, and which therefore do not apply again. */
  readonly #expanding: TypeGuard[] = [];
  #depth = 0;

  constructor(view: View, context: TypeContext, guards: readonly TypeGuard[]) {
    this.#view = view;
    this.#context = context;
    this.#guards = guards;
    this.#objects = new ObjectReader(view, context, (type, level) => this.read(type, level));
  }

  read(type: ts.Type, level: Level): ValueSet {
    const sets = this.#expanding.length === 0 ? this.#sets[level] : undefined;
    let set = sets?.get(type);
    if (set) return set;
    this.#context.step();
    const levels = type.isUnion() ? 0 : 1;
    try {
      if ((this.#depth += levels) > LIMITS.typeDepth) throw new UnreadableType("typeDepth");
      set = this.#readBound(upperBound(type, this.#context.checker), level);
    } finally {
      this.#depth -= levels;
    }
    sets?.set(type, set);
    return set;
  }

  #readBound(type: ts.Type, level: Level): ValueSet {
    if (isUnresolved(type)) throw new UnreadableType("unresolved");
    if (isTop(type)) return EVERYTHING;
    if (hasFlag(type, ts.TypeFlags.Never)) return NOTHING;
    if (!type.isUnion()) return this.#readMember(type, level);

    const [guards, others] = this.#findGuards(type.types, (target) =>
      target.isUnion() ? target.types : [],
    );
    return union([
      ...guards.map(({ guard, covered }) =>
        this.#guarded(guard, level, () =>
          union(covered.map((each) => this.#unguarded(each, level))),
        ),
      ),
      ...others.map((member) => this.read(member, level)),
    ]);
  }

  #readMember(type: ts.Type, level: Level): ValueSet {
    const [guards, others] = this.#findGuards(partsOf(type), (target) =>
      target.isUnion() ? [] : partsOf(target),
    );
    if (guards.length === 0) return this.#withImpliedGuards(type, this.#unguarded(type, level));
    const sets = guards.map(({ guard, covered }) =>
      this.#guarded(guard, level, () => this.#unguarded(type, level, covered)),
    );
    if (others.length > 0) {
      const primitives = partsOf(type).filter((part) => !hasFlag(part, ts.TypeFlags.Object));
      sets.push(this.#unguarded(type, level, [...new Set([...primitives, ...others])]));
    }
    return this.#withImpliedGuards(type, sets.reduce(intersect));
  }

  /** The guards whose targets are made of some of these types, and the types left over. */
  #findGuards(
    types: readonly ts.Type[],
    piecesOf: (target: ts.Type) => readonly ts.Type[],
  ): [{ guard: TypeGuard; covered: ts.Type[] }[], ts.Type[]] {
    const left = new Set(types);
    const found = this.#guards.flatMap((guard) => {
      if (this.#expanding.some((other) => other === guard || other.base === guard.base)) return [];
      const covered = piecesOf(guard.target).map((piece) =>
        types.find((type) => isGuarded(type, piece, guard, this.#context.checker)),
      );
      if (!covered.every((type) => type !== undefined) || !covered.some((type) => left.has(type)))
        return [];
      for (const type of covered) left.delete(type);
      return [{ guard, covered }];
    });
    return [found, [...left]];
  }

  #guarded(guard: TypeGuard, level: Level, readTarget: () => ValueSet): ValueSet {
    this.#expanding.push(guard);
    try {
      const set = this.#view === "tested" ? this.read(guard.base, level) : readTarget();
      // A brand or class vouches for its guard. A mere interface lets in values that fail it.
      const isVouchedFor = (shape: Shape): boolean => (shape.erased ?? shape.class) !== undefined;
      const label = display(guard.target, this.#context.checker);
      return {
        shapes: set.shapes.map((shape) =>
          this.#view === "admitted" && !isVouchedFor(shape)
            ? shape
            : { ...shape, erased: undefined, label, guards: [...(shape.guards ?? []), guard] },
        ),
      };
    } finally {
      this.#expanding.pop();
    }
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
  #unguarded(type: ts.Type, level: Level, parts = partsOf(type)): ValueSet {
    const { checker, references } = this.#context;
    const primitives = parts.flatMap((part) => readPrimitive(part, checker, references) ?? []);
    if (primitives.length === 0) return this.#objects.read(type, parts, level);
    const set = primitives.reduce(intersect);
    const core = parts.find((part) => !hasFlag(part, ts.TypeFlags.Object)) as ts.Type;
    const isBranded = parts.some((part) => !checker.isTypeAssignableTo(core, part));
    const erased = isBranded ? display(type, checker) : undefined;
    return erased ? { shapes: set.shapes.map((shape) => ({ ...shape, erased })) } : set;
  }
}

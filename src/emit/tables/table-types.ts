import type { ArgumentType } from "../../dispatch/model/argument-type.js";
import { isAsSpecific } from "../../dispatch/ranking/specificity.js";
import { isSubset } from "../../dispatch/sets/difference.js";
import { outerSetsMeet } from "../../dispatch/sets/outer-form.js";
import { itemsOf, minLength } from "../../dispatch/sets/sequence.js";
import {
  EVERYTHING,
  type Guard,
  isObjectKind,
  type NominalClass,
  PRIMITIVES,
  setOf,
  type Shape,
  type ValueSet,
} from "../../dispatch/sets/value-set.js";
import type { Reference } from "../../dispatch/source/reference.js";
import { lenient } from "../../dispatch/tree/lenient-pass.js";
import { containsMemoized } from "../../dispatch/tree/predicates/predicate.js";
import { fullPredicateFor } from "../../dispatch/tree/predicates/set-predicates.js";
import { uniqueBy } from "../../util/lists.js";
import type { Conditions } from "../conditions/conditions.js";
import { and, type Field, quote, record } from "../text/code.js";
import type { Scope } from "../text/scope.js";
import { hintsFor } from "./hints.js";

/**
 * Writes the types of one table as the runtime's `TableType`. Each says how the build ranked it
 * against the others, and which run-time types it holds, so that an added method can be ranked too.
 */
export class TableTypeWriter {
  readonly #types: readonly ArgumentType[];
  readonly #tested: readonly ValueSet[];
  readonly #scope: Scope;
  readonly #conditions: Conditions;
  /** Each class that is the whole of a union member of one of the types. */
  readonly #classes: readonly ValueSet[];

  constructor(types: readonly ArgumentType[], scope: Scope, conditions: Conditions) {
    this.#types = types;
    this.#tested = types.map(({ tested }) => tested);
    this.#scope = scope;
    this.#conditions = conditions;
    const shapes = types
      .flatMap(({ values }) => values.shapes)
      .filter(
        (shape) => shape.class && shape.class.reference.kind !== "hidden" && isUnrestricted(shape),
      );
    this.#classes = uniqueBy(shapes, (shape) => classGuardsOf(shape).at(-1) ?? shape.class).map(
      (shape) => setOf(shape),
    );
  }

  /** A type that is only a conversion's target needs no test. */
  write(type: ArgumentType, isTested: boolean): string {
    const { values, display, tested } = type;
    const { shapes } = values;
    const isEverything = isSubset(EVERYTHING, values);
    const isWithin = (a: ValueSet, b: ValueSet): boolean =>
      outerSetsMeet(a, b) && isAsSpecific(a, b);
    const wider = this.#types.flatMap((other, index) =>
      other !== type && isWithin(values, other.values) ? [index] : [],
    );
    const isWhole = (shape: Shape): boolean =>
      shape.kind === "boolean" ? isSubset(PRIMITIVES.boolean, values) : isUnrestricted(shape);
    const isStructural = [...shapes, ...tested.shapes].some(
      (each) => isObjectKind(each.kind) && (each.properties ?? each.guards),
    );
    const isGuarded = shapes.some(({ kind, guards }) => isObjectKind(kind) && guards);
    const subclasses = isGuarded ? this.#classes.filter((set) => isWithin(set, values)) : [];
    const held = [...shapes.filter(isWhole), ...subclasses.flatMap((set) => set.shapes)];
    const hints = isStructural && isTested ? hintsFor(type, this.#scope) : [];
    return record([
      ["name", quote(display)],
      ...(isTested ? this.#tests(type) : [["test", "() => false"] as const]),
      ["bounds", isEverything ? '["any"]' : this.#list(shapes)],
      ["holds", isEverything ? '["any"]' : this.#list(held)],
      ["isStructural", isStructural && "true"],
      ["isGuarded", isGuarded && "true"],
      ["hints", hints.length > 0 && `[${hints.join(", ")}]`],
      ["within", `[${[this.#types.indexOf(type), ...wider].join(", ")}]`],
    ]);
  }

  #tests({ tested, display }: ArgumentType): Field[] {
    const { shapes, label, openTo = [] } = tested;
    const test = fullPredicateFor(openTo.length > 0 ? { shapes, label } : tested, this.#tested);
    const [run, value] = [this.#scope.local("run"), this.#scope.local("value")];
    return [
      ["test", this.#conditions.predicate(test, display)],
      [
        "lenientTest",
        lenient(test) !== test && this.#conditions.predicate(lenient(test), `leniently ${display}`),
      ],
      ["openTo", openTo.length > 0 && `[${openTo.map(quote).join(", ")}]`],
      [
        "whileProved",
        containsMemoized(test) &&
          `(${run}, ${value}) => ${this.#conditions.whileProved(test, value, run)}`,
      ],
    ];
  }

  #list(shapes: readonly Shape[]): string {
    return `[${[...new Set(shapes.flatMap((shape) => this.#runtimeTypes(shape)))].join(", ")}]`;
  }

  #runtimeTypes(shape: Shape): string[] {
    if (shape.class?.isStatic) return [quote("function")];
    const tested = classGuardsOf(shape).at(-1);
    if (tested && tested.reference.kind !== "hidden") return [this.#item(tested.reference)];
    if (shape.class) return [this.#classItem(shape.class)];
    if (shape.kind === "array") return ["Array"];
    if (shape.kind !== "nonprimitive") return [quote(shape.kind)];
    return shape.properties ? [quote("object")] : [quote("object"), quote("function")];
  }

  #classItem(nominal: NominalClass | undefined): string {
    if (!nominal) return quote("object");
    if (nominal.reference.kind === "hidden") return this.#classItem(nominal.parent);
    return this.#item(nominal.reference);
  }

  #item(reference: Reference): string {
    const presence = this.#conditions.presence(reference);
    const name = this.#scope.value(reference);
    return presence.length > 0 ? `...(${and(presence).code} ? [${name}] : [])` : name;
  }
}

/** A class that does not fit the class tree, such as Node's `Duplex`, is one of these, its own last. */
function classGuardsOf({ guards = [] }: Shape): Guard[] {
  return guards.filter(({ form }) => form === "instanceof");
}

/** Whether a shape is all of its class or `typeof` name. */
function isUnrestricted(shape: Shape): boolean {
  if (shape.properties ?? shape.index ?? shape.class?.isStatic) return false;
  if (shape.guards) return classGuardsOf(shape).length === shape.guards.length;
  if (shape.literal) return shape.kind === "null" || shape.kind === "undefined";
  const items = itemsOf(shape);
  return (
    shape.class !== undefined ||
    (minLength(items) === 0 && items.head.length === 0 && items.rest === EVERYTHING)
  );
}

import { ts } from "ts-morph";
import { LIMITS } from "../../diagnostics/limits.js";
import type { ArgumentType } from "../../dispatch/model/argument-type.js";
import type { CompiledType } from "../../dispatch/model/compiled-type.js";
import { isSubset } from "../../dispatch/sets/difference.js";
import { setsInside } from "../../dispatch/sets/sequence.js";
import { type Shape, tagsOf, type ValueSet } from "../../dispatch/sets/value-set.js";
import { eraseTypeParameters, type TypeText } from "../../dispatch/source/type-text.js";
import { memoize, once } from "../../util/memo.js";
import { compiledTypes } from "../generic-types/compiled-types.js";
import type { References } from "../names/references.js";
import { Classes } from "./classes.js";
import type { TypeContext, View } from "./context.js";
import type { TypeGuard } from "./guards.js";
import {
  display,
  hasFlag,
  isTop,
  membersOf,
  symbolKeyOf,
  targetOf,
  upperBound,
} from "./inspect.js";
import { isAbstract, KnownClasses } from "./known-classes.js";
import { keyOf } from "./literals.js";
import { propertyValues } from "./objects.js";
import { recursionTest } from "./recursion.js";
import { UnreadableType } from "./unreadable.js";
import { ValueReader } from "./values.js";

type Untexted = Omit<ArgumentType, "text" | "erasedText">;

/** Describes the compiler's types for the planner. */
export class ArgumentTypes {
  readonly #context: TypeContext;
  readonly #readers: Record<View, ValueReader>;
  readonly compiled: (type: ts.Type) => CompiledType;
  #steps = 0;

  constructor(
    checker: ts.TypeChecker,
    references: References,
    guards: readonly TypeGuard[],
    filesWithClasses: () => readonly ts.SourceFile[],
  ) {
    const classes = new Classes(checker, references);
    const step = (): void => {
      if (++this.#steps > LIMITS.typeSize) throw new UnreadableType("typeSize");
    };
    const context: TypeContext = {
      checker,
      references,
      classes,
      knownClasses: new KnownClasses(checker, classes, filesWithClasses),
      isRecursive: recursionTest(checker, classes, step),
      promisesOf: memoize((type) => this.#promises(type)),
      step,
    };
    this.#context = context;
    this.compiled = compiledTypes(checker);
    this.#readers = {
      values: new ValueReader("values", context, guards),
      tested: new ValueReader("tested", context, guards),
      admitted: new ValueReader("admitted", context, guards),
    };
  }

  /** Throws `UnreadableType`. */
  of(type: ts.Type, text: () => TypeText, standIn?: () => TypeText | undefined): ArgumentType {
    const written = once(text);
    const erasedText = once(() => eraseTypeParameters(standIn?.() ?? written()));
    return { ...this.#describe(type), text: written, erasedText };
  }

  readonly #describe: (type: ts.Type) => Untexted = memoize((type) => {
    const { checker, classes } = this.#context;
    const values = this.#read("values", type);
    const bound = upperBound(type, checker);
    const isPlain = (member: ts.Type): boolean =>
      hasFlag(member, PLAIN_PRIMITIVE) ||
      (classes.of(member) !== undefined && !(targetOf(member) as ts.InterfaceType).typeParameters);
    const isGuarded = mentions(values, "guards");
    return {
      display: display(type, checker),
      values,
      tested: isGuarded ? this.#read("tested", type) : values,
      admitted: once(() => {
        const admitted =
          isGuarded || mentions(values, "class") ? this.#read("admitted", type) : values;
        return isSubset(admitted, values) ? values : admitted;
      }),
      members: once(() => this.#members(bound).map((member) => this.#unwritten(member))),
      implementations: once(() => this.#implementations(bound, values)),
      isExact:
        isTop(type) ||
        (!isGuarded && (hasFlag(type, ts.TypeFlags.Boolean) || membersOf(type).every(isPlain))),
      compiled: this.compiled(type),
    };
  });

  #read(view: View, type: ts.Type): ValueSet {
    this.#steps = 0;
    return this.#readers[view].read(type, "argument");
  }

  /** For types that only messages name. */
  #unwritten(type: ts.Type): ArgumentType {
    return this.of(type, () => [this.#describe(type).display]);
  }

  /** A guard for a whole union leaves it one member. */
  #members(type: ts.Type): readonly ts.Type[] {
    const guarded = (each: ts.Type): number =>
      this.#describe(each).tested.shapes.filter(({ guards }) => guards).length;
    const members = membersOf(type);
    return guarded(type) > 0 && members.every((member) => guarded(member) === 0) ? [type] : members;
  }

  #implementations(type: ts.Type, { shapes }: ValueSet): ArgumentType[] | undefined {
    const { classes, knownClasses } = this.#context;
    const isInterface = shapes.some(
      (shape) => shape.properties && !shape.class && tagsOf(shape).length === 0,
    );
    if (classes.of(type) ? !isAbstract(type) : !isInterface) return undefined;
    const found = knownClasses.implementations(type);
    return found.length > 0 || classes.of(type)
      ? found.map((each) => this.#unwritten(each))
      : undefined;
  }

  #promises(type: ts.Type): NonNullable<Shape["promised"]> {
    const { checker, references } = this.#context;
    const known = new Map<string, ValueSet | undefined>();
    const find = (key: string): ts.Symbol | undefined =>
      key.startsWith('"')
        ? checker.getPropertyOfType(
            type,
            key.includes("\\") ? (JSON.parse(key) as string) : key.slice(1, -1),
          )
        : type
            .getProperties()
            .find(
              (each) => symbolKeyOf(each, checker) && keyOf(each, checker, references).text === key,
            );
    return (key) => {
      if (known.has(key)) return known.get(key);
      const property = find(key);
      if (!property) return undefined;
      known.set(key, undefined);
      try {
        known.set(
          key,
          propertyValues(property, checker, (each, level) =>
            this.#readers.values.read(each, level),
          ),
        );
      } catch (fault) {
        // A member that cannot be read is no part of any signature: it just promises nothing.
        if (!(fault instanceof UnreadableType)) throw fault;
      }
      return known.get(key);
    };
  }
}

const PLAIN_PRIMITIVE =
  ts.TypeFlags.String |
  ts.TypeFlags.Number |
  ts.TypeFlags.BigInt |
  ts.TypeFlags.ESSymbol |
  ts.TypeFlags.Null |
  ts.TypeFlags.Undefined;

const MENTIONS: Record<"guards" | "class", (set: ValueSet) => boolean> = {
  guards: memoize((set: ValueSet) => holds(set, "guards")),
  class: memoize((set: ValueSet) => holds(set, "class")),
};

/** Whether a set has a guard, or a class, at any depth. */
function mentions(set: ValueSet, field: keyof typeof MENTIONS): boolean {
  return MENTIONS[field](set);
}

function holds(set: ValueSet, field: keyof typeof MENTIONS): boolean {
  return set.shapes.some(
    (shape) =>
      shape[field] !== undefined || setsInside(shape).some((inner) => mentions(inner, field)),
  );
}

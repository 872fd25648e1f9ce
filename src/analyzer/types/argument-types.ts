import { ts } from "ts-morph";
import type { ArgumentType } from "../../dispatch/model/argument-type.js";
import type { CompiledType } from "../../dispatch/model/compiled-type.js";
import { fitsWithin, isSubset } from "../../dispatch/sets/difference.js";
import { mentionsClass, mentionsGuard } from "../../dispatch/sets/reach.js";
import { type Shape, tagsOf, type ValueSet } from "../../dispatch/sets/value-set.js";
import type { TypeText } from "../../dispatch/source/type-text.js";
import { memoize, once } from "../../util/memo.js";
import { Classes } from "../classes/classes.js";
import { isAbstract, KnownClasses } from "../classes/known-classes.js";
import type { Original } from "../classes/lookalike-files.js";
import { compiledTypes } from "../generic-types/compiled-types.js";
import { display, hasFlag, isTop, membersOf, targetOf, upperBound } from "../inspection/inspect.js";
import { ifReadable } from "../inspection/unreadable.js";
import type { OpenUnions } from "../kinds/open-unions.js";
import type { References } from "../names/references.js";
import { globalTypeSymbol } from "../names/symbols.js";
import { ARGUMENT, DEEP, type TypeContext, type View } from "./context.js";
import type { TypeGuard } from "./guards.js";
import { keyOf } from "./literals.js";
import { propertyValues } from "./members.js";
import { sourceTypes } from "./source-types.js";
import { ValueReader } from "./values.js";

type Untexted = Omit<ArgumentType, "text">;

/** Describes the compiler's types for the planner. */
export class ArgumentTypes {
  readonly #context: TypeContext;
  readonly #readers: Record<View, ValueReader>;
  readonly compiled: (type: ts.Type) => CompiledType;

  constructor(
    checker: ts.TypeChecker,
    references: References,
    guards: readonly TypeGuard[],
    filesWithClasses: () => readonly ts.SourceFile[],
    open: OpenUnions,
  ) {
    const classes = new Classes(checker, references);
    const context: TypeContext = {
      checker,
      references,
      classes,
      knownClasses: new KnownClasses(checker, classes, filesWithClasses),
      promisesOf: memoize((type) => this.#promises(type)),
      sourceTypeOf: sourceTypes(checker),
      open,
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
  of(type: ts.Type, text: () => TypeText, written?: ts.Node): ArgumentType {
    const described = this.#describe(type);
    const values = this.#context.open(described.values, written);
    const tested = this.#context.open(described.tested, written);
    return { ...described, values, tested, text: once(text) };
  }

  /** The classes in the types read so far that others could pass for. */
  originals(): Original[] {
    return this.#context.knownClasses.originals();
  }

  readonly #describe: (type: ts.Type) => Untexted = memoize((type) => {
    const { checker, classes } = this.#context;
    const values = this.#read("values", type);
    this.#readers.values.check(values);
    const bound = upperBound(type, checker);
    const isPlain = (member: ts.Type): boolean =>
      hasFlag(member, PLAIN_PRIMITIVE) ||
      (classes.of(member) !== undefined && !(targetOf(member) as ts.InterfaceType).typeParameters);
    const isGuarded = mentionsGuard(values);
    return {
      display: display(type, checker),
      values,
      tested: isGuarded ? this.#read("tested", type) : values,
      admitted: once(() => {
        const admitted = isGuarded || mentionsClass(values) ? this.#read("admitted", type) : values;
        return isSubset(admitted, values) ? values : admitted;
      }),
      members: once(() => this.#members(bound).map((member) => this.#unwritten(member))),
      implementations: once(() => this.#implementations(bound, values)),
      projectClasses: once(() => this.#projectClasses(values)),
      isExact:
        isTop(type) ||
        (!isGuarded && (hasFlag(type, ts.TypeFlags.Boolean) || membersOf(type).every(isPlain))),
      compiled: this.compiled(type),
    };
  });

  #read(view: View, type: ts.Type): ValueSet {
    return this.#readers[view].read(type, ARGUMENT);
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

  #projectClasses(values: ValueSet): ArgumentType[] {
    return this.#allProjectClasses().filter((each) => fitsWithin(each.values, values));
  }

  readonly #allProjectClasses = once((): ArgumentType[] =>
    this.#context.knownClasses
      .ofProject()
      .flatMap((type) => ifReadable(() => this.#unwritten(type)) ?? []),
  );

  #promises(type: ts.Type): NonNullable<Shape["promised"]> {
    const { checker, references } = this.#context;
    const members = once(() => {
      const all = [...this.#membersOfEveryObject(), ...type.getApparentProperties()];
      return new Map(all.map((each) => [keyOf(each, checker, references).text, each]));
    });
    const read = memoize((member: ts.Symbol) =>
      propertyValues(member, this.#readers.values.read(checker.getTypeOfSymbol(member), DEEP)),
    );
    return (key) => {
      const member = members().get(key);
      return member && read(member);
    };
  }

  readonly #membersOfEveryObject = once((): readonly ts.Symbol[] => {
    const { checker } = this.#context;
    const object = globalTypeSymbol("Object", checker);
    return object ? checker.getDeclaredTypeOfSymbol(object).getProperties() : [];
  });
}

const PLAIN_PRIMITIVE =
  ts.TypeFlags.String |
  ts.TypeFlags.Number |
  ts.TypeFlags.BigInt |
  ts.TypeFlags.ESSymbol |
  ts.TypeFlags.Null |
  ts.TypeFlags.Undefined;

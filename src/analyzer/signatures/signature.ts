import { ts } from "ts-morph";
import { Halt } from "../../diagnostics/diagnostic.js";
import { LIMITS } from "../../diagnostics/limits.js";
import { pastLimit, unresolvedType } from "../../diagnostics/messages/sources.js";
import type { ArgumentType } from "../../dispatch/model/argument-type.js";
import type { Conversion } from "../../dispatch/model/generic.js";
import type {
  ClosedType,
  Parameter,
  Result,
  Signature,
  TypeParameter,
} from "../../dispatch/model/signature.js";
import { entries, tupleOf } from "../../dispatch/sets/sequence.js";
import type { Sequence } from "../../dispatch/sets/value-set.js";
import type { TypeText } from "../../dispatch/source/type-text.js";
import { memoize, once } from "../../util/memo.js";
import type { Declared } from "../declared.js";
import { bottomType, instantiating, sourceOf } from "../generic-types/compiled-types.js";
import {
  arrayType,
  constraintOf,
  inferTypeArguments,
  substitute,
} from "../generic-types/instantiation.js";
import { holderOf } from "../generic-types/specialization.js";
import { atConstraints, mentions, widestArguments } from "../generic-types/substitution.js";
import { hasFlag, membersOf, upperBound } from "../inspection/inspect.js";
import { type Item, itemsIn } from "../inspection/tuples.js";
import { UnreadableType } from "../inspection/unreadable.js";
import { writtenTypeOf } from "../kinds/kind-maps.js";
import { placeOf } from "../program/places.js";
import { alternativesOf } from "./alternatives.js";
import type { SignatureContext } from "./context.js";
import { isMergeable } from "./merged-signatures.js";
import type { Formal } from "./parameters.js";
import { readResult, returnTypeOf } from "./results.js";
import { TypeQueries } from "./type-queries.js";
import { unresolvedNames } from "./unresolved.js";

/** Reads one tagged signature. A fault throws `Halt`, which costs the run only this signature. */
export class SignatureReader {
  readonly #declared: Declared;
  readonly #context: SignatureContext;
  readonly #typeParameters: readonly ts.TypeParameter[];
  readonly #queries: TypeQueries;

  constructor(declared: Declared, context: SignatureContext) {
    this.#declared = declared;
    this.#context = context;
    const { symbol, signature, tags } = declared;
    const alias =
      tags.contractOf.length > 0 ? symbol.declarations?.find(ts.isTypeAliasDeclaration) : undefined;
    const outer = alias?.typeParameters?.map(
      (node) => context.checker.getTypeAtLocation(node) as ts.TypeParameter,
    );
    this.#typeParameters = [...(outer ?? []), ...(signature.typeParameters ?? [])];
    this.#queries = new TypeQueries(declared, this.#typeParameters, context.writer);
    const faults = unresolvedNames(signature, context.checker);
    if (faults.length > 0) throw new Halt(...faults);
  }

  /** One signature, or one for each tuple where the rest parameter is a union of them. */
  read(formals: readonly Formal[]): Signature[] {
    const { checker } = this.#context;
    const { place, documentation } = this.#declared;
    const rest = formals.find(({ isRest }) => isRest);
    const variants = rest && membersOf(upperBound(rest.type, checker));
    const lists =
      rest && variants && variants.length > 1
        ? variants.map((type) => [
            ...formals.slice(0, -1),
            { ...rest, type, declaredType: type, annotation: undefined },
          ])
        : [formals];

    const shown = new Set(formals.map(({ name }) => name));
    return lists.map((list) => ({
      place,
      typeParameters: this.#typeParameters.map((each) => this.#typeParameter(each, formals)),
      instantiate: instantiating(this.#typeParameters, checker),
      thisType: this.thisType(),
      parameters: this.#parameters(list),
      parameterList: list.map((formal) => this.#declaration(formal)),
      result: this.#result(shown),
      isMergeable: isMergeable(this.#declared, checker),
      documentation,
    }));
  }

  thisType(): TypeText | undefined {
    const { checker, writer } = this.#context;
    const { thisParameter } = this.#declared.signature;
    const receiver = thisParameter && checker.getTypeOfSymbol(thisParameter);
    if (!receiver || hasFlag(receiver, ts.TypeFlags.Void) || holderOf(this.#declared, checker))
      return undefined;
    return (
      writer.write(receiver, undefined) ?? ["ThisParameterType<", ...this.#queries.function(), ">"]
    );
  }

  argumentType(formal: Formal): ArgumentType {
    return this.#typeOf(formal.type, formal, () => this.#textOf(formal, true));
  }

  /** For a conversion, whose result is an argument in turn. */
  resultAsArgument(): ArgumentType {
    return this.#typeOf(returnTypeOf(this.#declared, this.#context), undefined, () =>
      this.#result(new Set()).members.flatMap((text, index) => [
        index > 0 ? " | (" : "(",
        ...text,
        ")",
      ]),
    );
  }

  /** What a conversion accepts: in general, and when its result must fit a given type. */
  sourcesOf(formal: Formal): Pick<Conversion, "source" | "sourceFor"> {
    const { checker } = this.#context;
    const { closed } = this.#fixed(formal);
    const result = returnTypeOf(this.#declared, this.#context);
    const used = this.#typeParameters.filter((each) => mentions(result, each, checker));
    const sourceFor = memoize((target: ArgumentType) => {
      const wanted = sourceOf(target.compiled);
      if (checker.isTypeAssignableTo(result, wanted)) return closed;
      const given = membersOf(wanted)
        .map((member) => inferTypeArguments(used, [result], [member], checker))
        .find(
          (each) => each && checker.isTypeAssignableTo(substitute(result, each, checker), wanted),
        );
      const all = given && atConstraints(this.#typeParameters, checker, given);
      return all && this.#instance(substitute(formal.type, all, checker), formal);
    });
    return { source: closed, sourceFor };
  }

  #typeParameter(parameter: ts.TypeParameter, formals: readonly Formal[]): TypeParameter {
    const { checker, types, writer } = this.#context;
    const isIn = (type: ts.Type): boolean => mentions(type, parameter, checker);
    const anyArray = arrayType(checker.getUnknownType(), checker);
    return {
      name: parameter.symbol.name,
      text: writer.declare(parameter, "with default"),
      undefaulted: writer.declare(parameter, "without default"),
      compiled: types.compiled(parameter),
      takesAnyArray: checker.isTypeAssignableTo(anyArray, constraintOf(parameter, checker)),
      isHidden:
        !formals.some(({ type }) => isIn(type)) &&
        this.#declared.signature.parameters.some((each) => isIn(checker.getTypeOfSymbol(each))),
    };
  }

  #parameters(formals: readonly Formal[]): Sequence<Parameter> {
    const { checker, writer } = this.#context;
    const fixed = formals.filter(({ isRest }) => !isRest);
    const rest = formals.find(({ isRest }) => isRest);
    const items = rest ? itemsIn(upperBound(rest.type, checker), checker) : tupleOf<Item>([]);
    if (fixed.length + entries(items).length > LIMITS.parameters) {
      throw new Halt(pastLimit(this.#declared.place, "parameters"));
    }
    const spread = (item: Item, suffix: number | ""): Parameter => {
      const formal = rest as Formal;
      const written =
        formal.annotation && ts.isArrayTypeNode(formal.annotation)
          ? formal.annotation.elementType
          : undefined;
      const text = (): TypeText =>
        writer.write(item.type, written) ?? ["(", ...this.#textOf(formal, false), ")[number]"];
      const name = item.label ?? `${formal.name}${suffix}`;
      return this.#parameter(name, this.#typeOf(item.type, formal, text), formal, written);
    };
    const head = [
      ...fixed.map((formal) => this.#fixed(formal)),
      ...items.head.map((item, index) => spread(item, index + 1)),
    ];
    const needsAllFixed = items.required + items.tail.length > 0;
    return {
      head,
      required: needsAllFixed
        ? fixed.length + items.required
        : fixed.filter(({ isOptional }) => !isOptional).length,
      rest: items.rest && spread(items.rest, ""),
      tail: items.tail.map((item, index) => spread(item, items.head.length + index + 2)),
    };
  }

  #typeOf(type: ts.Type, formal: Formal | undefined, text: () => TypeText): ArgumentType {
    try {
      const written = writtenTypeOf(formal?.node);
      const isItem = formal?.isRest && written && ts.isArrayTypeNode(written);
      return this.#context.types.of(type, text, isItem ? written.elementType : written);
    } catch (fault) {
      if (!(fault instanceof UnreadableType)) throw fault;
      const place = formal?.node ? placeOf(formal.node) : this.#declared.place;
      throw new Halt(
        fault.reason === "unresolved"
          ? unresolvedType(place, `${formal?.name ?? "the result"}, or of something in it,`)
          : pastLimit(place, fault.reason),
      );
    }
  }

  /** The type arguments that make the parameters widest, or else the constraints. */
  readonly #closingArguments = once(() => {
    const { checker } = this.#context;
    const { signature, tags } = this.#declared;
    const given = signature.parameters.slice(tags.takesNext ? 1 : 0);
    const types = given.map((parameter) => checker.getTypeOfSymbol(parameter));
    return (
      widestArguments(types, this.#typeParameters, checker) ??
      atConstraints(this.#typeParameters, checker)
    );
  });

  /** `written` is the annotation, if it spells the whole type. */
  #parameter(
    name: string,
    type: ArgumentType,
    formal: Formal,
    written: ts.TypeNode | undefined,
  ): Parameter {
    const { checker } = this.#context;
    const own = sourceOf(type.compiled);
    const closed = substitute(own, this.#closingArguments(), checker);
    return {
      name,
      type,
      closed: closed === own ? this.#split(type, written) : this.#instance(closed, formal),
      lowered: ({ compiled }, bottom) => {
        const given = new Map([[sourceOf(compiled), bottomType(bottom, checker)]]);
        const all = atConstraints(this.#typeParameters, checker, given);
        return this.#instance(substitute(own, all, checker), formal).type;
      },
    };
  }

  /** A parameter's type at some type arguments. */
  #instance(type: ts.Type, formal: Formal): ClosedType {
    const text = (): TypeText =>
      this.#context.writer.write(type, undefined) ??
      (formal.isRest ? ["never"] : [...this.#queries.part("parameters", []), `[${formal.index}]`]);
    return this.#split(this.#typeOf(type, formal, text), undefined);
  }

  #split(type: ArgumentType, written: ts.TypeNode | undefined): ClosedType {
    return { type, alternatives: once(() => alternativesOf(type, written, this.#context)) };
  }

  #fixed(formal: Formal): Parameter {
    const { name, type, declaredType, annotation } = formal;
    return this.#parameter(
      name,
      this.argumentType(formal),
      formal,
      type === declaredType ? annotation : undefined,
    );
  }

  #declaration(formal: Formal): TypeText {
    const { name, isRest, isOptional } = formal;
    return [
      `${isRest ? "..." : ""}${name}${isOptional ? "?" : ""}: `,
      ...this.#textOf(formal, !isOptional),
    ];
  }

  #textOf(formal: Formal, withDefault: boolean): TypeText {
    const { type, declaredType, annotation, index, isRest } = formal;
    const text = this.#context.writer.write(declaredType, annotation);
    if (text) return withDefault && type !== declaredType ? ["(", ...text, ") | undefined"] : text;
    const all = this.#queries.part("parameters");
    if (!isRest) return [...all, `[${index}]`];
    return ["(", ...all, ` extends [${"unknown?, ".repeat(index)}...infer Rest] ? Rest : never)`];
  }

  #result(parameterNames: ReadonlySet<string>): Result {
    return readResult(
      this.#declared,
      this.#typeParameters,
      parameterNames,
      this.#queries,
      this.#context,
    );
  }
}

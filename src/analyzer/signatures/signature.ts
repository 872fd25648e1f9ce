import { ts } from "ts-morph";
import { Halt } from "../../diagnostics/diagnostic.js";
import { LIMITS } from "../../diagnostics/limits.js";
import { pastLimit, uninferredResult, unresolvedType } from "../../diagnostics/messages/sources.js";
import type { ArgumentType } from "../../dispatch/model/argument-type.js";
import type { Parameter, Result, Signature } from "../../dispatch/model/signature.js";
import { entries, tupleOf } from "../../dispatch/sets/sequence.js";
import type { Sequence } from "../../dispatch/sets/value-set.js";
import { eraseTypeParameters, type TypeText } from "../../dispatch/source/type-text.js";
import type { Declared } from "../declared.js";
import { widensWithConstraints } from "../generic-types/substitution.js";
import { isUnresolved } from "../names/symbols.js";
import type { TypeWriter } from "../names/type-text.js";
import { placeOf } from "../program/places.js";
import type { ArgumentTypes } from "../types/argument-types.js";
import { display, hasFlag, isCallable, isList, membersOf, upperBound } from "../types/inspect.js";
import { type Item, itemsIn } from "../types/tuples.js";
import { UnreadableType } from "../types/unreadable.js";
import { annotationFor, type Formal } from "./parameters.js";
import { Queries } from "./queries.js";
import { unresolvedNames } from "./unresolved.js";

export interface SignatureContext {
  readonly checker: ts.TypeChecker;
  readonly types: ArgumentTypes;
  readonly writer: TypeWriter;
  /** The return type to go by for a function that leaves it to inference. */
  readonly inferredResult: (declared: Declared) => ts.Type;
}

/** Reads one tagged signature. A fault throws `Halt`, which costs the run only this signature. */
export class SignatureReader {
  readonly #declared: Declared;
  readonly #context: SignatureContext;
  readonly #typeParameters: readonly ts.TypeParameter[];
  readonly #queries: Queries;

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
    this.#queries = new Queries(declared, this.#typeParameters, context.writer);
    const faults = unresolvedNames(signature, context.checker);
    if (faults.length > 0) throw new Halt(...faults);
  }

  /** One signature, or one for each tuple where the rest parameter is a union of them. */
  read(formals: readonly Formal[]): Signature[] {
    const { checker, writer } = this.#context;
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
      typeParameters: this.#typeParameters.map((parameter) => ({
        name: parameter.symbol.name,
        text: writer.declare(parameter),
      })),
      thisType: this.thisType(),
      parameters: this.#parameters(list),
      parameterList: list.map((formal) => this.#declaration(formal)),
      result: this.#result(shown),
      documentation,
    }));
  }

  thisType(): TypeText | undefined {
    const { checker, writer } = this.#context;
    const { thisParameter } = this.#declared.signature;
    const receiver = thisParameter && checker.getTypeOfSymbol(thisParameter);
    if (!receiver || hasFlag(receiver, ts.TypeFlags.Void) || this.#isStatic()) return undefined;
    return (
      writer.write(receiver, undefined) ?? ["ThisParameterType<", ...this.#queries.function(), ">"]
    );
  }

  argumentType(formal: Formal): ArgumentType {
    return this.#typeOf(formal.type, formal, () => this.#textOf(formal, true));
  }

  /** For a conversion, whose result is an argument in turn. */
  resultAsArgument(): ArgumentType {
    return this.#typeOf(this.returnType(), undefined, () => this.#result(new Set()).members.flat());
  }

  returnType(): ts.Type {
    const { signature } = this.#declared;
    return this.#isInferred()
      ? this.#context.inferredResult(this.#declared)
      : signature.getReturnType();
  }

  #isInferred(): boolean {
    const node = this.#declared.signature.declaration;
    return (
      node !== undefined &&
      "body" in node &&
      node.body !== undefined &&
      !node.type &&
      !ts.getJSDocReturnType(node)
    );
  }

  /** A static method is always called on its class. */
  #isStatic(): boolean {
    return ts.isClassElement(
      this.#declared.symbol.valueDeclaration ?? ts.factory.createEmptyStatement(),
    );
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
      return {
        name: item.label ?? `${formal.name}${suffix}`,
        type: this.#typeOf(item.type, formal, text),
      };
    };
    const head = [
      ...fixed.map((formal) => ({ name: formal.name, type: this.argumentType(formal) })),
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
      return this.#context.types.of(type, text, () => this.#parameterStandIn(type, formal));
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

  /** The compiler's own erasure, for a type that would be spoilt by replacing names in its text. */
  #parameterStandIn(type: ts.Type, formal: Formal | undefined): TypeText | undefined {
    if (this.#widens(type)) return undefined;
    const bound = upperBound(type, this.#context.checker);
    if (!this.#isGeneric(bound)) return this.#context.writer.write(bound, undefined);
    if (isCallable(bound)) return undefined;
    if (!formal || formal.isRest) return ["never"];
    return [...this.#queries.part("parameters", []), `[${formal.index}]`];
  }

  /** Types that hold whatever the function returns, for any type arguments. */
  #resultStandIns(type: ts.Type): TypeText[] {
    const { checker, writer } = this.#context;
    return membersOf(type).map((member) => {
      const wider = [member, upperBound(member, checker)].find((each) => this.#widens(each));
      return (wider && writer.write(wider, undefined)) ?? ["unknown"];
    });
  }

  #widens(type: ts.Type): boolean {
    return widensWithConstraints(type, this.#context.checker, (each) => this.#isGeneric(each));
  }

  /** Whether a type mentions this signature's type parameters. */
  #isGeneric(type: ts.Type): boolean {
    if (this.#typeParameters.length === 0) return false;
    const isOwn = (name: string): boolean =>
      this.#typeParameters.some(({ symbol }) => symbol.name === name);
    return (this.#context.writer.write(type, undefined) ?? []).some(
      (part) => typeof part !== "string" && part.kind === "type-parameter" && isOwn(part.name),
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
    const { checker, writer, types } = this.#context;
    const { signature, tags, place, name } = this.#declared;
    const type = this.returnType();
    if (isUnresolved(type)) throw new Halt(uninferredResult(place, name));
    const written = annotationFor(
      type,
      signature.declaration?.type as ts.TypeNode | undefined,
      checker,
    );
    const predicate =
      type === signature.getReturnType()
        ? checker.getTypePredicateOfSignature(signature)
        : undefined;

    let members: (TypeText | undefined)[];
    if (written && !predicate) {
      const nodes = ts.isUnionTypeNode(written) ? written.types : [written];
      members = nodes.map((node) => writer.write(checker.getTypeFromTypeNode(node), node));
    } else {
      const isNamed =
        type.aliasSymbol ?? hasFlag(type, ts.TypeFlags.Boolean | ts.TypeFlags.EnumLike);
      const isSplit =
        !isNamed && membersOf(type).every((each) => !hasFlag(each, ts.TypeFlags.EnumLike));
      members = (isSplit ? membersOf(type) : [type]).map((member) =>
        writer.write(member, undefined),
      );
    }
    const first = tags.outputs ? firstOutput(type, checker) : type;
    // As for any function type, a `void` result lets an implementation return what it likes.
    const isIgnored = tags.contractOf.length > 0 && hasFlag(first, ts.TypeFlags.Void);
    const bound = isIgnored ? checker.getUnknownType() : upperBound(first, checker);
    const texts = members.every((each) => each !== undefined)
      ? members
      : [this.#queries.part("result")];
    return {
      members: texts,
      erasedMembers: (this.#widens(type) ? texts : this.#resultStandIns(type)).map(
        eraseTypeParameters,
      ),
      predicate: predicate && this.#predicate(predicate, parameterNames),
      compiled: types.compiled(bound),
      isGeneric:
        this.#typeParameters.length > 0 &&
        (this.#isGeneric(bound) || !writer.write(bound, undefined)),
      display: display(first, checker),
    };
  }

  #predicate(
    { kind, parameterName, type }: ts.TypePredicate,
    names: ReadonlySet<string>,
  ): TypeText | undefined {
    if (parameterName === undefined || !names.has(parameterName)) return undefined;
    const start = `${kind === ts.TypePredicateKind.AssertsIdentifier ? "asserts " : ""}${parameterName}`;
    const text = type && this.#context.writer.write(type, undefined);
    return type ? text && [`${start} is `, ...text] : [start];
  }
}

function firstOutput(type: ts.Type, checker: ts.TypeChecker): ts.Type {
  const bound = upperBound(type, checker);
  if (!isList(bound, checker)) return checker.getAnyType();
  return entries(itemsIn(bound, checker))[0]?.type ?? checker.getNeverType();
}

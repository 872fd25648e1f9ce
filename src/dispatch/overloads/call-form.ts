import { uniqueBy, zip } from "../../util/lists.js";
import type { ArgumentType } from "../model/argument-type.js";
import type { Generic, Method } from "../model/generic.js";
import type { Alternative, Parameter, Signature } from "../model/signature.js";
import { conversionsTo } from "../ranking/conversions/conversion-fit.js";
import { fitsWithin } from "../sets/difference.js";
import { outerSetsMeet } from "../sets/outer-form.js";
import { atLength, entries, mapSequence } from "../sets/sequence.js";
import { EVERYTHING, isObjectKind, type Sequence } from "../sets/value-set.js";
import { CAPS } from "./caps.js";

export interface FormParameter {
  readonly name: string;
  /** It takes the union of these. */
  readonly types: readonly ArgumentType[];
}

/** A "form": the parameter list of an overload, without its result. */
export interface CallForm {
  readonly parameters: Sequence<FormParameter>;
  /** The signature that it repeats word for word, if any. */
  readonly verbatim?: Signature;
  /** Set where it is a method's signature cut to one of the argument counts that it allows. */
  readonly isOneLength?: boolean;
  /** The method that it was made for; none for a form of unions. */
  readonly method?: Method;
  /** The signatures whose type parameters it declares. */
  readonly inScope: readonly Signature[];
}

export function verbatimForm(signature: Signature): CallForm {
  return {
    parameters: mapSequence(signature.parameters, ({ name, type }) => ({ name, types: [type] })),
    verbatim: signature,
    inScope: signature.typeParameters.length > 0 ? [signature] : [],
  };
}

export function namesAt({ parameters }: Signature, length: number): string[] {
  return atLength(parameters, length).map((parameter, position) =>
    parameter === parameters.rest ? `${parameter.name}${position + 1}` : parameter.name,
  );
}

export function isGenericParameter({ type, closed }: Parameter): boolean {
  return type.compiled !== closed.type.compiled;
}

export function isPrimitive({ values }: ArgumentType): boolean {
  return !values.shapes.some(({ kind }) => isObjectKind(kind));
}

export function takesOnlyPrimitives({ parameters }: CallForm): boolean {
  return entries(parameters).every(({ types }) => types.every(isPrimitive));
}

/** The types that reach a method's parameter through a conversion. */
export function sourcesFor(parameter: Parameter, method: Method, generic: Generic): Alternative[] {
  const { type, closed } = parameter;
  const sources = conversionsTo(type, method, generic).flatMap(({ source, sourceFor }) =>
    (sourceFor(closed.type) ?? source).alternatives(),
  );
  return uniqueBy(sources, (source) => source.type.compiled).filter(
    (source) => !accepts(closed.type, source.type),
  );
}

/** Whether both the compiler and the dispatcher take one type for another. */
export function accepts(wide: ArgumentType, narrow: ArgumentType): boolean {
  if (wide.compiled === narrow.compiled || wide.values === EVERYTHING) return true;
  // The compiler is slow to ask, so sets of values rule out what they can first.
  return (
    outerSetsMeet(narrow.values, wide.values) &&
    fitsWithin(narrow.values, wide.values) &&
    narrow.compiled.isAssignableTo(wide.compiled)
  );
}

/** Leaves out the types that another in the list takes in. */
export function widestOf(types: readonly ArgumentType[]): readonly ArgumentType[] {
  if (types.length > CAPS.shortenedUnion) return types;
  return types.filter(
    (type, index) =>
      !types.some(
        (other, at) =>
          at !== index && accepts(other, type) && (at < index || !accepts(type, other)),
      ),
  );
}

/** Whether one form takes all of another's calls with so many arguments, type parameters aside. */
export function takesAllAt(wide: CallForm, narrow: CallForm, length: number): boolean {
  return zip(typesAt(wide, length), typesAt(narrow, length)).every((pair) => holdsAll(...pair));
}

function holdsAll(wide: readonly ArgumentType[], narrow: readonly ArgumentType[]): boolean {
  return narrow
    .flatMap((type) => type.members())
    .every((member) => wide.some((type) => accepts(type, member)));
}

function typesAt(form: CallForm, length: number): (readonly ArgumentType[])[] {
  const { verbatim, parameters } = form;
  return verbatim
    ? atLength(verbatim.parameters, length).map(({ closed }) => [closed.type])
    : atLength(parameters, length).map(({ types }) => types);
}

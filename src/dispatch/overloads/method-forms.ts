import { combinations, zip } from "../../util/lists.js";
import { idOf } from "../../util/memo.js";
import type { ArgumentType } from "../model/argument-type.js";
import type { CompiledType } from "../model/compiled-type.js";
import type { Generic, Method } from "../model/generic.js";
import type { Parameter } from "../model/signature.js";
import { countResults } from "../ranking/possible-methods.js";
import { allowsLength, atLength, entries, mapSequence, range, tupleOf } from "../sets/sequence.js";
import {
  type CallForm,
  isGenericParameter,
  namesAt,
  sourcesFor,
  verbatimForm,
} from "./call-form.js";
import { CAPS } from "./caps.js";

/** The methods that can run for the calls of a form. */
export type Reach = (form: CallForm) => readonly Method[];

/** The overloads that one method gives rise to. */
export interface MethodForms {
  /** Those that take its own parameter types, and any conversions that leave the result as it is. */
  readonly own: readonly CallForm[];
  /** Those for the other calls that reach it through conversions. */
  readonly converted: readonly CallForm[];
  /** Each parameter with all that converts to it, where `own` does not already say so. */
  readonly widest: readonly CallForm[];
}

/** For each position, some of the types that the method takes there. */
type TypesByPosition = readonly (readonly ArgumentType[])[];

/**
 * `lengths` are the numbers of arguments that get forms of their own. `reach` looks through
 * wrappers, and `outermost` stops at those that reshape the result.
 */
export function methodForms(
  method: Method,
  generic: Generic,
  lengths: readonly number[],
  reach: Reach,
  outermost: Reach,
): MethodForms {
  const verbatim = { ...verbatimForm(method), method };
  const written = [...formsByLength(method, verbatim, lengths, [reach, outermost]), verbatim];
  const sources = new Map(
    entries(method.parameters).map((parameter) => [
      parameter,
      sourcesFor(parameter, method, generic).map(({ type }) => type),
    ]),
  );
  if ([...sources.values()].every(({ length }) => length === 0))
    return { own: written, converted: [], widest: [] };

  const optionsFor = (parameter: Parameter): ArgumentType[] => [
    parameter.closed.type,
    ...(sources.get(parameter) ?? []),
  ];
  const { head, required, rest } = method.parameters;
  const variadic = rest && variadicForm(method, optionsFor);
  const isVariadicExact = variadic && keyOf(reach(variadic)) === keyOf(reach(verbatim));
  if (isVariadicExact) return { own: [...written, variadic], converted: [], widest: [] };

  const needingThis = new Set(
    generic.conversions
      .flatMap(({ thisType, from }) => (thisType ? from.members() : []))
      .map(({ compiled }) => compiled),
  );
  const all = lengths
    .filter((length) => allowsLength(method.parameters, length))
    .map((length) => {
      const options = atLength(method.parameters, length).map(optionsFor);
      return formsAt(method, options, reach, needingThis);
    });
  const own = all.flatMap((forms) => forms.own);
  const isRepeated =
    !rest &&
    required === head.length &&
    !method.result.predicate &&
    own[0]?.inScope.length === verbatim.inScope.length;
  return {
    own: isRepeated ? own : [...written, ...own],
    converted: all.flatMap((forms) => forms.converted),
    widest: variadic ? [variadic] : all.flatMap((forms) => forms.widest),
  };
}

/** For optional and rest parameters, the lengths at which a call has fewer results than the whole. */
function formsByLength(
  method: Method,
  verbatim: CallForm,
  lengths: readonly number[],
  views: readonly Reach[],
): CallForm[] {
  const { parameters, parameterList, typeParameters, result } = method;
  // A type parameter may be inferred from a whole list, as in `...args: A`.
  const isSpread = parameterList.some(
    ([name]) => typeof name === "string" && name.startsWith("..."),
  );
  if (result.predicate ?? (isSpread && typeParameters.length > 0)) return [];
  if (!parameters.rest && parameters.required === parameters.head.length) return [];
  return lengths
    .filter((length) => allowsLength(parameters, length))
    .map((length) => {
      const own = atLength(parameters, length).map(({ closed }) => [closed.type]);
      return { ...fixedForm(method, own, own), isOneLength: true };
    })
    .filter((form) =>
      views.some((view) => countResults(view(form)) < countResults(view(verbatim))),
    );
}

/**
 * Covers the combinations of `options` (each parameter's own type, then the types that convert to
 * it) with a few forms. Each is grown greedily for as long as the same methods can run. A numeric
 * tower gets one for each position: `(Big, number | Big)` and `(number | Big, Big)`.
 */
function formsAt(
  method: Method,
  options: TypesByPosition,
  reach: Reach,
  needingThis: ReadonlySet<CompiledType>,
): MethodForms {
  const formOf = (choice: TypesByPosition): CallForm => fixedForm(method, options, choice);
  // A call that converts nothing must not be asked for a conversion's `this`.
  const needsThis = (choice: TypesByPosition): boolean =>
    zip(choice, options).some(([types, [own]]) =>
      types.some(
        (type) => type !== own && type.members().some(({ compiled }) => needingThis.has(compiled)),
      ),
    );
  const keyFor = (choice: TypesByPosition): string =>
    `${keyOf(reach(formOf(choice)))} ${needsThis(choice)}`;
  const positions = range(0, options.length - 1);
  const grow = (seed: TypesByPosition, last: number): TypesByPosition => {
    const key = keyFor(seed);
    const order = [...positions.filter((position) => position !== last), last];
    return order.reduce((choice, position) => {
      const [held, all] = [choice[position] ?? [], options[position] ?? []];
      const missing = all.filter((type) => !held.includes(type));
      const keepsKey = (types: ArgumentType[]): boolean =>
        keyFor(choice.with(position, types)) === key;
      const isWhole = missing.length === 0 || keepsKey(missing);
      return choice.with(
        position,
        isWhole ? all : all.filter((type) => held.includes(type) || keepsKey([type])),
      );
    }, seed);
  };

  const direct = options.map((types) => types.slice(0, 1));
  const found: TypesByPosition[] = [direct];
  const isFound = (choice: TypesByPosition): boolean => found.some((other) => holds(other, choice));
  for (const last of positions.toReversed()) {
    const choice = isFound(options) ? options : grow(direct, last);
    if (!isFound(choice)) found.push(choice);
  }
  const own = found.filter(
    (choice, at) => at > 0 && !found.slice(at + 1).some((later) => holds(later, choice)),
  );

  const start = found.length;
  for (const seed of seedsAmong(options, direct)) {
    if (!isFound(seed) && reach(formOf(seed)).includes(method)) found.push(grow(seed, 0));
  }
  return {
    own: own.map(formOf),
    converted: found.slice(start).map(formOf),
    widest: isFound(options) ? [] : [formOf(options)],
  };
}

function seedsAmong(options: TypesByPosition, direct: TypesByPosition): TypesByPosition[] {
  const count = options.reduce((product, { length }) => product * length, 1);
  return count <= CAPS.convertedCombinations
    ? combinations(options.map((types) => types.map((type) => [type])))
    : options.flatMap((types, position) => types.map((type) => direct.with(position, [type])));
}

function holds(wide: TypesByPosition, narrow: TypesByPosition): boolean {
  return zip(wide, narrow).every(([all, some]) => some.every((type) => all.includes(type)));
}

function keyOf(methods: readonly Method[]): string {
  return methods.map(idOf).sort().join();
}

/** Type parameters stay where no argument that they are inferred from is converted. */
function fixedForm(method: Method, options: TypesByPosition, choice: TypesByPosition): CallForm {
  const declared = atLength(method.parameters, options.length);
  const isGeneric =
    method.typeParameters.length > 0 &&
    zip(declared, choice).every(([parameter, types]) => isUnconverted(parameter, types));
  const parameters = zip(declared, namesAt(method, options.length)).map(
    ([parameter, name], position) => ({
      name,
      types: typesFor(parameter, choice[position] ?? [], isGeneric),
    }),
  );
  return { parameters: tupleOf(parameters), method, inScope: isGeneric ? [method] : [] };
}

function variadicForm(
  method: Method,
  optionsFor: (parameter: Parameter) => ArgumentType[],
): CallForm {
  const isGeneric =
    method.typeParameters.length > 0 &&
    entries(method.parameters).every((each) => isUnconverted(each, optionsFor(each)));
  const parameters = mapSequence(method.parameters, (parameter) => ({
    name: parameter.name,
    types: typesFor(parameter, optionsFor(parameter), isGeneric),
  }));
  return { parameters, method, inScope: isGeneric ? [method] : [] };
}

function isUnconverted(parameter: Parameter, types: readonly ArgumentType[]): boolean {
  return !isGenericParameter(parameter) || types.every((type) => type === parameter.closed.type);
}

function typesFor(
  parameter: Parameter,
  types: readonly ArgumentType[],
  isGeneric: boolean,
): readonly ArgumentType[] {
  if (isGeneric && isGenericParameter(parameter)) return [parameter.type];
  return types;
}

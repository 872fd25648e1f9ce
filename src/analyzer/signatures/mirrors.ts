import type { ts } from "ts-morph";
import { Halt, type Report, reportingHalt } from "../../diagnostics/diagnostic.js";
import {
  adaptedWrapper,
  adapterWithoutOutputs,
  erasedOrder,
  nothingToSwap,
  twiceWrapped,
  unexportedAdapter,
  unfitAdapter,
} from "../../diagnostics/messages/methods/symmetry.js";
import { differWhereErased } from "../../dispatch/model/erasure.js";
import {
  type Adapter,
  asWritten,
  type Conversion,
  type Generic,
  type Method,
} from "../../dispatch/model/generic.js";
import { callsOf, type Parameter, type Result } from "../../dispatch/model/signature.js";
import { fitsWithin, isSubset } from "../../dispatch/sets/difference.js";
import { intersectRelated } from "../../dispatch/sets/intersection.js";
import { union, type ValueSet } from "../../dispatch/sets/value-set.js";
import type { Place } from "../../dispatch/source/place.js";
import { restParameterText, type TypeText } from "../../dispatch/source/type-text.js";
import { exportEdits } from "../advice/edits.js";
import type { Declared, Symmetry } from "../declared.js";
import { sourceOf } from "../generic-types/compiled-types.js";
import { inferTypeArguments, substituteInSignature } from "../generic-types/instantiation.js";
import { display } from "../inspection/inspect.js";
import type { References } from "../names/references.js";
import { declarationOf, ownNameOf } from "../names/symbols.js";
import { placeOfDeclaration } from "../program/places.js";
import type { SignatureContext } from "./context.js";
import { formalsOf } from "./parameters.js";
import { readResult } from "./results.js";
import { isListOfOutputs } from "./roles.js";
import { TypeQueries } from "./type-queries.js";

export interface MirrorContext extends SignatureContext {
  readonly references: References;
}

/** A method, with the signature that it was read from. */
interface Written {
  readonly declared: Declared;
  readonly value: Method;
}

/** The mirrors of those of a generic's methods that are `@symmetric`. */
export function mirrorsAmong(
  all: readonly Written[],
  { name, conversions }: Pick<Generic, "name" | "conversions">,
  context: MirrorContext,
  report: Report,
): Method[] {
  const symmetric = all.filter(({ declared }) => declared.symmetry);
  return symmetric.flatMap((written) => {
    const { declared, value: method } = written;
    const { place, published } = declared.symmetry as Symmetry;
    // One tag may stand on several overloads, of which only some take two arguments.
    const siblings = symmetric.filter((each) => each.declared.tags === declared.tags);
    if (!siblings.some(({ value }) => swapped(value))) report(nothingToSwap(place, method.name));
    return reportingHalt(report, () => {
      const index = siblings.filter((each) => each.declared === declared).indexOf(written);
      const mirror = mirrorOf(written, index, published?.get(name)?.[index], context);
      return mirror && isNeeded(mirror, conversions, place) ? [mirror] : [];
    });
  });
}

function mirrorOf(
  written: Written,
  index: number,
  symbol: ts.Symbol | undefined,
  context: MirrorContext,
): Method | undefined {
  const method = written.value;
  const { place, adapter } = written.declared.symmetry as Symmetry;
  const signature = swapped(method);
  if (!signature) return undefined;
  if (method.next && adapter) throw new Halt(adaptedWrapper(place));
  const adapted = adapter && adapt(written, adapter, context);
  const reference = symbol && context.references.to(symbol, "value");
  const published = reference?.kind === "imported" ? reference : undefined;
  return {
    ...method,
    ...signature,
    result: adapted?.result ?? method.result,
    mirror: { of: method, adapter: adapted?.adapter, index, published },
  };
}

/**
 * False where the written order takes every call, as for two numbers. Halts if the two cannot
 * coexist.
 */
function isNeeded(mirror: Method, conversions: readonly Conversion[], place: Place): boolean {
  const [first, second] = mirror.parameters.head as [Parameter, Parameter];
  if (isSubset(callsOf(mirror), callsOf(asWritten(mirror)))) {
    if (!differWhereErased(first.closed.type.values, second.closed.type.values)) return false;
    throw new Halt(erasedOrder(place, second.type.display, first.type.display));
  }
  const reaching = ({ type: { values } }: Parameter): ValueSet =>
    union([
      values,
      ...conversions.flatMap(({ from, to }) => (fitsWithin(to.values, values) ? from.values : [])),
    ]);
  if (mirror.next && intersectRelated(reaching(first), reaching(second)).shapes.length > 0)
    throw new Halt(twiceWrapped(place, mirror.name));
  return true;
}

/** The parameters with the first two swapped, and both required. A rest parameter can supply them. */
function swapped({
  parameters,
  parameterList,
}: Method): Pick<Method, "parameters" | "parameterList"> | undefined {
  const { head, required, rest, tail } = parameters;
  const at = (position: number): Parameter | undefined =>
    head[position] ??
    (rest && tail.length === 0 ? { ...rest, name: `${rest.name}${position + 1}` } : undefined);
  const [first, second] = [at(0), at(1)];
  if (!first || !second) return undefined;
  const declare = ({ name, type }: Parameter, mark = ""): TypeText => [
    `${name}${mark}: `,
    ...type.text(),
  ];
  const isSpread = ([opening]: TypeText): boolean =>
    typeof opening === "string" && opening.startsWith("...");
  const others = (): TypeText[] => [
    ...head.map((each, position) => declare(each, position < required ? "" : "?")).slice(2),
    ...(rest
      ? [
          restParameterText(
            rest.name,
            rest.type.text(),
            tail.map(({ type }) => type.text()),
          ),
        ]
      : []),
  ];
  return {
    parameters: {
      ...parameters,
      head: [second, first, ...head.slice(2)],
      required: Math.max(2, required),
    },
    parameterList: [
      declare(second),
      declare(first),
      ...(parameterList.slice(0, 2).some(isSpread) ? others() : parameterList.slice(2)),
    ],
  };
}

/** What the adapter returns for a method's result, by the first of its signatures that takes it. */
function adapt(
  { declared, value: method }: Written,
  symbol: ts.Symbol,
  context: MirrorContext,
): { adapter: Adapter; result: Result } {
  const { checker, references, writer } = context;
  const { place } = declared.symmetry as Symmetry;
  const name = ownNameOf(symbol) ?? "default";
  const reference = references.to(symbol, "value");
  if (reference.kind === "hidden")
    throw new Halt(unexportedAdapter(place, name, exportEdits(declarationOf(symbol))));

  const given = sourceOf(method.result.whole);
  const signatures = checker.getTypeOfSymbol(symbol).getCallSignatures();
  const instances = signatures.map((each) => calledWith(each, given, checker));
  const signature = instances.find((each) => each !== undefined);
  if (!signature) throw new Halt(unfitAdapter(place, name, method.name, display(given, checker)));
  const own: Declared = {
    ...declared,
    symbol,
    name,
    reference,
    signature,
    place: placeOfDeclaration(declarationOf(symbol) as ts.Node),
    overload: [instances.indexOf(signature), signatures.length],
  };
  const { typeParameters = [] } = declared.signature;
  const result = readResult(
    own,
    typeParameters,
    new Set(),
    new TypeQueries(own, [], writer),
    context,
  );
  const returned = sourceOf(result.whole);
  if (method.outputs && !isListOfOutputs(returned, checker))
    throw new Halt(adapterWithoutOutputs(place, name, display(returned, checker)));
  return { adapter: { name, reference }, result };
}

/** A signature at the type arguments of a call with one argument, unless that call does not compile. */
function calledWith(
  signature: ts.Signature,
  argument: ts.Type,
  checker: ts.TypeChecker,
): ts.Signature | undefined {
  const [first, ...others] = formalsOf(signature, checker);
  const wanted = first?.isRest ? first.type.getNumberIndexType() : first?.type;
  if (!wanted || others.some(({ isOptional, isRest }) => !isOptional && !isRest)) return undefined;
  const given = inferTypeArguments(signature.typeParameters ?? [], [wanted], [argument], checker);
  return given && (given.size > 0 ? substituteInSignature(signature, given, checker) : signature);
}

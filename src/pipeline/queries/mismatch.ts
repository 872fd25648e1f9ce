import type { ArgumentType } from "../../dispatch/model/argument-type.js";
import { describeMethod } from "../../dispatch/model/display.js";
import { type Method, outputsOf } from "../../dispatch/model/generic.js";
import { serves } from "../../dispatch/model/output-counts.js";
import type { Plan } from "../../dispatch/plan.js";
import { resolveCall } from "../../dispatch/ranking/call-resolution.js";
import { fitsWithin } from "../../dispatch/sets/difference.js";
import { atLength, entries, maxLength, minLength } from "../../dispatch/sets/sequence.js";
import { uniqueBy } from "../../util/lists.js";

/** A call that no method matches. */
export interface Mismatch {
  /** Such as `add(number, {})`. Of an argument that is a union, it has a member that fails. */
  readonly call: string;
  readonly closest: readonly Method[];
}

const CLOSEST = 3;

export function findMismatch(
  plan: Plan,
  given: readonly ArgumentType[],
  count: number,
): Mismatch | undefined {
  const fails = (types: readonly ArgumentType[]): boolean =>
    !resolveCall(plan, types, count).isCovered;
  if (!fails(given)) return undefined;
  const types = given.reduce((narrowed, type, position) => {
    const choices = type.members().map((member) => narrowed.with(position, member));
    return choices.every(fails) ? narrowed : (choices.find(fails) ?? narrowed);
  }, given);

  const closest = uniqueBy(plan.methods, describeMethod)
    .map((method) => ({ method, misses: countMisses(method, types, count) }))
    .sort((a, b) => a.misses - b.misses)
    .slice(0, CLOSEST)
    .map(({ method }) => method);
  const { name } = plan.generic;
  const list = types.map((type) => describeArgument(type, plan)).join(", ");
  return { call: count === 1 ? `${name}(${list})` : `${name}.outputs(${count}, ${list})`, closest };
}

/** The arguments that are wrong, missing or too many. A wrong count of outputs is one more. */
function countMisses(method: Method, types: readonly ArgumentType[], count: number): number {
  const { parameters } = method;
  const length = Math.min(Math.max(types.length, minLength(parameters)), maxLength(parameters));
  const fitting = atLength(parameters, length).filter(({ type }, position) => {
    const argument = types[position];
    return argument !== undefined && fitsWithin(argument.values, type.values);
  });
  return (
    Math.max(length, types.length) - fitting.length + Number(!serves(outputsOf(method), count))
  );
}

/** `1` reads as `number`, unless some method tells one number from another. */
function describeArgument({ values, display }: ArgumentType, { methods }: Plan): string {
  const [shape, other] = values.shapes;
  if (!shape?.literal || shape.literal.reference || other) return display;
  const tellsApart = methods
    .flatMap(({ parameters }) => entries(parameters))
    .some(({ type }) => {
      const literals = type.values.shapes.filter(
        (each) => each.kind === shape.kind && each.literal,
      );
      return shape.kind === "boolean" ? literals.length === 1 : literals.length > 0;
    });
  return tellsApart ? display : shape.kind;
}

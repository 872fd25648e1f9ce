import { zip } from "../../../util/lists.js";
import { once } from "../../../util/memo.js";
import type { ArgumentType } from "../../model/argument-type.js";
import type { Generic, Method } from "../../model/generic.js";
import type { Alternative, Parameter } from "../../model/signature.js";
import type { Arity } from "../../ranking/arities.js";
import { allowsLength, atLength, range, tupleOf } from "../../sets/sequence.js";
import type { Sequence } from "../../sets/value-set.js";
import { type CallForm, isGenericParameter, namesAt, sourcesFor } from "../call-form.js";
import { CAPS } from "../caps.js";
import { Axis } from "./axis.js";
import {
  type Box,
  holds,
  joinAlong,
  largestBoxes,
  meet,
  sizeOf,
  unrelatedGroups,
} from "./boxes.js";
import { areMergeable } from "./merging.js";

/** A method, with all that it takes at one arity. */
interface Cover {
  readonly method: Method;
  readonly parameters: readonly Parameter[];
  readonly box: Box;
}

/** Which combinations of types have a method, among the calls of one arity. */
export class Coverage {
  /** The maximal boxes in which every combination of types has a method, smallest first. */
  readonly boxes: readonly Box[];
  /** False if there are more of those than are worth listing. */
  readonly isComplete: boolean;
  /** Every type that some method takes, whether or not with each other. */
  readonly whole: Box;
  readonly #arity: Arity;
  readonly #axes: readonly Axis[];
  readonly #covers: readonly Cover[];
  readonly #names: readonly string[];

  constructor(generic: Generic, methods: readonly Method[], arity: Arity) {
    this.#arity = arity;
    const takers = methods
      .filter(({ parameters }) => this.#takes(parameters))
      .map((method) => {
        const parameters = atLength(method.parameters, arity.length);
        const alternatives = parameters.map((parameter) => [
          ...parameter.closed.alternatives(),
          ...sourcesFor(parameter, method, generic),
        ]);
        return { method, parameters, alternatives };
      });
    const positions = range(0, arity.length - 1);
    this.#axes = positions.map(
      (at) => new Axis(takers.flatMap(({ alternatives }) => alternatives[at] as Alternative[])),
    );
    this.#covers = takers
      .map(({ method, parameters, alternatives }) => {
        const types = alternatives.map((some) => some.map(({ type }) => type));
        return { method, parameters, box: this.#boxOf(types) };
      })
      .filter(({ box }) => !box.includes(0n));
    const given = this.#covers.map(({ box }) => box);
    this.whole = positions.map((at) => given.reduce((bits, box) => bits | (box[at] as bigint), 0n));
    // Two rest parameters do not take a list that mixes their types.
    const joinable = positions.filter((position) => position !== arity.rest?.named);
    // With one argument any two methods join, and there is one largest box.
    const found = (arity.length > 1 ? unrelatedGroups(given) : [given]).map((group) =>
      joinedBoxes(group, joinable),
    );
    this.boxes = found.flatMap(({ boxes }) => boxes).sort((a, b) => sizeOf(a) - sizeOf(b));
    this.isComplete = found.every(({ isComplete }) => isComplete);
    this.#names = namesFor(
      generic,
      takers.map(({ method }) => method),
      arity,
    );
  }

  /** What a form takes of these calls, if it takes any of this arity. */
  boxOf({ parameters }: CallForm): Box | undefined {
    if (!this.#takes(parameters)) return undefined;
    return this.#boxOf(atLength(parameters, this.#arity.length).map(({ types }) => types));
  }

  /** The part of `whole` that has no objects. */
  primitives(): Box {
    return this.#axes.map((axis) => axis.primitives());
  }

  formOf(box: Box): CallForm {
    return this.#form(
      zip(this.#axes, box).map(([axis, bits]) => axis.spell(bits)),
      [],
    );
  }

  /** A few forms that take just the calls that have a method. */
  readonly covered: () => CallForm[] = once(() => {
    const boxes = this.#covers.map(({ box }) => box);
    return range(0, this.#arity.length - 1)
      .reduce(joinAlong, boxes)
      .map((box) => this.formOf(box));
  });

  /** The same form with its methods' type parameters, if it has such methods and they can share one. */
  genericFormOf(box: Box): CallForm | undefined {
    const covers = this.#covers.filter((cover) => meet(cover.box, box));
    const generic = covers.filter(({ parameters }) => parameters.some(isGenericParameter));
    const isUnconverted = ({ parameters, box: taken }: Cover): boolean =>
      holds(this.#boxOf(parameters.map(({ closed }) => [closed.type])), taken);
    const isMergeable =
      generic.length > 0 &&
      generic.every((cover) => holds(box, cover.box)) &&
      covers.every(isUnconverted) &&
      areMergeable(generic, covers);
    if (!isMergeable) return undefined;
    const types = zip(this.#axes, box).map(([axis, bits], position) => {
      const open = generic
        .map(({ parameters }) => parameters[position] as Parameter)
        .filter(isGenericParameter);
      const others = bits & ~axis.takenBy(open.map(({ closed }) => closed.type));
      return [...open.map(({ type }) => type), ...axis.spell(others)];
    });
    return this.#form(
      types,
      generic.map(({ method }) => method),
    );
  }

  #takes(parameters: Sequence<unknown>): boolean {
    const { rest, length } = this.#arity;
    return rest ? parameters.rest !== undefined : allowsLength(parameters, length);
  }

  #boxOf(types: readonly (readonly ArgumentType[])[]): Box {
    return zip(this.#axes, types).map(([axis, some]) => axis.takenBy(some));
  }

  #form(types: readonly (readonly ArgumentType[])[], inScope: readonly Method[]): CallForm {
    const all = zip(this.#names, types).map(([name, some]) => ({ name, types: some }));
    const named = this.#arity.rest?.named;
    if (named === undefined) return { parameters: tupleOf(all), inScope };
    const [head, rest, tail] = [all.slice(0, named), all[named], all.slice(named + 1)];
    return { parameters: { head, required: named, rest, tail }, inScope };
  }
}

/** The largest boxes that take several methods to fill. */
function joinedBoxes(
  given: readonly Box[],
  joinable: readonly number[],
): Pick<Coverage, "boxes" | "isComplete"> {
  const { boxes, isComplete } = largestBoxes(given, joinable);
  const joined = boxes.filter(
    (box) => sizeOf(box) > 1 && given.filter((each) => meet(each, box)).length > 1,
  );
  return {
    boxes: joined.slice(-CAPS.unionForms),
    isComplete: isComplete && joined.length <= CAPS.unionForms,
  };
}

/** The names that the `@generic` gives, or else that all the methods agree on. */
function namesFor({ contract }: Generic, methods: readonly Method[], arity: Arity): string[] {
  const declared = contract?.signatures.find(({ parameters }) =>
    allowsLength(parameters, arity.length),
  );
  const lists = (declared ? [declared] : methods).map((each) => namesAt(each, arity.length));
  const names = range(0, arity.length - 1).map((position) => {
    const [only, other] = new Set(lists.map((list) => list[position]));
    if (position === arity.rest?.named) return "rest";
    return only && !other ? only : arity.length === 1 ? "value" : `arg${position + 1}`;
  });
  return new Set(names).size === names.length ? names : names.map((_, at) => `arg${at + 1}`);
}

import { groupBy, uniqueBy } from "../../../util/lists.js";
import type { ArgumentType } from "../../model/argument-type.js";
import type { Alternative } from "../../model/signature.js";
import { accepts, isPrimitive, widestOf } from "../call-form.js";

/** Numbers the union members that occur at one argument position, so that a union is a bit set. */
export class Axis {
  readonly #alternatives: readonly Alternative[];
  readonly #members: readonly ArgumentType[];
  readonly #byLiteral: ReadonlyMap<string | undefined, readonly ArgumentType[]>;
  readonly #bits: ReadonlyMap<unknown, bigint>;
  readonly #taken = new Map<unknown, bigint>();

  constructor(alternatives: readonly Alternative[]) {
    this.#alternatives = uniqueBy(alternatives, ({ type }) => type.compiled);
    const members = groupBy(
      this.#alternatives.flatMap((alternative) => alternative.members),
      ({ compiled }) => compiled,
    );
    this.#members = [...members.values()].map(([first]) => first as ArgumentType);
    this.#byLiteral = groupBy(this.#members, ({ values }) => values.shapes[0]?.literal?.text);
    this.#bits = new Map([...members.keys()].map((key, index) => [key, 1n << BigInt(index)]));
  }

  /** The members that a parameter of these types takes. */
  takenBy(types: readonly ArgumentType[]): bigint {
    return types.reduce((bits, type) => bits | this.#takenBy(type), 0n);
  }

  primitives(): bigint {
    return this.#members.filter(isPrimitive).reduce((bits, each) => bits | this.#bitOf(each), 0n);
  }

  /** Turns a bit set back into a short union, using the aliases that the methods use. */
  spell(bits: bigint): readonly ArgumentType[] {
    const isHeld = (member: ArgumentType): boolean => (this.#bitOf(member) & bits) !== 0n;
    let missing = bits;
    const types = this.#alternatives.flatMap(({ type, members }) => {
      const added = members.filter((member) => (this.#bitOf(member) & missing) !== 0n);
      for (const member of added) missing &= ~this.#bitOf(member);
      return added.length > 0 && members.every(isHeld) ? [type] : added;
    });
    return widestOf(types);
  }

  #bitOf({ compiled }: ArgumentType): bigint {
    return this.#bits.get(compiled) ?? 0n;
  }

  #takenBy(type: ArgumentType): bigint {
    const known = this.#taken.get(type.compiled);
    if (known !== undefined) return known;
    // A literal takes in no other, which spares long unions of them a comparison of all pairs.
    const { shapes } = type.values;
    const isLiteral = shapes.length > 0 && shapes.every(({ literal }) => literal);
    const members = isLiteral
      ? shapes.flatMap(({ literal }) => this.#byLiteral.get(literal?.text) ?? [])
      : this.#members;
    const own = new Set(type.members().map(({ compiled }) => compiled));
    const bits = members
      .filter((member) => own.has(member.compiled) || accepts(type, member))
      .reduce((all, member) => all | this.#bitOf(member), 0n);
    this.#taken.set(type.compiled, bits);
    return bits;
  }
}

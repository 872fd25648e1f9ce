import { groupBy, uniqueBy } from "../../util/lists.js";
import type { ArgumentType } from "../model/argument-type.js";
import type { Alternative } from "../model/signature.js";
import { accepts, widestOf } from "./call-form.js";

/** Comparing all pairs is quadratic. Past this many types, each is taken for itself alone. */
const MAX_COMPARED = 512;

/** The types that a generic's methods and conversions take at one position, a bit for each. */
export class Axis {
  readonly #alternatives: readonly Alternative[];
  readonly #members: readonly ArgumentType[];
  readonly #bits: ReadonlyMap<unknown, bigint>;
  readonly #taken = new Map<unknown, bigint>();

  constructor(alternatives: readonly Alternative[]) {
    this.#alternatives = uniqueBy(alternatives, ({ type }) => type.compiled);
    const members = groupBy(
      this.#alternatives.flatMap((alternative) => alternative.members),
      ({ compiled }) => compiled,
    );
    this.#members = [...members.values()].map(([first]) => first as ArgumentType);
    this.#bits = new Map([...members.keys()].map((key, index) => [key, 1n << BigInt(index)]));
  }

  /** The members that a parameter of these types takes. */
  takenBy(types: readonly ArgumentType[]): bigint {
    return types.reduce((bits, type) => bits | this.#takenBy(type), 0n);
  }

  /** Some members as a short union, by the names that the methods use for them. */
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
    const members =
      this.#members.length > MAX_COMPARED
        ? [type, ...type.members()]
        : this.#members.filter((member) => accepts(type, member));
    const bits = members.reduce((all, member) => all | this.#bitOf(member), 0n);
    this.#taken.set(type.compiled, bits);
    return bits;
  }
}

import type { Conversion, Generic } from "../../model/generic.js";
import { conversionsTo } from "../../ranking/conversions/conversion-fit.js";
import { isNearer, isRefusal } from "../../ranking/conversions/nearness.js";
import { compareProducts } from "../../ranking/specificity.js";
import { intersectRelated } from "../../sets/intersection.js";
import { entries } from "../../sets/sequence.js";

/** Equal for the overloads of one function, which share its tags. */
export function tagOf({ name, place }: Conversion): string {
  return `${name} ${place.file}`;
}

/** Whether a conversion is read from a dependency's declaration file, whose tags are not the user's. */
export function isCompiled({ place }: Conversion): boolean {
  return [".d.ts", ".d.mts", ".d.cts"].some((ending) => place.file.endsWith(ending));
}

/** The priorities that conversions would have, if the user wrote the tags that we suggest. */
export class Priorities {
  readonly #generics: readonly Generic[];
  readonly #changed = new Map<string, number>();

  constructor(generics: readonly Generic[]) {
    this.#generics = generics;
  }

  of(conversion: Conversion): number {
    return this.#changed.get(tagOf(conversion)) ?? conversion.priority;
  }

  changes({ conversions }: Generic): boolean {
    return conversions.some((each) => this.#changed.has(tagOf(each)));
  }

  /**
   * Raises a conversion by one, along with those that must stay ahead of it: settling
   * `Decimal` against `Fraction` is not to take calls from `number`. Gives all that it raised.
   */
  raise(conversion: Conversion): Conversion[] {
    const raised = new Map([[tagOf(conversion), conversion]]);
    for (const each of raised.values()) {
      for (const ahead of this.#justAheadOf(each)) {
        if (!raised.has(tagOf(ahead))) raised.set(tagOf(ahead), ahead);
      }
    }
    for (const [tag, each] of raised) this.#changed.set(tag, this.of(each) + 1);
    return [...raised.values()];
  }

  #justAheadOf(own: Conversion): Conversion[] {
    const winsAtEqualPriority = (other: Conversion, generic: Generic): boolean =>
      isNearer(other, own, generic) ||
      (!isRefusal(other) && compareProducts([other.to.values], [own.to.values]) === "narrower");
    const isAhead = (other: Conversion, generic: Generic): boolean => {
      const lead = this.of(other) - this.of(own);
      return lead === 1 || (lead === 0 && winsAtEqualPriority(other, generic));
    };
    return this.#generics
      .filter((generic) => isUsedIn(generic, own))
      .flatMap((generic) =>
        generic.conversions.filter(
          (other) =>
            !isCompiled(other) &&
            intersectRelated(other.from.values, own.from.values).shapes.length > 0 &&
            isAhead(other, generic) &&
            isUsedIn(generic, other),
        ),
      );
  }
}

function isUsedIn(generic: Generic, conversion: Conversion): boolean {
  return generic.methods.some((method) =>
    entries(method.parameters).some(({ type }) =>
      conversionsTo(type, method, generic).includes(conversion),
    ),
  );
}

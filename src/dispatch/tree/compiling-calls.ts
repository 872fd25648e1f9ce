import { memoize } from "../../util/memo.js";
import type { ArgumentType } from "../model/argument-type.js";
import type { Generic } from "../model/generic.js";
import { positionsAt, typesAt } from "../ranking/arities.js";
import { admittedValues } from "../ranking/lookalikes.js";
import type { RankedCandidate, Ranking } from "../ranking/ranking.js";
import { EVERYTHING, type Product, union, type ValueSet } from "../sets/value-set.js";
import { widened } from "./lenient-pass.js";

/**
 * Whether the types say which calls compile. Dependents can merge any signature into an open
 * interface.
 */
export function canBeTrusted({ contract }: Generic): boolean {
  return !contract?.isOpen || !contract.signatures.some(({ isMergeable }) => isMergeable);
}

/** The values that the compiler accepts for a type, including kinds that other packages add. */
const passedFor = memoize((generic: Generic) => {
  const admitted = admittedValues(generic);
  return memoize((type: ArgumentType) =>
    type.values.openTo ? EVERYTHING : widened(admitted(type)),
  );
});

/**
 * The calls of one arity that compile: those of some candidates, of conversions and of the
 * `@generic`.
 */
export function compilingCalls(
  candidates: readonly RankedCandidate[],
  ranking: Ranking,
): Product[] {
  const { generic, arity, families } = ranking;
  const passed = passedFor(generic);
  const declared = (generic.contract?.signatures ?? []).map((each) => typesAt(each, arity));
  const lists: (ValueSet[] | undefined)[] = [
    ...[...candidates.map(({ types }) => types), ...declared].map((types) => types?.map(passed)),
    ...families.map(({ targets }) =>
      targets.map(({ coercions }) => union(coercions.map(({ source }) => passed(source)))),
    ),
  ];
  return lists.flatMap((sets) => (sets ? [positionsAt(sets, arity)] : []));
}

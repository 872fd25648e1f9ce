import { memoize } from "../../util/memo.js";
import type { ArgumentType } from "../model/argument-type.js";
import type { Generic } from "../model/generic.js";
import { positionsAt, typesAt } from "../ranking/candidates.js";
import { admittedValues } from "../ranking/impostors.js";
import type { Ranking, Row } from "../ranking/ranking.js";
import { EVERYTHING, type Product, union, type ValueSet } from "../sets/value-set.js";
import { widened } from "./last-resort.js";

/** Whether the types say which calls compile. Dependents can merge any signature into an open interface. */
export function canBeTrusted({ contract }: Generic): boolean {
  return !contract?.isOpen || !contract.signatures.some(({ isMergeable }) => isMergeable);
}

/** All that the compiler lets through for a type, the kinds that other packages add included. */
const passedFor = memoize((generic: Generic) => {
  const admitted = admittedValues(generic);
  return memoize((type: ArgumentType) =>
    type.values.openTo ? EVERYTHING : widened(admitted(type)),
  );
});

/** The calls of one arity that compile: those of some rows, of conversions and of the `@generic`. */
export function compilingCalls(rows: readonly Row[], ranking: Ranking): Product[] {
  const { generic, arity, approaches } = ranking;
  const passed = passedFor(generic);
  const declared = (generic.contract?.signatures ?? []).map((each) => typesAt(each, arity));
  const lists: (ValueSet[] | undefined)[] = [
    ...[...rows.map(({ types }) => types), ...declared].map((types) => types?.map(passed)),
    ...approaches.map(({ targets }) =>
      targets.map(({ ways }) => union(ways.map(({ source }) => passed(source)))),
    ),
  ];
  return lists.flatMap((sets) => (sets ? [positionsAt(sets, arity)] : []));
}

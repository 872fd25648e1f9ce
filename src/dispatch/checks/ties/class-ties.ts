import { zip } from "../../../util/lists.js";
import type { ArgumentType } from "../../model/argument-type.js";
import { outputsOf } from "../../model/generic.js";
import type { WantedParameter } from "../../model/wanted-parameter.js";
import { positionsAt } from "../../ranking/arities.js";
import { isConverted } from "../../ranking/candidates.js";
import {
  byPosition,
  callsTakenBy,
  type RankedCandidate,
  type Ranking,
} from "../../ranking/ranking.js";
import { keyFor } from "../../sets/coinduction.js";
import { describeSet } from "../../sets/describe.js";
import { findUncovered, fitsWithin } from "../../sets/difference.js";
import { intersect, intersectRelated } from "../../sets/intersection.js";
import type { ValueSet } from "../../sets/value-set.js";
import type { Finding } from "../findings.js";

/** One choice for a position of a call: a class of the project's, or ordinary shared values. */
interface ArgumentChoice extends Pick<WantedParameter, "types" | "text"> {
  readonly values: ValueSet;
}

/**
 * Methods for unrelated interfaces tie only for a value that has both, which is checked at run
 * time. This finds the cases where one of the project's own classes is such a value.
 */
export function findClassTies(rankings: readonly Ranking[]): Finding[] {
  const findings = new Map<string, Finding>();
  for (const ranking of rankings) {
    for (const candidate of ranking.candidates) {
      if (isConverted(candidate) || !candidate.types.some(mayHaveSharedClass)) continue;
      for (const rival of candidate.tiesWith) {
        const pair = keyFor([candidate.method, rival.method]);
        const parameters = findings.has(pair) ? undefined : tiedCall(candidate, rival, ranking);
        if (!parameters) continue;
        const [first, second] = [candidate, rival].sort(byPosition) as [
          RankedCandidate,
          RankedCandidate,
        ];
        findings.set(pair, {
          kind: "class-tie",
          first: first.method,
          second: second.method,
          parameters,
          outputs: Math.max(...[first, second].map(({ method }) => outputsOf(method).min)),
        });
      }
    }
  }
  return [...findings.values()];
}

/** No value is of two unrelated classes, so one of the two types must be structural. */
function mayHaveSharedClass(type: ArgumentType): boolean {
  return (
    type.values.shapes.some(({ properties }) => properties) && type.projectClasses().length > 0
  );
}

/** The argument types of such a call, if no other method takes it. */
function tiedCall(
  candidate: RankedCandidate,
  rival: RankedCandidate,
  { arity, budget }: Ranking,
): WantedParameter[] | undefined {
  const positions = zip(candidate.types, rival.types).map(([a, b]) => {
    const values = intersectRelated(a.values, b.values);
    const classes = a
      .projectClasses()
      .filter((each) => b.projectClasses().includes(each) && !fitsWithin(each.values, values))
      .map((each): ArgumentChoice => ({ types: [each], values: each.values }));
    const ordinary =
      values.shapes.length > 0 ? { types: [a, b], text: describeSet(values), values } : undefined;
    return { classes, usual: ordinary ?? classes[0] };
  });
  if (positions.some(({ usual }) => !usual)) return undefined;
  const count = intersect(candidate.calls.at(-1) as ValueSet, rival.calls.at(-1) as ValueSet);
  const ahead = callsTakenBy([...candidate.losesTo, ...rival.losesTo]);
  const isTied = (call: readonly ArgumentChoice[]): boolean => {
    const sets = call.map(({ values }) => values);
    const product = [...positionsAt(sets, arity), count];
    const isTaken = ahead.some((calls) => zip(product, calls).every(([a, b]) => fitsWithin(a, b)));
    return !isTaken && findUncovered(product, ahead, budget) !== undefined;
  };
  const usual = positions.map((each) => each.usual as ArgumentChoice);
  return positions
    .flatMap(({ classes }, position) => classes.map((each) => usual.with(position, each)))
    .find(isTied)
    ?.map(({ types, text }, position) => ({
      name: candidate.method.parameters.head[position]?.name ?? `arg${position + 1}`,
      types,
      text,
      isRest: false,
    }));
}

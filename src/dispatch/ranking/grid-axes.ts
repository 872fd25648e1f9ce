import { uniqueBy } from "../../util/lists.js";
import type { ArgumentType } from "../model/argument-type.js";
import type { Plan } from "../plan.js";
import { union } from "../sets/value-set.js";
import { typesAt } from "./arities.js";
import type { Ranking } from "./ranking.js";

/** The types that are worth a row or column of a grid, for each position of one arity. */
export function axesOf(
  { generic }: Plan,
  { arity, candidates, families }: Ranking,
): ArgumentType[][] {
  const declared = (generic.contract?.signatures ?? []).map((each) => typesAt(each, arity));
  return Array.from({ length: arity.length }, (_, position) => {
    const written = [
      ...candidates.map((candidate) => candidate.types[position]),
      ...families.flatMap(({ targets }) => targets[position]?.conversions.map(({ from }) => from)),
      ...declared.map((types) => types?.[position]),
    ];
    const members = written.map((type) => type?.members() ?? []);
    const types = members.flat().flatMap((type) => [...(type.implementations() ?? []), type]);
    const axis = uniqueBy(types, ({ compiled }) => compiled);
    const tellsTruth = members.some((each) => each.filter(isBooleanLiteral).length === 1);
    return tellsTruth ? axis : withBoolean(axis);
  });
}

function isBooleanLiteral({ display }: ArgumentType): boolean {
  return display === "true" || display === "false";
}

/** The compiler takes `boolean` for two members, which would be two equal lines of a grid. */
function withBoolean(axis: readonly ArgumentType[]): ArgumentType[] {
  const [first, second] = axis.filter(isBooleanLiteral);
  if (!first || !second) return [...axis];
  const both = { ...first, display: "boolean", values: union([first.values, second.values]) };
  return axis.filter((type) => type !== second).map((type) => (type === first ? both : type));
}

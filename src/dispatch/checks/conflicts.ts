import { zip } from "../../util/lists.js";
import { idOf } from "../../util/memo.js";
import type { Method } from "../model/generic.js";
import { typeParametersIn } from "../model/signature.js";
import { type Arity, isConverted } from "../ranking/candidates.js";
import { callsTakenBy, type Ranking, rivalsOf, type Row } from "../ranking/ranking.js";
import { Budget } from "../sets/budget.js";
import { describeSet } from "../sets/describe.js";
import { findUncovered, isSubset } from "../sets/difference.js";
import { intersect, intersectRelated } from "../sets/intersection.js";
import type { Finding } from "./findings.js";
import { hideDifference, twinFinding } from "./twins.js";

/** The pairs of methods between which some call finds no winner. */
export function findConflicts(rankings: readonly Ranking[]): Finding[] {
  const findings = new Map<string, Finding>();
  const twins = new Set<Method>();
  for (const { arity, rows, budget } of rankings) {
    for (const row of rows) {
      if (twins.has(row.method)) continue;
      for (const rival of rivalsOf(row)) {
        const pair = [idOf(row.method), idOf(rival.method)].sort().join();
        if (findings.has(pair) || twins.has(rival.method)) continue;
        const twin = twinFinding(row, rival);
        if (twin) twins.add(rival.method);
        const finding = twin ?? tieFinding(row, rival, arity, budget);
        if (finding) findings.set(pair, finding);
      }
    }
  }
  return [...findings.values()];
}

function tieFinding(row: Row, rival: Row, arity: Arity, budget: Budget): Finding | undefined {
  const shared = zip(row.calls, rival.calls).map(([a, b]) => intersectRelated(a, b));
  if (shared.some(({ shapes }) => shapes.length === 0)) return undefined;
  const ahead = [
    ...[...row.losesTo, ...row.tiesWith].filter(({ position }) => position < row.position),
    ...rival.losesTo.filter((other) => other !== row),
  ];
  // A `@next` method that has had the call by a better route is out of the running.
  const own = ahead.filter(
    ({ method }) => method.next && [row.method, rival.method].includes(method),
  );
  const taken = [...callsTakenBy(ahead), ...own.map(({ calls }) => calls)];
  const example = findUncovered(shared, taken, budget)?.map((value) => value());
  if (!example) return undefined;
  if (!isConverted(row) && zip(row.calls, rival.calls).some(([a, b]) => hideDifference(a, b))) {
    return { kind: "indistinguishable", first: row.method, second: rival.method };
  }
  const outputs = Number(example.pop());
  return {
    kind: "ambiguous",
    first: row,
    second: rival,
    outputs,
    example: arity.rest ? [...example.slice(0, -1), example.at(-1)?.slice(1, -1) ?? ""] : example,
    settlement: settlement(row, rival, arity),
  };
}

function settlement(row: Row, rival: Row, { rest }: Arity): string[] {
  const { head } = row.method.parameters;
  return zip(row.types, rival.types).map(([a, b], position) => {
    const isRepeated = position === rest?.named;
    const both = intersect(a.values, b.values);
    const narrower = [a, b].find(({ values }) => isSubset(values, both));
    const isGeneric = (text: string): boolean =>
      [row, rival].some(({ method }) => typeParametersIn(text, method).length > 0);
    const type = narrower && !isGeneric(narrower.display) ? narrower.display : describeSet(both);
    const name = head[position]?.name ?? `arg${position + 1}`;
    return isRepeated ? `...rest: (${type})[]` : `${name}: ${type}`;
  });
}

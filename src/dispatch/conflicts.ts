import { type Arity, isConverted } from "./candidates.js";
import { describeSet } from "./describe.js";
import { findUncovered, isSubset } from "./difference.js";
import type { Finding } from "./findings.js";
import { intersect, intersectRelated } from "./intersection.js";
import { zip } from "./lists.js";
import { idOf } from "./memo.js";
import {
  type ArgumentType,
  describeOutputs,
  type Method,
  outputsOf,
  typeParametersIn,
} from "./model.js";
import { callsOf } from "./precedence.js";
import { callsTakenBy, type Ranking, rivalsOf, type Row } from "./ranking.js";
import { atLength, fixedExtent, maxLength } from "./sequence.js";
import { setOf, type Shape, type ValueSet } from "./value-set.js";

/** The pairs of methods between which some call finds no winner. */
export function findConflicts(rankings: readonly Ranking[]): Finding[] {
  const findings = new Map<string, Finding>();
  const twins = new Set<Method>();
  for (const { arity, rows } of rankings) {
    for (const row of rows) {
      if (twins.has(row.method)) continue;
      for (const rival of rivalsOf(row)) {
        const pair = [idOf(row.method), idOf(rival.method)].sort().join();
        if (findings.has(pair) || twins.has(rival.method)) continue;
        const twin = twinFinding(row, rival);
        if (twin) twins.add(rival.method);
        const finding = twin ?? tieFinding(row, rival, arity);
        if (finding) findings.set(pair, finding);
      }
    }
  }
  return [...findings.values()];
}

/** Methods that accept the same calls: written twice, or different only to the compiler. */
function twinFinding(row: Row, rival: Row): Finding | undefined {
  const [first, second] = [row.method, rival.method];
  if (isConverted(row) || isConverted(rival)) return undefined;
  if (describeOutputs(outputsOf(first)) !== describeOutputs(outputsOf(second))) return undefined;
  if (!zip(row.calls, rival.calls).every(([a, b]) => areEqual(a, b))) return undefined;
  if (!areEqual(callsOf(first), callsOf(second))) return undefined;

  // The longest call shows every parameter; the one at hand may leave some out.
  const [head, tail] = fixedExtent([first.parameters, second.parameters]);
  const length = Math.min(
    maxLength(first.parameters),
    maxLength(second.parameters),
    head + tail + 1,
  );
  const pairs = zip(atLength(first.parameters, length), atLength(second.parameters, length));
  const isGeneric = first.typeParameters.length + second.typeParameters.length > 0;
  const isSame = pairs.every(([{ type: a }, { type: b }]) =>
    isGeneric ? erasedText(a, first) === erasedText(b, second) : isSameType(a, b),
  );

  return { kind: isSame ? "duplicate" : "indistinguishable", first, second };
}

function areEqual(a: ValueSet, b: ValueSet): boolean {
  return isSubset(a, b) && isSubset(b, a);
}

/** For two types with the same values, whether the compiler sees no more in either. */
function isSameType(a: ArgumentType, b: ArgumentType): boolean {
  const [left, right] = [erasedPart(a.values), erasedPart(b.values)];
  if (!areEqual(left, right)) return false;
  const directions = [a.compiled.isAssignableTo(b.compiled), b.compiled.isAssignableTo(a.compiled)];
  // The compiler does not see `{ x: A | B }` in `{ x: A } | { x: B }`.
  const isDistributed = left.shapes.length === 0 && a.members().length !== b.members().length;
  return isDistributed ? directions.includes(true) : !directions.includes(false);
}

function erasedPart({ shapes }: ValueSet): ValueSet {
  return { shapes: shapes.filter(({ erased }) => erased !== undefined) };
}

/** What is erased from a type, with its method's type parameters named by position. */
function erasedText({ values }: ArgumentType, { typeParameters }: Method): string {
  const byPosition = (word: string): string => {
    const position = typeParameters.findIndex(({ name }) => name === word);
    return position < 0 ? word : `#${position}`;
  };
  const texts = values.shapes.flatMap(({ erased }) => erased?.replace(/[\w$]+/g, byPosition) ?? []);
  return [...new Set(texts)].sort().join();
}

function tieFinding(row: Row, rival: Row, arity: Arity): Finding | undefined {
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
  const example = findUncovered(shared, taken)?.map((value) => value());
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

/** Whether each set has a member that only the compiler can tell from one of the other's. */
function hideDifference(a: ValueSet, b: ValueSet): boolean {
  const lacks = (set: ValueSet, shape: Shape): boolean =>
    !set.shapes.some(({ erased }) => erased === shape.erased);
  return a.shapes.some((left) =>
    b.shapes.some(
      (right) =>
        left.erased !== undefined &&
        right.erased !== undefined &&
        lacks(b, left) &&
        lacks(a, right) &&
        areEqual(setOf(left), setOf(right)),
    ),
  );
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

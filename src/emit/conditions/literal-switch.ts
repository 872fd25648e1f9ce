import type { Literal } from "../../dispatch/sets/value-set.js";
import { groupBy } from "../../util/lists.js";
import { block, indent } from "../text/code.js";
import { Scope } from "../text/scope.js";

interface LiteralCase {
  readonly literal: Literal;
  /** The literal as generated code spells it. */
  readonly label: string;
  readonly result: string;
}

/** The engine compares strings one by one, so with this many it pays to jump by length first. */
const FEWEST_SORTED_BY_LENGTH = 32;

/** Statements that return the result for the literal that an expression is, or else `false`. */
export function answerByLiteral(
  expression: string,
  cases: readonly LiteralCase[],
  scope: Scope,
): string[] {
  const isText = ({ literal }: LiteralCase): boolean =>
    !literal.reference && literal.text.startsWith('"');
  if (cases.length < FEWEST_SORTED_BY_LENGTH || !cases.every(isText))
    return [...switchOn(expression, cases), "return false;"];

  const text = scope.local("text");
  const byLength = groupBy(cases, ({ literal }) => (JSON.parse(literal.text) as string).length);
  const groups = [...byLength]
    .sort(([a], [b]) => a - b)
    .flatMap(([length, some]) => [
      `case ${length}:`,
      ...indent([...switchOn(text, some), "break;"]),
    ]);
  return [
    `const ${text} = ${expression};`,
    "// By length first, which spares most of the comparisons.",
    ...block(`switch (typeof ${text} === "string" ? ${text}.length : -1)`, groups),
    "return false;",
  ];
}

function switchOn(expression: string, cases: readonly LiteralCase[]): string[] {
  const lines = [...groupBy(cases, ({ result }) => result)].flatMap(([result, some]) => [
    ...some.map(({ label }) => `case ${label}:`),
    `  return ${result};`,
  ]);
  return block(`switch (${expression})`, lines);
}

import { takeOutputs } from "../counts.js";
import { ambiguousMethod, noMethod } from "../errors.js";
import type { Table, TableConversion, TableMethod, TableType, TypeHint } from "../table.js";
import { beforeConversion } from "../values.js";
import {
  beats,
  bestConversions,
  type Call,
  compareRanks,
  isRefused,
  type Match,
  matchMethod,
} from "./matching.js";
import { typesFor } from "./specificity.js";

/*
 * Dispatch by looking through tables, for what cannot be planned at build time: methods added by
 * running code, extensions that were generated apart, and conversions of any number of arguments.
 */

export function isSameOverload(a: TableMethod["mirrors"], b: TableMethod["mirrors"]): boolean {
  return a !== undefined && b !== undefined && a.run === b.run && a.overload === b.overload;
}

/** Modules that do not import a mirror's function from one library each declare their own. */
export function isSameMethod(a: TableMethod, b: TableMethod): boolean {
  return (
    a === b ||
    (a.package !== undefined &&
      b.package !== undefined &&
      (isSameOverload(a, b) || isSameOverload(a.mirrors, b.mirrors)))
  );
}

export function signatureOf({
  head,
  required = head.length,
  rest,
  tail = [],
}: TableMethod): string {
  const names = [
    ...head.map(({ name }, index) => (index < required ? name : `${name}?`)),
    ...(rest ? [`...${rest.name}[]`] : []),
    ...tail.map(({ name }) => name),
  ];
  return `(${names.join(", ")})`;
}

/** The matches in one table that no other beats, leaving out the methods that are `passed`. */
export function bestMatches(table: Table, call: Call, passed: readonly TableMethod[]): Match[] {
  const all: Match[] = [];
  for (const method of table.methods) {
    const match =
      !passed.some((done) => isSameMethod(done, method)) && matchMethod(method, table, call);
    if (match) all.push(match);
  }
  if (all.length < 2) return all;
  // A mirror gets no call that its written method takes as well.
  const yieldsTo = (match: Match, other: Match): boolean =>
    isSameOverload(match.method.mirrors, other.method) && compareRanks(match, other) === 0;
  const matches = all.filter((match) => !all.some((other) => yieldsTo(match, other)));
  const unbeaten = matches.filter(
    (match) => !matches.some((other) => other !== match && beats(other, match, table, call)),
  );
  if (unbeaten.length === 0) return matches;
  // Whichever of them runs, its conversion throws.
  return unbeaten.every(isRefused) ? unbeaten.slice(0, 1) : unbeaten;
}

export interface Choice {
  readonly table: Table;
  readonly best: readonly Match[];
}

export function choicesFor(call: Call, passed: readonly TableMethod[]): Choice[] {
  const choices = call.tables.map((table) => ({ table, best: bestMatches(table, call, passed) }));
  const isSettled = call.isLenient || choices.some(({ best }) => best.length > 0);
  return isSettled ? choices : choicesFor({ ...call, isLenient: true }, passed);
}

/**
 * The best matches over all of a call's tables. The types of two tables cannot be compared, so one
 * table's best match is dropped in just two cases: another table has a match of a higher rank, or
 * another table holds that same method and has a better match than it.
 */
export function findWinners(choices: readonly Choice[]): Match[] {
  const isOverruled = (match: Match): boolean =>
    choices.some(
      ({ table, best }) =>
        best.some((other) => compareRanks(other, match) < 0) ||
        (best.some((other) => compareRanks(other, match) === 0) &&
          !best.some(({ method }) => isSameMethod(method, match.method)) &&
          table.methods.some((method) => isSameMethod(method, match.method))),
    );
  const found: Match[] = [];
  for (const { best } of choices) {
    for (const match of best.filter((each) => choices.length === 1 || !isOverruled(each))) {
      const index = found.findIndex(({ method }) => isSameMethod(method, match.method));
      const differs = (conversion: TableConversion | undefined, at: number): boolean =>
        conversion?.run !== match.conversions[at]?.run;
      if (index < 0) found.push(match);
      else if (match.isTied || found[index]?.conversions.some(differs))
        found[index] = { ...match, isTied: true };
    }
  }
  // A method that was written for a kind beats one that takes it only as one more of a union.
  const informed = found.filter(({ hasStrangeKind }) => !hasStrangeKind);
  return informed.length > 0 ? informed : found;
}

export function soleWinner(winners: readonly Match[]): Match | undefined {
  return winners.length === 1 && !winners[0]?.isTied ? winners[0] : undefined;
}

/** The error for a call that has no winner, or several. */
export function searchFailure(call: Call, winners: readonly Match[]): TypeError {
  const { args } = call;
  if (winners.length > 0) {
    const methods = winners.map(({ method }) => method);
    const named = methods.map((method) => [method.name, signatureOf(method)] as const);
    const cure =
      winners.length < 2
        ? "Two conversions serve it equally; give one a priority."
        : call.cure?.(methods);
    return ambiguousMethod(call.generic, args, named.sort(), cure);
  }
  const hints = new Map<TableType, readonly [string, ...TypeHint[]]>();
  const nameOf = (type: TableType): string => {
    hints.set(type, [type.name, ...(type.hints ?? type.bounds)]);
    return type.name;
  };
  const signatures = call.tables
    .reduce<TableMethod[]>((all, table) => all.concat(table.methods), [])
    .map((method) => ({
      text: signatureOf(method),
      head: method.head.map(nameOf),
      required: method.required ?? method.head.length,
      rest: method.rest && nameOf(method.rest),
      tail: (method.tail ?? []).map(nameOf),
    }));
  const tags = call.tables.map((table) => ["known tags", ...(table.tags ?? [])] as const);
  const all = [...Array.from(hints.values()), ...tags];
  return noMethod(call.generic, args, signatures, all, call.count);
}

/** What a `@next` method hands on. */
export interface HandOver {
  readonly given: readonly unknown[];
  /** The same from before the method's own `conversions`. */
  readonly sources: unknown[];
  readonly conversions: Match["conversions"];
}

/** Runs a call's winner, and gives exactly `call.count` outputs. */
export function runByTables(
  call: Call,
  passed: readonly TableMethod[] = [],
  handOver?: HandOver,
): unknown[] {
  const choices = choicesFor(call, passed);
  const winners = findWinners(choices);
  const match = soleWinner(winners);
  if (!match) throw searchFailure(call, winners);
  const { method, conversions } = match;
  const args = handOver
    ? handOver.given.map((_, index) => handedOn(handOver, index, match, call))
    : call.args.map((value, index) => applyConversion(value, conversions[index], call));
  const next = (...all: unknown[]): unknown => {
    const given = all.slice(method.next === "count" ? 1 : 0);
    const outputs = runByTables(call, [...passed, method], {
      given: given.length > 0 ? given : args,
      sources: beforeConversion(given, args, handOver?.sources ?? [...call.args]),
      conversions,
    });
    return method.outputs ? outputs : outputs[0];
  };
  const leading = [...(method.next ? [next] : []), ...(method.takesCount ? [call.count] : [])];
  const run = (): unknown => method.run.apply(method.owner ?? call.receiver, [...leading, ...args]);
  const result = holdingProofs(run, choices, call)() as unknown[];
  return method.outputs ? takeOutputs(method.name, call.count, result) : [result];
}

/** Each table has recursive tests of its own, and a nested call would make them all again. */
export function holdingProofs(
  run: () => unknown,
  choices: readonly Choice[],
  { args }: Call,
): () => unknown {
  let held = run;
  for (const { best } of choices) {
    best[0]?.types.forEach(({ whileProved }, at) => {
      const inner = held;
      if (whileProved) held = (): unknown => whileProved(inner, args[at]);
    });
  }
  return held;
}

/** An argument from a `@next` method, converted as the method after it needs. */
export function handedOn(
  { given, sources, conversions }: HandOver,
  index: number,
  match: Match,
  call: Call,
): unknown {
  const [earlier, planned] = [conversions[index], match.conversions[index]];
  const isAlike = earlier?.run === planned?.run;
  const value = earlier && !isAlike ? sources[index] : given[index];
  if (!isAlike && Object.is(value, call.args[index])) return applyConversion(value, planned, call);
  const type = typesFor(match.method, given.length)?.[index] ?? match.types[index];
  const [best] = type ? bestConversions(value, type, match.table) : [];
  return best && !type?.test(value) ? applyConversion(value, best, call) : value;
}

/**
 * Goes on with a call that a dispatcher found no direct match for. The `@next` methods that do match
 * directly have had it already, and have handed on `given`.
 */
export function runConverted(call: Call, given: unknown[]): unknown[] {
  const passed: TableMethod[] = [];
  for (const table of call.tables) {
    for (const method of table.methods)
      if (method.next && matchMethod(method, table, call)?.converted === 0) passed.push(method);
  }
  return runByTables(call, passed, { given, sources: given, conversions: [] });
}

export function applyConversion(
  value: unknown,
  conversion: TableConversion | undefined,
  { receiver }: Call,
): unknown {
  return conversion ? conversion.run.call(conversion.owner ?? receiver, value) : value;
}

import { takeOutputs } from "./counts.js";
import { ambiguousMethod, noMethod } from "./errors.js";
import { isWithin, longestCall, outranks, typesFor } from "./specificity.js";
import type { Table, TableConversion, TableMethod } from "./table.js";

/*
 * Dispatch by looking through tables, for what cannot be planned at build time: methods added by
 * running code, extensions that were generated apart, and conversions of any number of arguments.
 */

export interface Match {
  readonly method: TableMethod;
  readonly conversions: readonly (TableConversion | undefined)[];
  readonly converted: number;
  readonly conversionPriority: number;
  /** True if another conversion would serve an argument as well. */
  readonly isTied: boolean;
}

export interface Call {
  readonly generic: string;
  readonly tables: readonly Table[];
  readonly receiver: unknown;
  readonly args: readonly unknown[];
  readonly count: number;
  /** Words the error where tables that were generated apart disagree. */
  readonly cure?: (methods: readonly TableMethod[]) => string | undefined;
}

export function isSameMethod(a: TableMethod, b: TableMethod): boolean {
  return (
    a === b ||
    (a.package !== undefined &&
      b.package !== undefined &&
      a.run === b.run &&
      a.overload === b.overload)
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

export function matchMethod(
  method: TableMethod,
  table: Table,
  { args, count }: Call,
): Match | undefined {
  const [min, max] = method.outputs ?? [1, 1];
  const types = min <= count && count <= max ? typesFor(method, args.length) : undefined;
  if (!types) return undefined;
  const match = {
    method,
    conversions: [] as Match["conversions"][number][],
    converted: 0,
    conversionPriority: 0,
    isTied: false,
  };
  const fits = types.every((type, index) => {
    if (type.test(args[index])) return match.conversions.push(undefined);
    const [best, second] = table.conversions
      .filter(({ from, to }) => isWithin(to, type) && from.test(args[index]))
      .sort((a, b) => (b.priority ?? 0) - (a.priority ?? 0));
    match.converted++;
    match.conversionPriority += best?.priority ?? 0;
    match.isTied ||= second !== undefined && (second.priority ?? 0) === (best?.priority ?? 0);
    return best && match.conversions.push(best);
  });
  return fits ? match : undefined;
}

/** Below zero if `a` needs the better conversions. */
export function compareConversions(a: Match, b: Match): number {
  return a.converted - b.converted || b.conversionPriority - a.conversionPriority;
}

export function bestMatches(table: Table, call: Call, passed: readonly TableMethod[]): Match[] {
  const matches: Match[] = [];
  for (const method of table.methods) {
    const match =
      !passed.some((done) => isSameMethod(done, method)) && matchMethod(method, table, call);
    if (match) matches.push(match);
  }
  if (matches.length < 2) return matches;
  const beats = (a: Match, b: Match): boolean =>
    compareConversions(a, b) === 0
      ? outranks(a.method, b.method, call.args.length)
      : compareConversions(a, b) < 0;
  const unbeaten = matches.filter((match) => !matches.some((other) => beats(other, match)));
  return unbeaten.length > 0 ? unbeaten : matches;
}

/** Below zero if `a` wins whatever the types, which two tables have no way to compare. */
export function compareRanks(a: Match, b: Match): number {
  return compareConversions(a, b) || (b.method.priority ?? 0) - (a.method.priority ?? 0);
}

/** A table's choice stands unless another's ranks higher, or was preferred to that very method. */
export function findWinner(call: Call, passed: readonly TableMethod[]): Match | undefined {
  const choices = call.tables.map((table) => ({ table, best: bestMatches(table, call, passed) }));
  const isOverruled = (match: Match): boolean =>
    choices.some(
      ({ table, best }) =>
        best.some((other) => compareRanks(other, match) < 0) ||
        (best.some((other) => compareRanks(other, match) === 0) &&
          !best.some(({ method }) => isSameMethod(method, match.method)) &&
          table.methods.some((method) => isSameMethod(method, match.method))),
    );
  const winners: Match[] = [];
  for (const { best } of choices) {
    for (const match of best.filter((each) => !isOverruled(each))) {
      const index = winners.findIndex(({ method }) => isSameMethod(method, match.method));
      const differs = (conversion: TableConversion | undefined, at: number): boolean =>
        conversion?.run !== match.conversions[at]?.run;
      if (index < 0) winners.push(match);
      else if (match.isTied || winners[index]?.conversions.some(differs))
        winners[index] = { ...match, isTied: true };
    }
  }
  if (winners.length < 2 && !winners[0]?.isTied) return winners[0];
  const methods = winners.map(({ method }) => method);
  const names = methods.map((method) => method.name + signatureOf(method));
  const cure =
    winners.length < 2
      ? "Two conversions serve it equally; give one a priority."
      : call.cure?.(methods);
  throw ambiguousMethod(call.generic, call.args, names.sort(), cure);
}

/** Runs a call's winner, and gives exactly `call.count` outputs. */
export function runByTables(
  call: Call,
  passed: readonly TableMethod[] = [],
  argumentFor: (index: number, conversion: TableConversion | undefined) => unknown = (
    index,
    conversion,
  ) => convert(call.args[index], conversion),
  length: number = call.args.length,
): unknown[] {
  const match = findWinner(call, passed);
  if (!match) {
    const methods = call.tables.reduce<TableMethod[]>(
      (all, table) => all.concat(table.methods),
      [],
    );
    const callee = (call.count === 1 ? "" : `${call.count} outputs of `) + call.generic;
    const signatures = methods.map(signatureOf);
    throw noMethod(
      callee,
      call.args,
      signatures.filter((each, index) => signatures.indexOf(each) === index),
    );
  }
  const { method, conversions } = match;
  const args = Array.from({ length }, (_, index) => argumentFor(index, conversions[index]));
  const next = (...all: unknown[]): unknown => {
    const given = all.slice(method.next === "count" ? 1 : 0);
    const values = given.length > 0 ? given : args;
    const outputs = runByTables(
      call,
      [...passed, method],
      (index, conversion) => {
        if (conversion?.run === conversions[index]?.run) return values[index];
        return convert(conversions[index] ? call.args[index] : values[index], conversion);
      },
      values.length,
    );
    return method.outputs ? outputs : outputs[0];
  };
  const leading = [...(method.next ? [next] : []), ...(method.takesCount ? [call.count] : [])];
  const result = method.run.apply(method.owner ?? call.receiver, [...leading, ...args]);
  return method.outputs ? takeOutputs(method.name, call.count, result) : [result];
}

export function convert(value: unknown, conversion: TableConversion | undefined): unknown {
  return conversion ? conversion.run.call(conversion.owner, value) : value;
}

export function longestIn(tables: readonly Table[]): number {
  const longest = (length: number, method: TableMethod): number =>
    Math.max(length, longestCall(method));
  return tables.reduce((length, { methods }) => methods.reduce(longest, length), 0);
}

import { isAddedKind } from "../kinds.js";
import type { Table, TableConversion, TableMethod, TableType } from "../table.js";
import { outranks, typesFor } from "./specificity.js";
import { isWithin } from "./subtypes.js";

/** One way to serve a call: a method, with a conversion or none for each argument. */
export interface Match {
  readonly method: TableMethod;
  readonly table: Table;
  readonly types: readonly TableType[];
  readonly conversions: readonly (TableConversion | undefined)[];
  readonly converted: number;
  readonly conversionPriority: number;
  /** True if another conversion would serve an argument as well. */
  readonly isTied: boolean;
  /** True if an argument is of a kind that the table was generated without. */
  readonly hasStrangeKind: boolean;
}

export interface Call {
  readonly generic: string;
  readonly tables: readonly Table[];
  readonly receiver: unknown;
  readonly args: readonly unknown[];
  /** How many outputs are asked for. */
  readonly count: number;
  /** Set for the second try of a call that no method took. */
  readonly isLenient?: boolean;
  /** Words the error where tables that were generated apart disagree. */
  readonly cure?: (methods: readonly TableMethod[]) => string | undefined;
}

/** A method's types for a call with this many arguments and outputs, if it serves one. */
export function typesServing(
  method: TableMethod,
  length: number,
  count: number,
): TableType[] | undefined {
  const [min, max] = method.outputs ?? [1, 1];
  return min <= count && count <= max ? typesFor(method, length) : undefined;
}

export function conversionsInto(type: TableType, table: Table): TableConversion[] {
  return table.conversions.filter(({ to, refuses, supplies }) =>
    supplies && type.within
      ? supplies.indexOf(type.within[0] as number) >= 0
      : refuses || isWithin(to, type),
  );
}

/** Whether the target of `a` converts to that of `b`, and not back. */
export function isNearer(a: TableConversion, b: TableConversion, table: Table): boolean {
  const leads = (start: TableType, end: TableType): boolean =>
    table.conversions.some(
      ({ from, to, refuses }) => !refuses && isWithin(start, from) && isWithin(to, end),
    );
  return leads(a.to, b.to) && !leads(b.to, a.to);
}

/** The conversions of one argument that no other beats. More than one is a tie. */
export function bestConversions(value: unknown, type: TableType, table: Table): TableConversion[] {
  const all = conversionsInto(type, table).filter(({ from }) => from.test(value));
  if (all.length < 2) return all;
  const highest = Math.max(...all.map(({ priority = 0 }) => priority));
  const top = all.filter(({ priority = 0 }) => priority === highest);
  const real = top.filter(({ refuses }) => !refuses);
  if (real.length === 0) return top.slice(0, 1);
  const nearest = real.filter((each) => !real.some((other) => isNearer(other, each, table)));
  return nearest.length > 0 ? nearest : real;
}

export function matchMethod(
  method: TableMethod,
  table: Table,
  { args, count, isLenient }: Call,
): Match | undefined {
  const types = typesServing(method, args.length, count);
  if (!types) return undefined;
  const match = {
    method,
    table,
    types,
    conversions: [] as Match["conversions"][number][],
    converted: 0,
    conversionPriority: 0,
    isTied: false,
    hasStrangeKind: false,
  };
  const fits = types.every((type, index) => {
    const test = (isLenient && type.lenientTest) || type.test;
    if (test(args[index])) return match.conversions.push(undefined);
    if (type.openTo?.some((map) => isAddedKind(args[index], map))) {
      match.hasStrangeKind = true;
      return match.conversions.push(undefined);
    }
    const [best, second] = bestConversions(args[index], type, table);
    match.converted++;
    match.conversionPriority += best?.priority ?? 0;
    match.isTied ||= second !== undefined;
    return best && match.conversions.push(best);
  });
  return fits ? match : undefined;
}

/** Whether a match needs a conversion that is declared `never`, and so only throws. */
export function isRefused({ conversions }: Match): boolean {
  return conversions.some((conversion) => conversion?.refuses);
}

/** Below zero if `a` wins by conversions or priority, which hold whatever the types. */
export function compareRanks(a: Match, b: Match): number {
  return (
    a.converted - b.converted ||
    b.conversionPriority - a.conversionPriority ||
    (b.method.priority ?? 0) - (a.method.priority ?? 0)
  );
}

/** Whether `a` converts to a nearer target than `b` wherever the two differ. */
export function hasNearerTargets(a: Match, b: Match, table: Table): boolean {
  const isNoFarther = (own: TableConversion | undefined, at: number): boolean => {
    const other = b.conversions[at];
    if (own === other) return isWithin(a.types[at] as TableType, b.types[at] as TableType);
    return own !== undefined && other !== undefined && isNearer(own, other, table);
  };
  return (
    a.conversions.some((own, at) => own !== b.conversions[at]) && a.conversions.every(isNoFarther)
  );
}

/** Whether one match takes a call from another of the same table. */
export function beats(a: Match, b: Match, table: Table, { args }: Call): boolean {
  const rank = compareRanks(a, b);
  if (rank !== 0) return rank < 0;
  if (outranks(a.method, b.method, args.length)) return true;
  if (a.converted === 0 || outranks(b.method, a.method, args.length)) return false;
  return isRefused(a) || isRefused(b) ? !isRefused(a) : hasNearerTargets(a, b, table);
}

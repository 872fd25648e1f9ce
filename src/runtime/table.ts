/*
 * The tables of separately generated modules meet at run time, so these shapes are a stored
 * format: see docs/packages.md. Those that show in a generic's type are aliases, which a user's
 * declaration files can spell out where they could not name an interface.
 */

/* eslint-disable @typescript-eslint/no-explicit-any, @typescript-eslint/no-unsafe-function-type */

export type AnyFunction = (...args: any[]) => any;

export type TypesByName = {
  any: unknown;
  null: null;
  undefined: undefined;
  boolean: boolean;
  number: number;
  bigint: bigint;
  string: string;
  symbol: symbol;
  object: object;
  function: AnyFunction;
};

/** A class, a `typeof` name, `"null"` or `"any"`. */
export type RuntimeType = keyof TypesByName | Function;

export interface TableType {
  readonly name: string;
  readonly test: AnyFunction;
  /** Between them, these hold all of its values. */
  readonly bounds: readonly RuntimeType[];
  /** It holds all the values of each of these. */
  readonly holds: readonly RuntimeType[];
  /** True if it goes by properties or a guard, so that a class which passes is narrower. */
  readonly isStructural?: boolean;
  /** Its index in its table, then those of the wider types there. An added type has none. */
  readonly within?: readonly number[];
}

export interface TableMethod {
  readonly name: string;
  readonly package?: string;
  readonly run: AnyFunction;
  /** The class of a static method. */
  readonly owner?: unknown;
  readonly overload?: number;
  readonly priority?: number;
  readonly head: readonly TableType[];
  /** How many of `head` must be given; default all. */
  readonly required?: number;
  readonly rest?: TableType;
  readonly tail?: readonly TableType[];
  readonly outputs?: readonly [min: number, max: number];
  readonly takesCount?: boolean;
  readonly next?: "arguments" | "count";
}

export interface TableConversion {
  readonly run: AnyFunction;
  readonly owner?: unknown;
  readonly priority?: number;
  readonly from: TableType;
  readonly to: TableType;
}

export interface Table {
  readonly methods: readonly TableMethod[];
  readonly conversions: readonly TableConversion[];
}

/** What one generated module knows of an open generic. */
export interface Member {
  readonly package: string;
  readonly call: AnyFunction;
  readonly outputs?: AnyFunction;
  /** A function, since methods in an import cycle may not be there yet at load. */
  readonly table: () => Table;
}

/** The state that all modules with a part in an open generic share. */
export interface Hub {
  call: AnyFunction;
  outputs: AnyFunction;
  readonly join: (member: Member) => void;
  readonly add: AnyFunction;
  readonly methods: () => MethodSummary[];
}

export type MethodSummary = {
  /** The function's name. */
  readonly name: string;
  /** The parameter types, such as `(Dog, Cat)`. */
  readonly signature: string;
  readonly priority: number;
  /** The package that declares it; `undefined` for a method added at run time. */
  readonly package: string | undefined;
};

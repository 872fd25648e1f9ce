/*
 * The tables of separately generated modules meet at run time, so these shapes are a stored
 * format: see docs/reference.md. Those that show in a generic's type are aliases, which a user's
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

/** A type's name, a class, a literal value, a tag, or the members of an object type. */
export type TypeHint =
  | string
  | { readonly name: string; readonly prototype: unknown }
  | readonly [value: unknown]
  | TagHint
  | { readonly members: readonly PropertyKey[]; readonly of?: TypeHint };

export type TagHint = readonly [key: string, value: unknown, ...others: unknown[]];

export interface TableType {
  readonly name: string;
  readonly test: AnyFunction;
  /** What it takes where no other method would: any number for an enum, an array for options. */
  readonly lenientTest?: AnyFunction;
  /** For a recursive type: runs a method, whose own calls then need not test the value again. */
  readonly whileProved?: (run: () => unknown, value: unknown) => unknown;
  /** Between them, these hold all of its values. */
  readonly bounds: readonly RuntimeType[];
  /** It holds all the values of each of these. */
  readonly holds: readonly RuntimeType[];
  /** True if it goes by properties or a guard. */
  readonly isStructural?: boolean;
  /** True if a guard decides on some of its objects. */
  readonly isGuarded?: boolean;
  /** The kind maps whose added kinds it takes, besides what `test` passes. */
  readonly openTo?: readonly string[];
  /** For a structural type: what an error can say of its values. */
  readonly hints?: readonly TypeHint[];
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
  /** For the mirror of a `@symmetric` method, that method. `run` swaps the arguments. */
  readonly mirrors?: Pick<TableMethod, "run" | "overload">;
}

export interface TableConversion {
  readonly run: AnyFunction;
  readonly owner?: unknown;
  readonly priority?: number;
  readonly from: TableType;
  readonly to: TableType;
  /** True if it is declared `never`: it fits every parameter, and only throws. */
  readonly refuses?: boolean;
  /** The indexes of the types that it supplies, where those are not the ones that `to` is within. */
  readonly supplies?: readonly number[];
}

export interface Table {
  readonly methods: readonly TableMethod[];
  readonly conversions: readonly TableConversion[];
  /** The most arguments that its `@generic` takes. */
  readonly longest?: number;
  /** The tags that its types mention, which an error may show. */
  readonly tags?: readonly TagHint[];
  /** True if none of its methods declares a `this`. */
  readonly ignoresThis?: boolean;
}

/** What one generated module knows of an open generic. */
export interface Member {
  readonly package: string;
  /** The module's path in its package, without the extension. */
  readonly module?: string;
  /** True if its package has a name but no entry point. */
  readonly isApplication?: boolean;
  readonly call: AnyFunction;
  readonly outputs?: AnyFunction;
  /** A function, since methods in an import cycle may not be there yet at load. */
  readonly table: () => Table;
}

/** A member, with the place that its module was loaded from. */
export interface Load {
  readonly member: Member;
  readonly file: string | undefined;
  /** What a dev server appends to the file's address, such as `?t=1700000000000`. */
  readonly query: string | undefined;
  /** A line and a column. */
  readonly position: string | undefined;
}

/** The state that all modules with a part in an open generic share. */
export interface Hub {
  call: AnyFunction;
  outputs: AnyFunction;
  /** Once methods have joined or been added, the one that takes every call of one number, if any. */
  onNumber?: AnyFunction | undefined;
  /** The same for two numbers. */
  onNumbers?: AnyFunction | undefined;
  readonly join: (member: Member) => void;
  readonly add: AnyFunction;
  readonly methods: () => MethodSummary[];
  /** The hubs of the first release lack this and `failure`. */
  readonly which?: (...args: unknown[]) => MethodSummary | undefined;
  /** The error for a call that no method takes, if it should list added methods too. */
  readonly failure?: (args: readonly unknown[], count: number) => TypeError | undefined;
  /** Kept by the modules that join, so that each can find its earlier self. */
  loads?: Load[];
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

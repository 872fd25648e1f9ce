/** Parameters, or the elements of an array or a tuple. */
export interface List {
  head: Type[];
  required: number;
  rest?: Type | undefined;
}

export interface Property {
  key: string;
  type: Type;
  optional: boolean;
}

export type Guard = "HasU" | "HasV" | "Marked";

export type Atom =
  | { is: "unknown" }
  | { is: "typeof"; name: string }
  | { is: "literal"; value: string | number | boolean }
  | { is: "class"; index: number }
  | { is: "guard"; name: Guard }
  | { is: "object"; properties: Property[] }
  | ({ is: "list" } & List);

/** A union. */
export type Type = Atom[];

export interface Class {
  parent: number | undefined;
  /** Without a member of its own, a class looks like its parent, or like other roots. */
  isDistinct: boolean;
  /** A member that object types ask for too. */
  trait: "x" | "kind" | undefined;
}

export interface Method extends List {
  name: string;
  priority: number;
  outputs?: { min: number; max: number } | undefined;
  nargout?: boolean;
  next?: boolean;
  /** Whether its optional parameters are written with a default value. */
  defaults?: boolean;
  symmetric?: "plain" | "adapted" | undefined;
  /** For a mirror, the method as written. */
  written?: Method;
}

export interface Conversion {
  name: string;
  from: Type;
  to: Type;
  priority: number;
}

export interface Generic {
  name: string;
  methods: Method[];
  conversions: Conversion[];
  /** An open generic has a contract, and methods that running code adds. */
  open?: { contract: List; added: Method[] } | undefined;
}

export interface Call {
  outputs: number;
  args: unknown[];
}

export const UNKNOWN: Atom = { is: "unknown" };
export const typeOf = (name: string): Atom => ({ is: "typeof", name });
export const literal = (value: string | number | boolean): Atom => ({ is: "literal", value });
export const instance = (index: number): Atom => ({ is: "class", index });
export const arrayOf = (rest: Type): Atom => ({ is: "list", head: [], required: 0, rest });

export const longest = (list: List) => (list.rest ? Infinity : list.head.length);
export const takes = (list: List, count: number) =>
  count >= list.required && count <= longest(list);

const widened = new WeakMap<Type, Type>();

/** An optional parameter's type includes `undefined`. */
export function parameterAt(list: List, index: number): Type | undefined {
  const type = list.head[index];
  if (!type || index < list.required) return type ?? list.rest;
  if (!widened.has(type)) widened.set(type, [...type, typeOf("undefined")]);
  return widened.get(type);
}

export const swapped = <T>([a, b, ...others]: T[]) => [b, a, ...others];

const mirrors = new WeakMap<Method, Method>();

/** The methods, with a mirror for each that is symmetric. */
export function withMirrors(methods: Method[]): Method[] {
  return methods.flatMap((written) => {
    if (!written.symmetric) return [written];
    const head = [parameterAt(written, 1)!, parameterAt(written, 0)!, ...written.head.slice(2)];
    const required = Math.max(2, written.required);
    if (!mirrors.has(written)) mirrors.set(written, { ...written, head, required, written });
    return [written, mirrors.get(written)!];
  });
}

/** The class that all values of a type are instances of. */
export function classOf(atom: Atom) {
  if (atom.is === "class") return atom.index;
  return atom.is === "guard" && atom.name === "Marked" ? 0 : undefined;
}

export function lineage(classes: Class[], index: number | undefined): number[] {
  return index === undefined ? [] : [index, ...lineage(classes, classes[index].parent)];
}

/** A loop, since the oracles call this millions of times and `Array.from` is slow. */
export function range(length: number) {
  const numbers: number[] = [];
  for (let next = 0; next < length; next++) numbers.push(next);
  return numbers;
}

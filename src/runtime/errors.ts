import type { AnyFunction } from "./table.js";
import { typeNames } from "./values.js";

/** A type's name, a class, a literal value, or a tag's key and value. */
export type TypeHint =
  | string
  | { readonly name: string; readonly prototype: unknown }
  | readonly [value: unknown]
  | readonly [key: string, value: unknown];

/** A method's parameters. A bare list of types stands for that many plain ones. */
export type ListedSignature =
  | readonly string[]
  | {
      readonly text: string;
      readonly head: readonly string[];
      /** How many of `head` must be given; default all. */
      readonly required?: number;
      readonly rest?: string | undefined;
      readonly tail?: readonly string[];
    };

export function describeCall(generic: string, args: readonly unknown[]): string {
  return `${generic}(${args.map((value) => typeNames(value)[0]).join(", ")})`;
}

/** An error whose fields tell a program what its message tells a person. */
export function dispatchError(
  name: string,
  message: string,
  generic: string,
  args: readonly unknown[],
  signatures: readonly string[],
): TypeError {
  const error = new TypeError(message);
  Object.defineProperty(error, "name", { value: name, writable: true, configurable: true });
  const types = args.map((value) => typeNames(value)[0]);
  return Object.assign(error, { generic, types, signatures });
}

export function fitsHint(value: unknown, hint: TypeHint): boolean {
  try {
    if (typeof hint === "string") return ["unknown", "any", ...typeNames(value)].indexOf(hint) >= 0;
    if ("prototype" in hint) return value instanceof (hint as unknown as AnyFunction);
    if (hint.length === 1) return hint[0] === value;
    return Object.getOwnPropertyDescriptor(Object(value), hint[0])?.value === hint[1];
  } catch {
    // A proxy may refuse; the error being reported matters more.
    return false;
  }
}

/** A signature's text, and its type for each argument of a call. Past those it has unfilled ones. */
export function alignSignature(
  signature: ListedSignature,
  length: number,
): { text: string; types: readonly string[] } {
  if (!("text" in signature)) return { text: `(${signature.join(", ")})`, types: signature };
  const { text, head, required = head.length, rest, tail = [] } = signature;
  const types = head.slice(0, Math.max(required, length - tail.length));
  while (rest !== undefined && types.length < length - tail.length) types.push(rest);
  return { text, types: [...types, ...tail] };
}

/** The name of one of a value's classes, if only another class of that name was expected. */
export function namesakeOf(value: unknown, expected: readonly TypeHint[]): string | undefined {
  if (expected.some((hint) => typeof hint === "function" && fitsHint(value, hint)))
    return undefined;
  return typeNames(value).find((name) =>
    expected.some((hint) => typeof hint === "function" && (hint as AnyFunction).name === name),
  );
}

/** `hints` says how to recognize the types whose names do not. `count` is that of the outputs. */
export function noMethod(
  generic: string,
  args: readonly unknown[],
  signatures: readonly ListedSignature[],
  hints: readonly (readonly [type: string, ...hints: TypeHint[]])[] = [],
  count: number = 1,
): TypeError {
  const hintsFor = (type: string | undefined): TypeHint[] =>
    type === undefined
      ? []
      : hints.reduce<TypeHint[]>(
          (all, each) => (each[0] === type ? all.concat(each.slice(1)) : all),
          [],
        );
  const suits = (type: string, index: number): boolean => {
    const known = hintsFor(type);
    const value = args[index];
    if (index >= args.length) return false;
    if (known.length === 0) return fitsHint(value, type);
    return known.some((hint) => fitsHint(value, hint)) || namesakeOf(value, known) !== undefined;
  };
  const aligned = signatures.map((signature) => alignSignature(signature, args.length));
  const closest = aligned
    .map(({ text, types }) => ({
      text,
      misses: Math.max(types.length, args.length) - types.filter(suits).length,
    }))
    .sort((a, b) => a.misses - b.misses)
    .map(({ text }) => text)
    .filter((text, index, all) => all.indexOf(text) === index)
    .slice(0, 3);

  const callee = count === 1 ? generic : `${count} outputs of ${generic}`;
  let message = `No method matches ${describeCall(callee, args)}.`;
  args.some((value, index) => {
    const expected = aligned.reduce<TypeHint[]>(
      (all, { types }) => all.concat(hintsFor(types[index])),
      [],
    );
    const name = namesakeOf(value, expected);
    if (name === undefined) return false;
    message += ` Argument ${index + 1} is of a different class with the same name as the expected ${name}: there are two classes named ${name}, perhaps from two copies of a package.`;
    return true;
  });
  if (closest.length > 0) message += ` The closest signatures are:\n  ${closest.join("\n  ")}`;
  return dispatchError("NoMethodError", message, generic, args, closest);
}

export function noNextMethod(generic: string, args: readonly unknown[], after: string): TypeError {
  const message = `${describeCall(generic, args)} has no next method after ${after}.`;
  return dispatchError("NoMethodError", message, generic, args, []);
}

/** Each of `methods` is a name with a signature, or words for a method that cannot be named. */
export function ambiguousMethod(
  generic: string,
  args: readonly unknown[],
  methods: readonly (string | readonly [name: string, signature: string])[],
  cure = "Add a method for values that match both, or give one a higher priority.",
): TypeError {
  const signatures: string[] = [];
  const described = methods.map((method) => {
    if (typeof method === "string") return method;
    signatures.push(method[1]);
    return method.join("");
  });
  const message = `${describeCall(generic, args)} matches ${described.join(" and ")}. ${cure}`;
  return dispatchError("AmbiguousMethodError", message, generic, args, signatures);
}

/** A call's arguments where their number is not known: `undefined` at the end counts as not given. */
export function withoutMissing(args: unknown[]): unknown[] {
  while (args.length > 0 && args[args.length - 1] === undefined) args.pop();
  return args;
}

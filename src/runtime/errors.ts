import { hasMembers } from "./objects.js";
import type { AnyFunction, TagHint, TypeHint } from "./table.js";
import { isObject, typeNames } from "./values.js";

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

/** Each value's type. A tagged object shows its tags, but only where they are among `hints`. */
export function typesOf(values: readonly unknown[], hints: readonly TypeHint[] = []): string[] {
  return values.map((value) => {
    const [name = ""] = typeNames(value);
    const tags = hints
      .filter((hint): hint is TagHint => Array.isArray(hint) && hint.length > 1)
      .filter((hint) => fitsHint(value, hint))
      .map(([key]) => `${key}: ${JSON.stringify((value as Record<string, unknown>)[key])}`)
      .filter((tag, index, all) => all.indexOf(tag) === index);
    if (tags.length === 0) return name;
    return `${name === "object" ? "" : `${name} `}{ ${tags.join(", ")} }`;
  });
}

/** An error whose fields tell a program what its message tells a person. */
export function dispatchError(
  name: string,
  message: string,
  generic: string,
  types: readonly string[],
  signatures: readonly string[],
): TypeError {
  const error = new TypeError(message);
  Object.defineProperty(error, "name", { value: name, writable: true, configurable: true });
  return Object.assign(error, { generic, types, signatures });
}

export function fitsHint(value: unknown, hint: TypeHint): boolean {
  try {
    if (typeof hint === "string") return ["unknown", "any", ...typeNames(value)].indexOf(hint) >= 0;
    if ("prototype" in hint) return value instanceof (hint as unknown as AnyFunction);
    if ("members" in hint) return fitsHint(value, hint.of ?? "object");
    if (hint.length === 1) return hint[0] === value;
    const tag = (value as Record<string, unknown>)[hint[0] as string];
    return isObject(value) && hint.indexOf(tag, 1) > 0;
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
  const classes = expected
    .map((hint) => (typeof hint === "object" && "members" in hint ? hint.of : hint))
    .filter((hint) => typeof hint === "function") as AnyFunction[];
  if (classes.some((each) => fitsHint(value, each))) return undefined;
  return typeNames(value).find((name) => classes.some((each) => each.name === name));
}

/** A sentence on the members that an object lacks of the expected type that it comes nearest to. */
export function lackOf(
  value: unknown,
  expected: readonly (readonly [type: string, hint: TypeHint])[],
): string | undefined {
  let nearest: { type: string; missing: PropertyKey[]; found: number } | undefined;
  for (const [type, hint] of expected) {
    const fits = fitsHint(value, hint);
    const isTag = Array.isArray(hint) && hint.length > 1 && isObject(value);
    const { members = [], of } = (isTag ? { members: [hint[0]] } : fits ? hint : {}) as {
      members?: PropertyKey[];
      of?: unknown;
    };
    const missing = members.filter((key) => !hasMembers(value, [key]));
    if (fits && missing.length === 0) return undefined;
    const found = members.length - missing.length + (of ? 1 : 0);
    if (missing.length > 0 && found > (nearest?.found ?? -1)) nearest = { type, missing, found };
  }
  if (!nearest) return undefined;
  const { type, missing, found } = nearest;
  const names = missing.slice(0, 3).map(String).join(", ") + (missing.length > 3 ? ", ..." : "");
  const cure = found > 0 ? " If its values really come that way, give the type a @guard." : "";
  return `lacks the member${missing.length > 1 ? "s" : ""} ${names} of ${type}.${cure}`;
}

/**
 * `hints` says how to recognize the types whose names do not, and which tags the generic knows.
 * `count` is that of the outputs.
 */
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
  const ranked = aligned
    .map(({ text, types }) => ({
      text,
      types,
      misses: Math.max(types.length, args.length) - types.filter(suits).length,
    }))
    .sort((a, b) => a.misses - b.misses);
  const closest = ranked
    .map(({ text }) => text)
    .filter((text, index, all) => all.indexOf(text) === index)
    .slice(0, 3);

  const given = typesOf(args, ([] as TypeHint[]).concat(...hints));
  const callee = count === 1 ? generic : `${count} outputs of ${generic}`;
  let message = `No method matches ${callee}(${given.join(", ")}).`;
  args.forEach((value, index) => {
    const expected: [string, TypeHint][] = [];
    for (const { types, misses } of ranked) {
      const type = types[index] as string;
      if (misses === ranked[0]?.misses)
        for (const hint of hintsFor(type)) expected.push([type, hint]);
    }
    const name = namesakeOf(
      value,
      ([] as TypeHint[]).concat(...aligned.map(({ types }) => hintsFor(types[index]))),
    );
    const fault =
      name === undefined
        ? lackOf(value, expected)
        : `is of a different class with the same name as the expected ${name}: there are two classes named ${name}, perhaps from two copies of a package.`;
    if (fault) message += ` Argument ${index + 1} ${fault}`;
  });
  if (closest.length > 0) message += ` The closest signatures are:\n  ${closest.join("\n  ")}`;
  return dispatchError("NoMethodError", message, generic, given, closest);
}

export function noNextMethod(generic: string, args: readonly unknown[], after: string): TypeError {
  const types = typesOf(args);
  const message = `${generic}(${types.join(", ")}) has no next method after ${after}.`;
  return dispatchError("NoMethodError", message, generic, types, []);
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
  const types = typesOf(args);
  const message = `${generic}(${types.join(", ")}) matches ${described.join(" and ")}. ${cure}`;
  return dispatchError("AmbiguousMethodError", message, generic, types, signatures);
}

/** A call's arguments where their number is not known: `undefined` at the end counts as not given. */
export function withoutMissing(args: unknown[]): unknown[] {
  while (args.length > 0 && args[args.length - 1] === undefined) args.pop();
  return args;
}

import { typeNames } from "./values.js";

/** A type's name, a literal value, or a tag's key and value. */
export type TypeHint = string | readonly [value: unknown] | readonly [key: string, value: unknown];

export function dispatchError(name: string, message: string): TypeError {
  const error = new TypeError(message);
  Object.defineProperty(error, "name", { value: name, writable: true, configurable: true });
  return error;
}

export function describeCall(generic: string, args: readonly unknown[]): string {
  return `${generic}(${args.map((value) => typeNames(value)[0]).join(", ")})`;
}

/** `hints` says how to recognize the types whose names do not. */
export function noMethod(
  generic: string,
  args: readonly unknown[],
  signatures: readonly string[],
  hints: readonly (readonly [type: string, ...hints: TypeHint[]])[] = [],
): TypeError {
  const names = args.map((value) => ["unknown", "any", ...typeNames(value)]);
  const suits = (type: string, index: number): boolean => {
    const value = args[index];
    return (hints.find((each) => each[0] === type) ?? [type]).some((hint) =>
      typeof hint === "string"
        ? (names[index] ?? []).indexOf(hint) >= 0
        : hint.length === 1
          ? hint[0] === value
          : Object.getOwnPropertyDescriptor(Object(value), hint[0])?.value === hint[1],
    );
  };
  const closest = signatures
    .map((signature) => {
      // Splits at the commas outside brackets. A slip here only changes the order of the advice.
      const list = signature.slice(1, signature.lastIndexOf(")"));
      const types = list === "" ? [] : list.split(/, (?![^<([{]*[>)\]}])/);
      return {
        signature,
        misses: Math.max(types.length, args.length) - types.filter(suits).length,
      };
    })
    .sort((a, b) => a.misses - b.misses)
    .slice(0, 3)
    .map(({ signature }) => `\n  ${signature}`);
  const advice = closest.length > 0 ? ` The closest signatures are:${closest.join("")}` : "";
  return dispatchError(
    "NoMethodError",
    `No method matches ${describeCall(generic, args)}.${advice}`,
  );
}

export function noNextMethod(generic: string, args: readonly unknown[], after: string): TypeError {
  return dispatchError(
    "NoMethodError",
    `${describeCall(generic, args)} has no next method after ${after}.`,
  );
}

export function ambiguousMethod(
  generic: string,
  args: readonly unknown[],
  methods: readonly string[],
  cure = "Add a method for values that match both, or give one a higher priority.",
): TypeError {
  const message = `${describeCall(generic, args)} matches ${methods.join(" and ")}. ${cure}`;
  return dispatchError("AmbiguousMethodError", message);
}

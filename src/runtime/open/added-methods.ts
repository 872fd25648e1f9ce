import { isForeign } from "../realms.js";
import { isBuiltIn } from "../search/subtypes.js";
import type { AnyFunction, RuntimeType, TableMethod, TableType, TypesByName } from "../table.js";

/** The values that `add` hands a method for a list of run-time types. */
export type ValuesOf<Types> = {
  -readonly [Index in keyof Types]: Types[Index] extends keyof TypesByName
    ? TypesByName[Types[Index]]
    : Types[Index] extends abstract new (...args: never) => infer Instance
      ? Instance
      : Types[Index] extends { prototype: infer Instance }
        ? Instance
        : never;
};

export function addedType(generic: string, type: RuntimeType): TableType {
  const common = { bounds: [type], holds: [type] };
  if (typeof type === "function" && type.prototype) {
    const test = isBuiltIn(type)
      ? (value: unknown): boolean => value instanceof type || isForeign(value, type)
      : (value: unknown): boolean => value instanceof type;
    return { ...common, name: type.name, test };
  }
  const names = "any null undefined boolean number bigint string symbol object function";
  if (typeof type !== "string" || names.split(" ").indexOf(type) < 0) {
    throw new TypeError(
      `${generic}.add: a type must be a class or one of these strings: ${names}.`,
    );
  }
  const test = (value: unknown): boolean =>
    type === "any" || type === (value === null ? "null" : typeof value);
  return { ...common, name: type, test };
}

export function addedMethod(
  generic: string,
  types: readonly RuntimeType[],
  run: AnyFunction,
  options: { readonly priority?: number } | undefined,
): TableMethod {
  const priority = options?.priority ?? 0;
  const hasValidOptions = typeof (options ?? {}) === "object" && Number.isInteger(priority);
  if (!Array.isArray(types) || typeof run !== "function" || !hasValidOptions) {
    throw new TypeError(
      `${generic}.add takes a list of types, a function and, optionally, { priority: integer }.`,
    );
  }
  const head = Array.from(types, (type: RuntimeType) => addedType(generic, type));
  return { name: run.name || "(added)", run, priority, head };
}

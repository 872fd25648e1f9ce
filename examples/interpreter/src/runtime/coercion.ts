export type Nullish = null | undefined;
export type Numeric = number | bigint;
export type Primitive = Nullish | Numeric | boolean | string | symbol;

export function isNullish(value: unknown): value is Nullish {
  return value === null || value === undefined;
}

export function toPrimitive(value: unknown, hint: "default" | "number" | "string"): Primitive {
  if (isPrimitive(value)) return value;
  const object = value as Record<PropertyKey, ((hint?: string) => unknown) | undefined>;
  const order = hint === "string" ? ["toString", "valueOf"] : ["valueOf", "toString"];
  for (const key of object[Symbol.toPrimitive] ? [Symbol.toPrimitive] : order) {
    if (typeof object[key] !== "function") continue;
    const result = key === Symbol.toPrimitive ? object[key](hint) : object[key]();
    if (isPrimitive(result)) return result;
  }
  throw new TypeError("Cannot convert object to primitive value");
}

export function toNumeric(value: unknown): Numeric {
  const primitive = toPrimitive(value, "number");
  return typeof primitive === "bigint" ? primitive : Number(primitive);
}

export function toKey(value: unknown): string | symbol {
  const primitive = toPrimitive(value, "string");
  return typeof primitive === "symbol" ? primitive : String(primitive);
}

function isPrimitive(value: unknown): value is Primitive {
  return value === null || (typeof value !== "object" && typeof value !== "function");
}

import { isObject } from "./values.js";

/** Whether an object gives a function for a key that it does not have, as a proxy may. */
export function yieldsMethod(value: unknown, key: PropertyKey): boolean {
  try {
    return typeof (value as Record<PropertyKey, unknown>)[key] === "function";
  } catch {
    return false;
  }
}

/** Whether an object has at least so many of these methods. */
export function hasMethods(value: unknown, least: number, keys: readonly PropertyKey[]): boolean {
  let wanted = least;
  for (let at = 0; wanted > 0 && wanted <= keys.length - at; at++)
    if (yieldsMethod(value, keys[at] as PropertyKey)) wanted--;
  return wanted === 0;
}

export function hasMembers(value: unknown, keys: readonly PropertyKey[]): boolean {
  return (
    isObject(value) && keys.every((key) => key in (value as object) || yieldsMethod(value, key))
  );
}

/** Whether an object is of no named class: a literal, `Object.create(null)`, `process.env`. */
export function isRecord(value: unknown): boolean {
  for (let at = Object.getPrototypeOf(value); at && at !== Object.prototype;) {
    const above: unknown = Object.getPrototypeOf(at);
    const name: unknown = Object.getOwnPropertyDescriptor(at, "constructor")?.value?.name;
    if (above && (name || Object.prototype.toString.call(at) !== "[object Object]")) return false;
    at = above;
  }
  return true;
}

/** Whether an object is no array, no function and no instance of a built-in class. */
export function isOrdinary(value: unknown): boolean {
  if (typeof value === "function") return false;
  if (Object.getPrototypeOf(value) === Object.prototype) return true;
  const name = Object.prototype.toString.call(value).slice("[object ".length, -1);
  return name === "Object" || !(name in globalThis);
}

/** Whether a value is a class itself, or a class that extends it. */
export function isSubclass(value: unknown, base: object): boolean {
  if (value === base || typeof value !== "function") return value === base;
  const { prototype } = base as { prototype: unknown };
  const inherits = Object.prototype.isPrototypeOf;
  return (
    inherits.call(base, value) ||
    (prototype !== Object.prototype && inherits.call(prototype, value.prototype))
  );
}

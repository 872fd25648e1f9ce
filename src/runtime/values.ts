export function isObject(value: unknown): boolean {
  return typeof value === "object" ? value !== null : typeof value === "function";
}

/** A value's type, then the types that it inherits from. */
export function typeNames(value: unknown): string[] {
  if (!isObject(value)) return [value === null ? "null" : typeof value];
  const names: string[] = [];
  try {
    for (let at = Object.getPrototypeOf(value); at; at = Object.getPrototypeOf(at)) {
      const name: unknown = Object.getOwnPropertyDescriptor(at, "constructor")?.value?.name;
      if (typeof name === "string" && name !== "" && name !== "Object") names.push(name);
    }
  } catch {
    // A proxy may refuse; the error being reported matters more.
  }
  return [...names, typeof value];
}

/** A dispatcher under its generic's name, with members such as `outputs`. */
export function withName(name: string, dispatcher: object, members: object): never {
  return Object.assign(
    Object.defineProperty(dispatcher, "name", { value: name }),
    members,
  ) as never;
}

/** Gives one function the members of another, those under a symbol included. */
export function copyMembers(from: object, to: object): void {
  for (const key of [...Object.keys(from), ...Object.getOwnPropertySymbols(from)])
    Object.defineProperty(to, key, Object.getOwnPropertyDescriptor(from, key) ?? {});
}

/**
 * The arguments that a `@next` method passed on, with each that it left alone as it was before its
 * conversion. None passed stands for all left alone.
 */
export function beforeConversion(
  passed: readonly unknown[],
  converted: readonly unknown[],
  sources: unknown[],
): unknown[] {
  if (passed.length === 0) return sources;
  return passed.map((value, at) => (Object.is(value, converted[at]) ? sources[at] : value));
}

/** Whether a value is an instance of a built-in class as another realm (`vm`, a frame) has it. */
export function isForeign(value: unknown, builtIn: { readonly name: string }): boolean {
  return isOfOtherRealm(value) && inheritsTwinOf(value, builtIn);
}

/** True too of `null` and of an object with no prototype. */
export function isOfOtherRealm(value: unknown): boolean {
  return typeof value === "object" && !(value instanceof Object);
}

export function inheritsTwinOf(value: unknown, builtIn: { readonly name: string }): boolean {
  for (let at = value && Object.getPrototypeOf(value); at; at = Object.getPrototypeOf(at)) {
    const twin: unknown = Object.getOwnPropertyDescriptor(at, "constructor")?.value;
    if (typeof twin !== "function" || twin.name !== builtIn.name) continue;
    if (`${twin}` === `${builtIn}` && `${twin}`.indexOf("[native code]") >= 0) return true;
  }
  return false;
}

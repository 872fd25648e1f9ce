import { Scope } from "./scope.js";

/** Programs borrow the host's built-ins, and share its objects, arrays and functions. */
const GLOBALS = {
  ...{ this: undefined, undefined, NaN, Infinity, console, JSON, Math },
  ...{ parseInt, parseFloat, isNaN, isFinite },
  ...{ Boolean, Number, BigInt, String, Symbol, Object, Array, Map, Set, Date, RegExp },
  ...{ Error, TypeError, RangeError, ReferenceError, SyntaxError },
};

export function globalScope(): Scope {
  const scope = new Scope();
  for (const [name, value] of Object.entries(GLOBALS)) {
    scope.reserve(name, true);
    scope.initialize(name, value);
  }
  return scope;
}

import type { Place } from "../../../dispatch/source/place.js";
import { type Diagnostic, type Edit, offering, warning } from "../../diagnostic.js";

function noMirror(place: Place, reason: string, fix: string): Diagnostic {
  return warning("bad-tag", place, `@symmetric is ignored here, because ${reason}.`, fix);
}

export function nothingToSwap(place: Place, method: string): Diagnostic {
  return noMirror(
    place,
    `${method} has no first two arguments to swap`,
    "Give it two parameters ahead of any rest parameter, or remove the tag.",
  );
}

export function missingAdapter(
  place: Place,
  name: string,
  correction: Edit | undefined,
): Diagnostic {
  const diagnostic = noMirror(
    place,
    `no function named "${name}" is in scope`,
    correction
      ? `Write ${correction.text}.`
      : "Correct the adapter's name, or import it. If the word starts a description, put a dash before it.",
  );
  return correction
    ? offering(diagnostic, `Change to ${correction.text}`, [correction])
    : diagnostic;
}

export function unexportedAdapter(place: Place, name: string, edits: readonly Edit[]): Diagnostic {
  const diagnostic = noMirror(
    place,
    `the adapter ${name} is not exported, so the generated module cannot import it`,
    `Export ${name}.`,
  );
  return offering(diagnostic, `Export ${name}`, edits);
}

export function unfitAdapter(
  place: Place,
  name: string,
  method: string,
  result: string,
): Diagnostic {
  return noMirror(
    place,
    `the adapter ${name} cannot be called with just what ${method} returns, ${result}`,
    `Declare the adapter like \`(result: ${result}) => ${result}\`, or name another.`,
  );
}

export function adapterWithoutOutputs(place: Place, name: string, result: string): Diagnostic {
  return noMirror(
    place,
    `the adapter ${name} returns ${result}, where @outputs needs a tuple or an array`,
    "Have the adapter take and return the whole list of outputs.",
  );
}

export function erasedOrder(place: Place, first: string, second: string): Diagnostic {
  return noMirror(
    place,
    `${first} and ${second} differ only in what is gone at run time, so no test can tell the order`,
    "Give both types a @guard, or remove the tag.",
  );
}

export function adaptedWrapper(place: Place): Diagnostic {
  return noMirror(
    place,
    "the adapter would get the next method's result, which is for the caller's order already",
    "Remove the adapter, or write a @next method for each order.",
  );
}

export function twiceWrapped(place: Place, method: string): Diagnostic {
  return noMirror(
    place,
    `some calls fit ${method} in both orders, and a @next method must not get a call twice`,
    "Remove the tag, and widen the parameters so that they take both orders.",
  );
}

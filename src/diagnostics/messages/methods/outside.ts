import type { Outside } from "../../../dispatch/checks/violations.js";
import { describeMethod, describeParameters } from "../../../dispatch/model/display.js";
import type { Signature } from "../../../dispatch/model/signature.js";
import type { Place } from "../../../dispatch/source/place.js";
import { capitalized } from "../../../util/identifiers.js";
import { type Diagnostic, error, warning } from "../../diagnostic.js";
import { at } from "../phrases.js";

type IsEditable = (place: Place) => boolean;

export function describeOutside(
  generic: string,
  violation: Outside,
  isEditable: IsEditable,
): Diagnostic {
  const { method, signatures, part, converted } = violation;
  const declared = signatures
    .slice(0, 1)
    .map(({ place }) => ({ ...place, message: "the @generic" }));
  const widening = wideningOf(signatures, isEditable);
  if (!converted) {
    const fixes = [...(isEditable(method.place) ? ["narrow the method"] : []), ...widening];
    const message =
      part === "parameters" ? takesMore(generic, violation) : returnsOther(generic, violation);
    const report = part === "type-arguments" ? warning : error;
    return report("outside-generic", method.place, message, oneOf(fixes), declared);
  }

  const { types, conversions } = converted;
  const own = conversions.filter(({ place }) => isEditable(place));
  const names = (some: typeof conversions): string => some.map(({ name }) => name).join(" and ");
  const call = `${generic}(${types.join(", ")})`;
  const [first = method] = own;
  return warning(
    "outside-generic",
    first.place,
    `${call} is declared to return ${promisedIn(violation)}, but through ${names(conversions)} it runs ${describeMethod(method)}, which returns ${method.result.display}.`,
    oneOf([
      `add a method for ${call}`,
      ...(own.length > 0
        ? [`keep ${names(own)} from ${generic} by naming other generics after @conversion`]
        : []),
      ...(signatures.some(({ place }) => isEditable(place)) ? ["change the @generic"] : []),
    ]),
    [...(first === method ? [] : [at(method)]), ...declared],
  );
}

function wideningOf(signatures: readonly Signature[], isEditable: IsEditable): string[] {
  if (signatures.some(({ place }) => isEditable(place))) return ["widen the @generic"];
  return signatures.some(({ isMergeable }) => isMergeable)
    ? ["merge a signature for it into the @generic's interface with `declare module`"]
    : [];
}

function oneOf(fixes: readonly string[]): string {
  return fixes.length > 0
    ? `${capitalized(fixes.join(", or "))}.`
    : "Ask the package's author to mend it.";
}

function takesMore(generic: string, { method, signatures, example }: Outside): string {
  const instance = example === undefined ? "" : `, such as \`${generic}(${example})\``;
  const calls = signatures.map((each) => generic + describeParameters(each)).join(" or ");
  return `${describeMethod(method)} takes calls that ${calls} does not declare${instance}.`;
}

function returnsOther(generic: string, violation: Outside): string {
  const { method, part } = violation;
  const [own, promised] = [method.result.display, promisedIn(violation)];
  const start = `${method.name} returns ${own}${part === "type-arguments" ? ` for the arguments ${describeParameters(method)}` : ""}`;
  return own === promised
    ? `${start}, which is only spelt like the result that ${generic} declares: a name in it stands for another type there.`
    : `${start}, but ${generic} is declared to return ${promised}.`;
}

function promisedIn({ promised }: Outside): string {
  return [...new Set(promised)].join(" or ");
}

import type { Missing } from "../../../dispatch/checks/findings.js";
import type { NextMismatch, Outside } from "../../../dispatch/checks/violations.js";
import type { Generic } from "../../../dispatch/model/generic.js";
import { typeParametersIn } from "../../../dispatch/model/signature.js";
import { describeWanted } from "../../../dispatch/model/wanted-parameter.js";
import type { Advisor, Stub } from "../../advisor.js";
import { type Diagnostic, error, warning } from "../../diagnostic.js";
import { at, atOwnTypes, editableAmong, listed, suggesting } from "../phrases.js";
import { describeOutside } from "./outside.js";

export function describeViolation(
  generic: Generic,
  violation: Missing | Outside | NextMismatch,
  advisor: Advisor,
): Diagnostic {
  if (violation.kind === "next-type") return nextMismatch(violation, advisor);
  if (violation.kind === "missing-method") return missing(generic, violation, advisor);
  return describeOutside(generic.name, violation, advisor.isEditable);
}

const MAX_RELATED = 5;

function nextMismatch({ method, behind }: NextMismatch, advisor: Advisor): Diagnostic {
  const results = [...new Set(behind.map(({ result }) => result.display))];
  const declared = method.next?.expected?.display ?? "";
  const isEditable = advisor.isEditable(method.place);
  const own = isEditable ? [] : editableAmong(behind, advisor);
  return warning(
    "next-type",
    method.place,
    `${method.name} declares that its next method returns ${declared}, but it can return ${results.join(" or ")}.`,
    isEditable
      ? "Widen what `next` is declared to return, or make that a type parameter, as in `<R>(next: () => R, ...): R`."
      : `Have ${listed([...new Set(own.map(({ name }) => name))])} return ${declared}.`,
    [...new Set([...own, ...behind])].slice(0, MAX_RELATED).map(at),
  );
}

function missing({ name, methods }: Generic, finding: Missing, advisor: Advisor): Diagnostic {
  const { contract, combinations, hasMore, isOfKnownClasses } = finding;
  const count = `${hasMore ? "more than " : ""}${combinations.length}`;
  const noun = combinations.length === 1 ? "combination" : "combinations";
  // In another package's generic, the gap is the project's if a type of its own opens it.
  const types = advisor.isEditable(contract.place) ? [] : atOwnTypes(combinations.flat(), advisor);
  const own = types.length > 0 ? editableAmong(methods, advisor) : [];
  const diagnostic = (isOfKnownClasses ? warning : error)(
    "missing-method",
    contract.place,
    `${name} has no method for ${count} ${noun} of ${isOfKnownClasses ? "known classes" : "its declared types"}.`,
    `Add a wider method, or ${combinations.length === 1 ? "this one" : "these"}`,
    [...types.slice(0, MAX_RELATED), ...own.slice(0, MAX_RELATED).map(at)],
  );
  const needed = typeParametersIn(contract.result.display, contract);
  const stubs = combinations.map((parameters): Stub => {
    // A result is left to the reader where it needs a type parameter that the stub lacks.
    const declared = typeParametersIn(describeWanted(parameters), contract);
    const result = needed.every((each) => declared.includes(each)) ? [contract.result.whole] : [];
    return { generic: name, tags: [], parameters, result };
  });
  return suggesting(diagnostic, advisor.suggest(stubs, [...methods, contract]));
}

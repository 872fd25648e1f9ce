import type { Finding } from "../../../dispatch/checks/findings.js";
import { findConversionTies, isTieOfConversions } from "../../../dispatch/conversion-ties.js";
import { describeMethod } from "../../../dispatch/model/display.js";
import { asWritten, type Generic, type Method } from "../../../dispatch/model/generic.js";
import type { Plan } from "../../../dispatch/plan.js";
import { idOf } from "../../../util/memo.js";
import type { Advisor } from "../../advisor.js";
import { type Diagnostic, error, warning } from "../../diagnostic.js";
import { at, editableAmong, leavingOut, listed } from "../phrases.js";
import { describeViolation } from "./contracts.js";
import { ambiguous, classTie, conversionTie } from "./ties.js";

const USE_A_GUARD =
  "Give the type a run-time test: an exported `(x: Base) => x is T` function tagged @guard.";

const MAX_RELATED = 5;

export function describeFindings(plans: readonly Plan[], advisor: Advisor): Diagnostic[] {
  const ofOneGeneric = plans.flatMap(({ generic, findings }) =>
    withoutEchoes(findings)
      .filter((each): boolean => !isTieOfConversions(each))
      .map((each) => describeFinding(generic, each, advisor)),
  );
  return [
    ...ofOneGeneric,
    ...findConversionTies(plans).map((each) => conversionTie(each, advisor)),
  ];
}

/** Drops a mirror's findings that repeat those of its written method. Ties stay: their calls differ. */
function withoutEchoes(findings: readonly Finding[]): Finding[] {
  const subjectsOf = (finding: Finding): Method[] => {
    if (finding.kind === "duplicate" || finding.kind === "indistinguishable")
      return [finding.first, finding.second];
    return "method" in finding ? [finding.method] : [];
  };
  const keyOf = ({ kind }: Finding, methods: readonly Method[]): string =>
    [kind, ...methods.map(idOf).sort()].join();
  const keys = new Set(findings.map((each) => keyOf(each, subjectsOf(each))));
  return findings.filter((each) => {
    const methods = subjectsOf(each);
    return !methods.some(({ mirror }) => mirror) || !keys.has(keyOf(each, methods.map(asWritten)));
  });
}

function describeFinding(generic: Generic, finding: Finding, advisor: Advisor): Diagnostic {
  const { name } = generic;
  switch (finding.kind) {
    case "ambiguous":
      return ambiguous(name, finding, advisor);
    case "class-tie":
      return classTie(name, finding, advisor);
    case "duplicate":
      return error(
        "duplicate",
        finding.second.place,
        `${both(finding)} are the same method of ${name}.`,
        duplicateAdvice([finding.first, finding.second], advisor),
        [at(finding.first)],
      );
    case "indistinguishable":
      return error(
        "indistinguishable",
        finding.second.place,
        `${both(finding)} differ only in what is gone at run time, so ${name} cannot tell them apart.`,
        USE_A_GUARD,
        [at(finding.first)],
      );
    case "erased":
      return warning(
        "erased",
        finding.method.place,
        `${finding.type} cannot be tested in full at run time, so ${describeMethod(finding.method)} also takes calls meant for ${describeMethod(finding.wider)}.`,
        advisor.isEditable(finding.method.place)
          ? `${USE_A_GUARD} Or widen the parameter to what can be tested.`
          : USE_A_GUARD,
        [at(finding.wider)],
      );
    case "unreachable":
      return unreachable(name, finding.method, finding.takenBy, advisor);
    default:
      return describeViolation(generic, finding, advisor);
  }
}

function duplicateAdvice(methods: readonly [Method, Method], advisor: Advisor): string {
  const [own, other] = editableAmong(methods, advisor);
  if (other) return "Remove one, or give one a @priority.";
  if (own) return `Remove ${own.name}, or give it a @priority.`;
  return `Install another version, or leave the package out with ${leavingOut(methods[0].package)}.`;
}

function unreachable(
  generic: string,
  method: Method,
  takenBy: readonly Method[],
  advisor: Advisor,
): Diagnostic {
  const isEditable = advisor.isEditable(method.place);
  const own = isEditable ? [] : editableAmong(takenBy, advisor);
  const named = [...new Set([...own, ...takenBy])].slice(0, MAX_RELATED);
  return warning(
    "unreachable",
    method.place,
    `${describeMethod(method)} can never run: ${takenBy.length > 0 ? `other methods of ${generic} take all its calls` : "no value has its parameter types"}.`,
    isEditable
      ? "Remove it, or change its parameter types or its @priority."
      : `Change the parameter types or the @priority of ${listed([...new Set(own.map(({ name }) => name))], "or")}.`,
    named.map(at),
  );
}

function both({ first, second }: { first: Method; second: Method }): string {
  return `${describeMethod(first)} and ${describeMethod(second)}`;
}

import type { ClassTie } from "../../../dispatch/checks/findings.js";
import type { Tie } from "../../../dispatch/checks/ties/tie.js";
import type { ConversionTie } from "../../../dispatch/conversion-ties.js";
import { describeMethod } from "../../../dispatch/model/display.js";
import type { Conversion, Method } from "../../../dispatch/model/generic.js";
import { describeWanted, type WantedParameter } from "../../../dispatch/model/wanted-parameter.js";
import type { Candidate } from "../../../dispatch/ranking/candidates.js";
import { uniqueBy } from "../../../util/lists.js";
import type { Advisor, Stub, Suggestion } from "../../advisor.js";
import { type Diagnostic, error, type Related, warning } from "../../diagnostic.js";
import { at, atOwnTypes, editableAmong, listed, suggesting } from "../phrases.js";

/** A tie that no conversion's priority could settle. */
export function ambiguous(generic: string, tie: Tie, advisor: Advisor): Diagnostic {
  const { first, second } = tie;
  const conversions = [...new Set([...conversionsOf(first), ...conversionsOf(second)])];
  const advice = tie.isOfEmptyArray
    ? "They share only the empty array. Give it a method that returns nothing new, so that each keeps its result type"
    : tieAdvice([first.method, second.method], advisor);
  const diagnostic = error(
    "ambiguous",
    second.method.place,
    `${describeTie(generic, tie)}, and neither is more specific.`,
    advice,
    [at(first.method), ...conversions.map(atConversion)],
  );
  return suggesting(diagnostic, settling(generic, tie, advisor));
}

export function classTie(generic: string, tie: ClassTie, advisor: Advisor): Diagnostic {
  const { first, second, parameters, outputs } = tie;
  const methods = [first, second] as const;
  const isInstalled = editableAmong(methods, advisor).length === 0;
  const diagnostic = warning(
    "ambiguous",
    second.place,
    `${generic}(${describeWanted(parameters)}) matches both ${listed(methods.map(describeMethod))}, so that call throws AmbiguousMethodError.`,
    tieAdvice(methods, advisor),
    [at(first), ...(isInstalled ? atOwnTypes(parameters, advisor) : [])],
  );
  const stub = stubBetween(generic, methods, parameters, outputs || 1);
  return suggesting(diagnostic, advisor.suggest([stub], methods));
}

/** All the ties that some conversions cause. */
export function conversionTie(
  { conversions, generics, example, changes }: ConversionTie,
  advisor: Advisor,
): Diagnostic {
  const { generic, tie } = example;
  const subject = changes[0]?.conversion ?? (conversions[0] as Conversion);
  const others = [...conversions, ...changes.map(({ conversion }) => conversion)];
  const names = [...new Set(conversions.map(({ name }) => name))];
  const contenders = names.length > 1 ? "The conversions" : "The overloads of the conversion";
  const diagnostic = error(
    "ambiguous",
    subject.place,
    `${contenders} ${listed(names)} tie in ${listed(generics)}. ${describeTie(generic.name, tie)}.`,
    changes.length > 0
      ? priorityAdvice(changes, conversions)
      : "No @priority that you can write parts them. Add methods for the calls they share, such as this one",
    [
      ...[...new Set(others)].filter((each) => each !== subject).map(atConversion),
      ...[...new Set([tie.first.method, tie.second.method])].map(at),
    ],
  );
  return changes.length > 0
    ? diagnostic
    : suggesting(diagnostic, settling(generic.name, tie, advisor));
}

function priorityAdvice(changes: ConversionTie["changes"], tied: readonly Conversion[]): string {
  const lines = uniqueBy(changes, ({ conversion }) => conversion.name).map(
    ({ conversion, priority }) => {
      const replaces = conversion.priority === 0 ? "" : `, in place of ${conversion.priority}`;
      const reason = tied.includes(conversion) ? "" : ", so that it keeps the calls it wins now";
      return `\`@priority ${priority}\` on ${conversion.name}${replaces}${reason}`;
    },
  );
  const opening = `To prefer ${changes[0]?.conversion.to.display}, write`;
  return lines.length > 1 ? `${opening}:\n${lines.join("\n")}` : `${opening} ${lines[0]}.`;
}

function describeTie(generic: string, { first, second, example, outputs }: Tie): string {
  const call =
    outputs === 1
      ? `${generic}(${example.join(", ")})`
      : `${generic}.outputs(${[outputs, ...example].join(", ")})`;
  return `The call \`${call}\` matches both ${describeCandidate(first)} and ${describeCandidate(second)}`;
}

function describeCandidate(candidate: Candidate): string {
  const names = conversionsOf(candidate).map(({ name }) => name);
  return describeMethod(candidate.method) + (names.length > 0 ? ` through ${listed(names)}` : "");
}

/** A method that takes the tied calls. */
function settling(generic: string, tie: Tie, advisor: Advisor): Suggestion {
  const methods = [tie.first.method, tie.second.method] as const;
  const stub = stubBetween(generic, methods, tie.settlement, tie.outputs);
  return advisor.suggest(
    [tie.isOfEmptyArray ? { ...stub, ...ofEmptyArray(methods) } : stub],
    methods,
  );
}

function stubBetween(
  generic: string,
  methods: readonly [Method, Method],
  parameters: readonly WantedParameter[],
  outputs: number,
): Stub {
  const [{ priority }] = methods;
  const tags = [
    ...(outputs === 1 ? [] : [`@outputs ${outputs}`]),
    ...(priority === 0 ? [] : [`@priority ${priority}`]),
  ];
  const results = methods
    .filter((each) => (each.outputs !== undefined) === (outputs !== 1) && !each.next)
    .filter(({ typeParameters }) => typeParameters.length === 0)
    .map(({ result }) => result.whole);
  return { generic, tags, parameters, result: results };
}

/** Either method's callers may get the new one's result, so its type must lie within both. */
function ofEmptyArray([a, b]: readonly [Method, Method]): Pick<Stub, "suffix" | "result" | "body"> {
  const results = [a.result, b.result];
  const isPlain = !a.outputs && !b.outputs;
  if (isPlain && results.every(({ takesEmptyArray }) => takesEmptyArray))
    return { suffix: "Empty", result: "never[]", body: "return [];" };
  const shared = results.find((own) =>
    results.every((other) => !other.isGeneric && own.compiled.isAssignableTo(other.compiled)),
  );
  return {
    suffix: "Empty",
    result: isPlain && shared ? [shared.compiled] : [],
    body: 'throw new RangeError("The array is empty.");',
  };
}

/** A priority is advice only for a method that the reader can edit. */
function tieAdvice(methods: readonly [Method, Method], advisor: Advisor): string {
  const editable = editableAmong(methods, advisor);
  const addition = "a method for the calls they share";
  if (editable.length === 0) return `Add ${addition}`;
  return `Give ${editable.length > 1 ? "one of them" : editable[0]?.name} a @priority, or add ${addition}`;
}

function conversionsOf({ conversions }: Candidate): Conversion[] {
  return [...new Set(conversions)].filter((each) => each !== undefined);
}

function atConversion({ place, name, from, to }: Conversion): Related {
  return { ...place, message: `${name}(${from.display}): ${to.display}` };
}

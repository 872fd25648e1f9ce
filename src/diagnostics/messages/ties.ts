import type { Tie } from "../../dispatch/checks/tie.js";
import type { Contention } from "../../dispatch/contentions.js";
import { describeMethod } from "../../dispatch/model/display.js";
import type { Conversion } from "../../dispatch/model/generic.js";
import type { Candidate } from "../../dispatch/ranking/candidates.js";
import { uniqueBy } from "../../util/lists.js";
import { type Diagnostic, error, type Related } from "../diagnostic.js";
import { at, declaring } from "./phrases.js";

/** A tie that no conversion's priority could settle. */
export function ambiguous(generic: string, tie: Tie): Diagnostic {
  const { first, second } = tie;
  const conversions = [...new Set([...conversionsOf(first), ...conversionsOf(second)])];
  const advice = tie.isOfEmptyArray
    ? "They share only the empty array. Give it a method that returns nothing new, so that each keeps its result type, which a @priority may widen:"
    : "Give one of them a @priority, or add a method for the calls they share:";
  return error(
    "ambiguous",
    second.method.place,
    `${describeTie(generic, tie)}, and neither is more specific.`,
    `${advice}\n${settlingMethod(generic, tie)}`,
    [at(first.method), ...conversions.map(atConversion)],
  );
}

/** All the ties that some conversions cause. */
export function contention({ conversions, generics, example, changes }: Contention): Diagnostic {
  const { generic, tie } = example;
  const subject = changes[0]?.conversion ?? (conversions[0] as Conversion);
  const others = [...conversions, ...changes.map(({ conversion }) => conversion)];
  const names = [...new Set(conversions.map(({ name }) => name))];
  const contenders = names.length > 1 ? "The conversions" : "The overloads of the conversion";
  return error(
    "ambiguous",
    subject.place,
    `${contenders} ${listed(names)} tie in ${listed(generics)}. ${describeTie(generic.name, tie)}.`,
    changes.length > 0
      ? priorityAdvice(changes, conversions)
      : `No @priority that you can write parts them. Add methods for the calls they share, such as:\n${settlingMethod(generic.name, tie)}`,
    [
      ...[...new Set(others)].filter((each) => each !== subject).map(atConversion),
      ...[...new Set([tie.first.method, tie.second.method])].map(at),
    ],
  );
}

function priorityAdvice(changes: Contention["changes"], tied: readonly Conversion[]): string {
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
  return `The call \`${call}\` matches both ${describeRoute(first)} and ${describeRoute(second)}`;
}

function describeRoute(route: Candidate): string {
  const names = conversionsOf(route).map(({ name }) => name);
  return describeMethod(route.method) + (names.length > 0 ? ` through ${listed(names)}` : "");
}

/** A method to paste, which takes the tied calls. */
function settlingMethod(generic: string, tie: Tie): string {
  const { first, second, outputs, settlement, isOfEmptyArray } = tie;
  const tags = [
    `@method ${generic}`,
    ...(outputs === 1 ? [] : [`@outputs ${outputs}`]),
    ...(first.method.priority === 0 ? [] : [`@priority ${first.method.priority}`]),
  ];
  const name = `${generic}${isOfEmptyArray ? "Empty" : "Both"}`;
  const signature = declaring(`(${settlement.join(", ")})`, [first.method, second.method]);
  const body = isOfEmptyArray ? resultOfBoth(tie) : " {}";
  return `/** ${tags.join(" ")} */ export function ${name}${signature}${body}`;
}

/** Either method's callers may get the new one's result, so its type must lie within both. */
function resultOfBoth({ first: { method: a }, second: { method: b } }: Tie): string {
  const results = [a.result, b.result];
  const isPlain = !a.outputs && !b.outputs;
  if (isPlain && results.every(({ takesEmptyArray }) => takesEmptyArray))
    return ": never[] { return []; }";
  const shared = results.find((own) =>
    results.every((other) => !other.isGeneric && own.compiled.isAssignableTo(other.compiled)),
  );
  const body = '{ throw new RangeError("The array is empty."); }';
  return `: ${isPlain && shared ? shared.display : "never"} ${body}`;
}

function conversionsOf({ conversions }: Candidate): Conversion[] {
  return [...new Set(conversions)].filter((each) => each !== undefined);
}

function atConversion({ place, name, from, to }: Conversion): Related {
  return { ...place, message: `${name}(${from.display}): ${to.display}` };
}

function listed(names: readonly string[]): string {
  return names.length > 1 ? `${names.slice(0, -1).join(", ")} and ${names.at(-1)}` : names.join();
}

import type { Method, OutputRange } from "../../dispatch/model/generic.js";
import type { Signature } from "../../dispatch/model/signature.js";
import type { Overload } from "../../dispatch/overloads/overloads.js";
import type { Plan } from "../../dispatch/plan.js";
import { entries, range } from "../../dispatch/sets/sequence.js";
import { eraseTypeParameters, type TypeText } from "../../dispatch/source/type-text.js";
import { capitalized } from "../../util/identifiers.js";
import { sortBy, uniqueBy } from "../../util/lists.js";
import { memoize } from "../../util/memo.js";
import { docComment } from "../text/code.js";
import type { Scope } from "../text/scope.js";

/** An overload, less whatever opens it: a name, or nothing for a call signature. */
export interface WrittenOverload {
  readonly documentation: readonly string[];
  readonly signature: string;
}

/** A longer union is named once, since many overloads may return it. */
const INLINE_MEMBERS = 12;

export function plainOverloads({ generic, overloads }: Plan, scope: Scope): WrittenOverload[] {
  const { contract } = generic;
  // Anyone may override a method of an open generic, so only its contract can be promised.
  const isOpen = contract?.isOpen === true;
  const forms = overloads.plain.filter(
    ({ verbatim }) => !isOpen || contract.typeParameters.length === 0 || verbatim === contract,
  );
  const resultOf = (sources: readonly Signature[], own: readonly Signature[] = []): TypeText => {
    const members = sources.flatMap((source) => {
      const texts = resultsOf(source, own);
      const hasOutputs = "outputs" in source && source.outputs !== undefined;
      return hasOutputs
        ? [[`${scope.support("FirstOutput")}<`, ...unionOf(texts, scope), ">"]]
        : texts;
    });
    return unionOf(members, scope, `${generic.name} result`);
  };
  const sharedResultOf = memoize((sources: readonly Signature[]) => resultOf(sources));
  return distinct(
    forms.map((overload) => {
      const sources =
        contract && (isOpen || overload.verbatim === contract)
          ? [contract]
          : overload.possibleMethods;
      const [only] = sources;
      if (sources.length === 1 && only === overload.verbatim && only?.result.predicate) {
        return written(overload, [], [], only.result.predicate, scope);
      }
      const own = inScope(overload);
      return written(
        overload,
        [],
        [],
        own.length > 0 ? resultOf(sources, own) : sharedResultOf(sources),
        scope,
      );
    }),
  );
}

export function outputsOverloads({ generic, overloads }: Plan, scope: Scope): WrittenOverload[] {
  return distinct(
    overloads.outputs.map((overload) => {
      const tuples = overload.possibleMethods.flatMap((method: Method) => {
        const texts = resultsOf(method, inScope(overload));
        return method.outputs ? texts : [["[", ...unionOf(texts, scope), "]"]];
      });
      const names = entries(overload.parameters).map(({ name }) => name);
      const parameter = names.includes("nargout") ? "_nargout" : "nargout";
      const { declaration, type } = countOf(overload, scope);
      const count = declaration ? scope.local("N") : type;
      const values = unionOf(
        sortBy(tuples, (text) => scope.type(text)),
        scope,
        `${generic.name} outputs`,
      );
      const result = [`${scope.support("Outputs")}<${count}, `, ...values, ">"];
      return written(
        overload,
        declaration ? [declaration] : [],
        [`${parameter}: ${type}`],
        result,
        scope,
      );
    }),
  );
}

/** The type of the count, and the type parameter that it needs unless it is one literal. */
function countOf(
  { counts, takesAnyCount }: Overload,
  scope: Scope,
): { type: string; declaration?: string } {
  const literals = literalsIn(counts);
  const isBounded = counts.every(({ max }) => max < Infinity);
  if (isBounded && !takesAnyCount && literals.length === 1) return { type: literals.join() };
  const name = scope.local("N");
  if (isBounded && !takesAnyCount)
    return { type: name, declaration: `${name} extends ${literals.join(" | ")}` };
  const served = servedCounts(name, counts);
  return {
    type: takesAnyCount ? served : `number extends ${name} ? never : ${served}`,
    declaration: `${name} extends number`,
  };
}

function literalsIn(ranges: readonly OutputRange[]): number[] {
  return ranges.flatMap(({ min, max }) => (max < Infinity ? range(min, max) : []));
}

/** Lets in `number`, but no literal count that is sure to find no method. */
function servedCounts(count: string, ranges: readonly OutputRange[]): string {
  const served = literalsIn(ranges);
  const open = ranges.find(({ max }) => max === Infinity);
  if (!open)
    return `number extends ${count} ? ${count} : Extract<${count}, ${served.join(" | ") || "never"}>`;
  const unserved = range(0, open.min - 1).filter((each) => !served.includes(each));
  return unserved.length > 0 ? `Exclude<${count}, ${unserved.join(" | ")}>` : count;
}

/** The signatures whose type parameters an overload declares. */
function inScope({ verbatim, merged }: Overload): readonly Signature[] {
  return merged ?? (verbatim?.typeParameters.length ? [verbatim] : []);
}

function resultsOf(source: Signature, own: readonly Signature[]): readonly TypeText[] {
  return own.includes(source) ? source.result.members : source.result.erasedMembers;
}

/** Members are compared as text, but nothing is imported for one that `unknown` swallows. */
function unionOf(members: readonly TypeText[], scope: Scope, aliasName?: string): TypeText {
  const isKeyword = (keyword: string) => (text: TypeText) =>
    text.every((part) => typeof part === "string") &&
    text.join("").replace(/[()]/g, "") === keyword;
  const top = ["any", "unknown"].find((keyword) => members.some(isKeyword(keyword)));
  if (top) return [top];
  const byText = new Map(
    members.filter((each) => !isKeyword("never")(each)).map((each) => [scope.type(each), each]),
  );
  if (byText.has("true") && byText.has("false")) {
    byText.set("boolean", ["boolean"]).delete("true");
    byText.delete("false");
  }
  if (byText.size < 2) return [...byText.values()][0] ?? ["never"];
  const union = [...byText].flatMap(([code, text], index) => [
    index > 0 ? " | " : "",
    ...(/=>| extends /.test(code) ? ["(", ...text, ")"] : text),
  ]);
  if (aliasName === undefined || byText.size <= INLINE_MEMBERS || usedIn(union).size > 0)
    return union;
  const sorted = [...byText.keys()]
    .sort()
    .map((code) => (/=>| extends /.test(code) ? `(${code})` : code));
  return [
    scope.helper(capitalized(aliasName), (name) => [`type ${name} = ${sorted.join(" | ")};`]),
  ];
}

function usedIn(text: TypeText): Set<string> {
  return new Set(
    text.flatMap((part) =>
      typeof part !== "string" && part.kind === "type-parameter" ? part.name : [],
    ),
  );
}

const withReceiver = memoize((methods: readonly Method[]) =>
  methods.filter(({ thisType }) => thisType),
);

function written(
  overload: Overload,
  leadingTypeParameters: readonly string[],
  leadingParameters: readonly string[],
  result: TypeText,
  scope: Scope,
): WrittenOverload {
  const { verbatim, documentedBy, possibleMethods } = overload;
  const receivers = [...new Set([verbatim, ...withReceiver(possibleMethods)])].flatMap((each) =>
    each?.thisType ? [each === verbatim ? each.thisType : eraseTypeParameters(each.thisType)] : [],
  );
  const parameters = verbatim?.parameterList ?? parameterList(overload, scope);
  const all = [...receivers.flat(), ...parameters.flat(), ...result];
  if (all.some((part) => typeof part === "string" && part.includes("typeof "))) {
    for (const { name } of entries(overload.parameters)) scope.keepFree(name);
  }

  // One that only `next` or a swallowed result mentions would fail `noUnusedParameters`.
  const used = usedIn(all);
  const declared = uniqueBy(
    inScope(overload).flatMap((each) => each.typeParameters),
    ({ name }) => name,
  );
  for (const name of used) {
    for (const other of usedIn(declared.find((each) => each.name === name)?.text ?? []))
      used.add(other);
  }
  const typeParameters = [
    ...leadingTypeParameters,
    ...declared.filter(({ name }) => used.has(name)).map(({ text }) => scope.type(text)),
  ];
  const receiver = [...new Set(receivers.map((text) => `(${scope.type(text)})`))].join(" & ");
  const list = [
    ...(receiver ? [`this: ${receiver}`] : []),
    ...leadingParameters,
    ...parameters.map((text) => scope.type(text)),
  ];
  return {
    documentation: docComment(
      (documentedBy?.documentation ?? []).filter((line) => !TYPE_TAG.test(line)),
    ),
    signature: `${typeParameters.length > 0 ? `<${typeParameters.join(", ")}>` : ""}(${list.join(", ")}): ${scope.type(result)};`,
  };
}

/** JavaScript's type annotations, which the signature now carries, and compiler directives. */
const TYPE_TAG = /^@(template|type|typedef|callback|overload|this|satisfies|import|ts-[a-z-]+)\b/;

function parameterList({ parameters, merged }: Overload, scope: Scope): TypeText[] {
  const { head, required, rest, tail } = parameters;
  const typeOf = ({ types }: (typeof head)[number]): TypeText =>
    unionOf(
      types.map((type) => (merged ? type.text() : type.erasedText())),
      scope,
    );
  const fixed = head.map((each, index) => [
    `${each.name}${index < required ? "" : "?"}: `,
    ...typeOf(each),
  ]);
  if (!rest) return fixed;
  const list = ["(", ...typeOf(rest), ")[]"];
  const last = tail.flatMap((each) => [", ", ...typeOf(each)]);
  return [
    ...fixed,
    [`...${rest.name}: `, ...(tail.length > 0 ? ["[...", ...list, ...last, "]"] : list)],
  ];
}

/** Each signature once, but the last stays last: it is what a callback is typed by. */
function distinct(overloads: readonly WrittenOverload[]): WrittenOverload[] {
  const first = new Map<string, WrittenOverload>();
  for (const overload of overloads)
    if (!first.has(overload.signature)) first.set(overload.signature, overload);
  const last = overloads.at(-1);
  const kept = [...first.values()];
  return last && kept.at(-1)?.signature !== last.signature ? [...kept, last] : kept;
}

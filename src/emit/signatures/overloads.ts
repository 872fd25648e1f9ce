import type { Overload } from "../../dispatch/overloads/overloads.js";
import type { Returned } from "../../dispatch/overloads/returned.js";
import type { Plan } from "../../dispatch/plan.js";
import { entries } from "../../dispatch/sets/sequence.js";
import type { TypeText } from "../../dispatch/source/type-text.js";
import { isIdentifier } from "../../util/identifiers.js";
import { sortBy, uniqueBy } from "../../util/lists.js";
import { memoize } from "../../util/memo.js";
import { docComment } from "../text/code.js";
import type { Scope } from "../text/scope.js";
import { countOf } from "./counts.js";
import { type OverloadParts, writeLookup } from "./lookups.js";
import { parameterList, refusingMore } from "./parameters.js";
import { firstOutputs, outputLists } from "./results.js";
import { builtIn, namedUnionOf, typeParametersOf } from "./unions.js";

/** An overload, less whatever opens it: a name, or nothing for a call signature. */
export interface WrittenOverload {
  readonly documentation: readonly string[];
  readonly signature: string;
}

/** A longer union of results gets a name. */
const INLINE_RESULTS = 12;

export function plainOverloads({ generic, overloads }: Plan, scope: Scope): WrittenOverload[] {
  const unionFor = memoize((returned: readonly Returned[]) =>
    namedUnionOf(firstOutputs(returned, scope), `${generic.name} result`, INLINE_RESULTS, scope),
  );
  const partsOf = (overload: Overload): OverloadParts => {
    const { returned, verbatim, lookup } = overload;
    const isAlone = returned.every(({ source }) => source === verbatim);
    const result = (): TypeText => (isAlone && verbatim?.result.predicate) || unionFor(returned);
    return lookup
      ? writeLookup(overload, lookup, result, generic.name, scope)
      : {
          typeParameters: [],
          parameters: parameterList(overload, generic.name, scope),
          result: result(),
        };
  };
  return written(overloads.plain, partsOf, scope);
}

export function outputsOverloads({ generic, overloads }: Plan, scope: Scope): WrittenOverload[] {
  const partsOf = (overload: Overload): OverloadParts => {
    const names = entries(overload.parameters).map(({ name }) => name);
    const parameter = names.includes("nargout") ? "_nargout" : "nargout";
    const { declaration, type } = countOf(overload, scope);
    const lists = sortBy(outputLists(overload.returned, scope), (text) => scope.type(text));
    const values = namedUnionOf(lists, `${generic.name} outputs`, INLINE_RESULTS, scope);
    const count = declaration ? scope.local("N") : type;
    return {
      typeParameters: declaration ? [declaration] : [],
      parameters: [[`${parameter}: ${type}`], ...parameterList(overload, generic.name, scope)],
      result: [`${scope.support("Outputs")}<${count}, `, ...values, ">"],
    };
  };
  return written(overloads.outputs, partsOf, scope);
}

/** Each signature once, but the last stays last: it is what a callback is typed by. */
function written(
  overloads: readonly Overload[],
  partsOf: (overload: Overload) => OverloadParts,
  scope: Scope,
): WrittenOverload[] {
  const all = overloads.map((overload) => ({
    overload,
    signature: signatureOf(overload, partsOf(overload), scope),
  }));
  const kept = uniqueBy(all, ({ signature }) => signature);
  const last = all.at(-1);
  if (last && kept.at(-1)?.signature !== last.signature) kept.push(last);
  // A link imports its method, so only those that stay get one.
  return kept.map(({ overload, signature }) => ({
    documentation: docComment(documentationOf(overload, scope)),
    signature,
  }));
}

function signatureOf(overload: Overload, parts: OverloadParts, scope: Scope): string {
  const { receivers, refusesMore } = overload;
  const names = entries(overload.parameters).map(({ name }) => name);
  const given = [...receivers.flat(), ...parts.parameters.flat()];
  const all = [...given, ...parts.result];
  if (all.some((part) => typeof part === "string" && part.includes("typeof ")))
    for (const name of names) scope.keepFree(name);

  const typeParameters = [...parts.typeParameters, ...declarations(overload, all, scope)];
  const receiver = [...new Set(receivers.map((text) => `(${scope.type(text)})`))].join(" & ");
  const parameters = refusesMore ? refusingMore(parts.parameters, names) : parts.parameters;
  const list = [
    ...(receiver ? [`this: ${receiver}`] : []),
    ...parameters.map((text) => scope.type(text)),
  ];
  const result = scope.type(uninferred(parts.result, typeParametersOf(given)));
  return `${typeParameters.length > 0 ? `<${typeParameters.join(", ")}>` : ""}(${list.join(", ")}): ${result};`;
}

/** One that only `next` or a swallowed result mentions is left out: it would fail `noUnusedParameters`. */
function declarations({ inScope }: Overload, text: TypeText, scope: Scope): string[] {
  const declared = uniqueBy(
    inScope.flatMap(({ typeParameters }) =>
      typeParameters.map((each) => ({
        name: each.name,
        text: inScope.length > 1 ? each.undefaulted : each.text,
      })),
    ),
    ({ name }) => name,
  );
  const used = typeParametersOf(text);
  for (const name of used) {
    const own = declared.find((each) => each.name === name);
    for (const other of typeParametersOf(own?.text ?? [])) used.add(other);
  }
  return declared.filter(({ name }) => used.has(name)).map((each) => scope.type(each.text));
}

/** A type parameter that no argument decides must not be taken from what the caller hopes to get. */
function uninferred(result: TypeText, inferred: ReadonlySet<string>): TypeText {
  return result.flatMap((part) =>
    typeof part !== "string" && part.kind === "type-parameter" && !inferred.has(part.name)
      ? builtIn("NoInfer", [part])
      : [part],
  );
}

/** JavaScript's type annotations, which the signature now carries, and compiler directives. */
const TYPE_TAG = /^@(template|type|typedef|callback|overload|this|satisfies|import|ts-[a-z-]+)\b/;

function documentationOf({ documentedBy, method }: Overload, scope: Scope): string[] {
  const lines = (documentedBy?.documentation ?? []).filter((line) => !TYPE_TAG.test(line));
  const reference = method?.reference;
  if (reference?.kind !== "imported" || !reference.members.every(isIdentifier)) return lines;
  return [...lines, `@see {@link ${scope.type([reference])}}`];
}

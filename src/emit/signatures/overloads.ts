import type { ArgumentType } from "../../dispatch/model/argument-type.js";
import type { Contract } from "../../dispatch/model/generic.js";
import { type CallForm, verbatimForm } from "../../dispatch/overloads/call-form.js";
import type { Overload } from "../../dispatch/overloads/overloads.js";
import type { Returned } from "../../dispatch/overloads/returned.js";
import type { Plan } from "../../dispatch/plan.js";
import { allowsLength, entries, minLength } from "../../dispatch/sets/sequence.js";
import { eraseTypeParameters, type TypeText } from "../../dispatch/source/type-text.js";
import { sortBy, uniqueBy, zip } from "../../util/lists.js";
import { memoize } from "../../util/memo.js";
import type { Scope } from "../text/scope.js";
import { commentsFor } from "./comments.js";
import { countOf } from "./counts.js";
import { type OverloadParts, writeLookup } from "./lookups.js";
import { isLiteralType, parameterList, refusingMore, type Spelling } from "./parameters.js";
import { firstOutputs, outputLists } from "./results.js";
import { namedUnionOf, typeParametersOf, unionOf } from "./unions.js";

/** An overload, less whatever opens it: a name, or nothing for a call signature. */
export interface WrittenOverload {
  readonly documentation: readonly string[];
  readonly signature: string;
}

export function overloadLines(overloads: readonly WrittenOverload[], opening: string): string[] {
  return overloads.flatMap(({ documentation, signature }) => [
    ...documentation,
    opening + signature,
  ]);
}

/** A longer union of results gets a name. */
const INLINE_RESULTS = 12;

export function plainOverloads({ generic, overloads }: Plan, scope: Scope): WrittenOverload[] {
  const unionFor = memoize((returned: readonly Returned[]) =>
    namedUnionOf(firstOutputs(returned, scope), `${generic.name} result`, INLINE_RESULTS, scope),
  );
  const partsOf = (overload: Overload, spelling: Spelling): OverloadParts => {
    const { returned, verbatim, lookup } = overload;
    const isAlone = returned.every(({ source }) => source === verbatim);
    const result = (): TypeText => (isAlone && verbatim?.result.predicate) || unionFor(returned);
    return lookup
      ? writeLookup(overload, lookup, result, generic.name, scope)
      : {
          typeParameters: [],
          parameters: parameterList(overload, spelling, scope),
          result: result(),
        };
  };
  return written(overloads.plain, partsOf, generic.contract, scope);
}

/** A `@generic`'s signatures just as they are declared. */
export function declaredOverloads({ signatures }: Contract, scope: Scope): string[] {
  return signatures.map((source) => {
    const { parameterList, result, thisType } = source;
    const form = {
      ...verbatimForm(source),
      receivers: thisType ? [thisType] : [],
      refusesMore: false,
    };
    const parts = {
      typeParameters: [],
      parameters: parameterList,
      result: result.predicate ?? unionOf(result.members, scope),
    };
    return signatureOf(form, parts, scope);
  });
}

export function outputsOverloads({ generic, overloads }: Plan, scope: Scope): WrittenOverload[] {
  const partsOf = (overload: Overload, spelling: Spelling): OverloadParts => {
    const names = entries(overload.parameters).map(({ name }) => name);
    const parameter = names.includes("nargout") ? "_nargout" : "nargout";
    const { declaration, type } = countOf(overload, scope);
    const lists = sortBy(outputLists(overload.returned, scope), (text) => scope.type(text));
    const values = namedUnionOf(lists, `${generic.name} outputs`, INLINE_RESULTS, scope);
    const count = declaration ? scope.local("N") : type;
    return {
      typeParameters: declaration ? [declaration] : [],
      parameters: [[`${parameter}: ${type}`], ...parameterList(overload, spelling, scope)],
      result: [`${scope.support("Outputs")}<${count}, `, ...values, ">"],
    };
  };
  return written(overloads.outputs, partsOf, generic.contract, scope);
}

/** Each signature once, but the last stays last: it is what a callback is typed by. */
function written(
  overloads: readonly Overload[],
  partsOf: (overload: Overload, spelling: Spelling) => OverloadParts,
  contract: Contract | undefined,
  scope: Scope,
): WrittenOverload[] {
  const quoted = quotedAmong(overloads);
  let isAfterLookup = false;
  const all = overloads.map((overload) => {
    const { lookup, method, parameters } = overload;
    const staysBehind = isAfterLookup && !method;
    if (lookup) isAfterLookup = !parameters.head.some(({ types }) => isLoneLiteral(types, scope));
    const parts = partsOf(overload, { isQuoted: quoted.has(overload), staysBehind });
    return { overload, signature: signatureOf(overload, parts, scope) };
  });
  const kept = uniqueBy(all, ({ signature }) => signature);
  const last = all.at(-1);
  if (last && kept.at(-1)?.signature !== last.signature) kept.push(last);
  // A link imports its method, so only those that stay get one.
  const comments = commentsFor(
    kept.map(({ overload }) => overload),
    contract,
    scope,
  );
  return zip(kept, comments).map(([{ signature }, documentation]) => ({
    documentation,
    signature,
  }));
}

/** The compiler shows up to this many overloads that a call fails, and else only the last. */
const SHOWN_OVERLOADS = 3;

function quotedAmong(overloads: readonly Overload[]): Set<Overload> {
  const lengths = new Set(overloads.map(({ parameters }) => minLength(parameters)));
  return new Set(
    [...lengths].flatMap((length) => {
      const tried = overloads.filter(({ parameters }) => allowsLength(parameters, length));
      return tried.length > SHOWN_OVERLOADS ? tried.slice(-1) : tried;
    }),
  );
}

function isLoneLiteral([type, other]: readonly ArgumentType[], scope: Scope): boolean {
  return type !== undefined && !other && isLiteralType(scope.type(type.text()));
}

function signatureOf(
  overload: CallForm & Pick<Overload, "receivers" | "refusesMore">,
  parts: OverloadParts,
  scope: Scope,
): string {
  const { receivers, refusesMore } = overload;
  const names = entries(overload.parameters).map(({ name }) => name);
  const result = withoutHidden(parts.result, overload);
  const all = [...receivers.flat(), ...parts.parameters.flat(), ...result];
  if (all.some((part) => typeof part === "string" && part.includes("typeof ")))
    for (const name of names) scope.keepFree(name);

  const typeParameters = [...parts.typeParameters, ...declarations(overload, all, scope)];
  const receiver = [...new Set(receivers.map((text) => `(${scope.type(text)})`))].join(" & ");
  const parameters = refusesMore ? refusingMore(parts.parameters, names) : parts.parameters;
  const list = [
    ...(receiver ? [`this: ${receiver}`] : []),
    ...parameters.map((text) => scope.type(text)),
  ];
  return `${typeParameters.length > 0 ? `<${typeParameters.join(", ")}>` : ""}(${list.join(", ")}): ${scope.type(result)};`;
}

/**
 * An overload's type parameters. Unused ones are left out, since they would fail
 * `noUnusedParameters`.
 */
function declarations({ inScope }: CallForm, text: TypeText, scope: Scope): string[] {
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

/** Erases type parameters that only `next` decides: callers could otherwise pick any type for them. */
function withoutHidden(result: TypeText, { inScope }: CallForm): TypeText {
  const declared = inScope.flatMap(({ typeParameters }) => typeParameters);
  const isHidden = (name: string): boolean =>
    declared.some((each) => each.name === name && each.isHidden);
  return result.flatMap((part) =>
    typeof part !== "string" && part.kind === "type-parameter" && isHidden(part.name)
      ? eraseTypeParameters([part])
      : [part],
  );
}

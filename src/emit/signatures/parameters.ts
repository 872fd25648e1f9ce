import type { CallForm, FormParameter } from "../../dispatch/overloads/call-form.js";
import { entries } from "../../dispatch/sets/sequence.js";
import { restParameterText, type TypeText } from "../../dispatch/source/type-text.js";
import { isIdentifier } from "../../util/identifiers.js";
import type { Scope } from "../text/scope.js";
import { namedUnionOf, unionOf } from "./unions.js";

/** About how many members fit on a line, over all the parameters of one overload. */
const INLINE_MEMBERS = 12;

/** A parameter's type. A long union gets a name, if one is given. */
export function parameterType(
  { types }: FormParameter,
  form: CallForm,
  name: string | undefined,
  scope: Scope,
): TypeText {
  const [first, second] = types;
  if (first && !second) return first.text();
  const members = types.flatMap((type) => partsOf(type, form));
  // A named union without a method belongs to a conditional overload, which has each type twice.
  const uses = entries(form.parameters).length * (form.method ? 1 : 2);
  const inline = Math.max(2, Math.floor(INLINE_MEMBERS / uses));
  return name
    ? namedUnionOf(members, name, inline, scope, form.method && "shared")
    : unionOf(members, scope);
}

/**
 * A method's forms repeat the union of its own type, which stands first, and those that convert to
 * it.
 */
export function nameFor({ name, types }: FormParameter, { method }: CallForm): string | undefined {
  const own = types[0]?.display ?? "";
  return method && (isIdentifier(own) ? `${own}Like` : `${method.name} ${name}`);
}

/** The compiler tries overloads with a parameter of such a type before all others. */
export function isLiteralType(code: string): boolean {
  return /^(-?\d[\w.]*|"([^"\\]|\\.)*"|true|false|null)$/.test(code);
}

export interface Spelling {
  /**
   * Whether the compiler may show it to explain a wrong call, where names of ours would say
   * nothing.
   */
  readonly isQuoted: boolean;
  /** Whether a literal type must not move it ahead of earlier overloads. */
  readonly staysBehind: boolean;
}

export function parameterList(
  form: CallForm,
  { isQuoted, staysBehind }: Spelling,
  scope: Scope,
): readonly TypeText[] {
  if (form.verbatim) return form.verbatim.parameterList;
  const { head, required, rest, tail } = form.parameters;
  const typeOf = (parameter: FormParameter): TypeText => {
    const name = isQuoted ? undefined : nameFor(parameter, form);
    const text = parameterType(parameter, form, name, scope);
    return staysBehind && isLiteralType(scope.type(text)) ? [...text, " | never"] : text;
  };
  const fixed = head.map((each, index) => [
    `${each.name}${index < required ? "" : "?"}: `,
    ...typeOf(each),
  ]);
  return rest ? [...fixed, restParameterText(rest.name, typeOf(rest), tail.map(typeOf))] : fixed;
}

/** A method's own type may be a union, and share a member with the source of a conversion. */
function partsOf(type: FormParameter["types"][number], { method }: CallForm): TypeText[] {
  const own = method && entries(method.parameters).find(({ closed }) => closed.type === type);
  return (own?.closed.alternatives().map((each) => each.type) ?? [type]).map(({ text }) => text());
}

/** Ends a list so that it no longer fits a callback that is given more arguments. */
export function refusingMore(list: readonly TypeText[], names: readonly string[]): TypeText[] {
  const [opening, ...type] = list.at(-1) ?? [];
  // A rest parameter of a fixed length is a tuple, and must stay last.
  if (typeof opening === "string" && opening.startsWith("..."))
    return [...list.slice(0, -1), [opening, "[...(", ...type, "), ...never[]]"]];
  let name = "_";
  while (names.includes(name)) name += "_";
  return [...list, [`...${name}: never[]`]];
}

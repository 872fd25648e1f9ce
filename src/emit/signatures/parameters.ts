import type { CallForm, FormParameter } from "../../dispatch/overloads/call-form.js";
import { entries } from "../../dispatch/sets/sequence.js";
import type { TypeText } from "../../dispatch/source/type-text.js";
import { isIdentifier } from "../../util/identifiers.js";
import type { Scope } from "../text/scope.js";
import { namedUnionOf } from "./unions.js";

/** About how many members fit on a line, over all the parameters of one overload. */
const INLINE_MEMBERS = 12;

export function parameterType(
  { types }: FormParameter,
  form: CallForm,
  generic: string,
  scope: Scope,
): TypeText {
  const [first, second] = types;
  if (first && !second) return first.text();
  const members = types.flatMap((type) => partsOf(type, form));
  const inline = Math.max(2, Math.floor(INLINE_MEMBERS / entries(form.parameters).length));
  // A method's own type stands before those that convert to it.
  const isOfType = form.method !== undefined && first !== undefined && isIdentifier(first.display);
  const name = isOfType ? `${first.display}Like` : `${generic} argument`;
  return namedUnionOf(members, name, inline, scope);
}

export function parameterList(form: CallForm, generic: string, scope: Scope): readonly TypeText[] {
  if (form.verbatim) return form.verbatim.parameterList;
  const { head, required, rest, tail } = form.parameters;
  const typeOf = (parameter: FormParameter): TypeText =>
    parameterType(parameter, form, generic, scope);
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

import type { TypeText } from "../../dispatch/source/type-text.js";
import { capitalized } from "../../util/identifiers.js";
import { sortBy } from "../../util/lists.js";
import type { Scope } from "../text/scope.js";

/** Members are compared as text, but nothing is imported for one that `unknown` swallows. */
function distinctMembers(members: readonly TypeText[], scope: Scope): TypeText[] {
  const isKeyword = (keyword: string) => (text: TypeText) =>
    text.length === 1 && text[0] === keyword;
  const top = ["any", "unknown"].find((keyword) => members.some(isKeyword(keyword)));
  if (top) return [[top]];
  const byText = new Map(
    members.filter((each) => !isKeyword("never")(each)).map((each) => [scope.type(each), each]),
  );
  if (byText.has("boolean") || (byText.has("true") && byText.has("false"))) {
    byText.set("boolean", ["boolean"]).delete("true");
    byText.delete("false");
  }
  return [...byText.values()];
}

/** A function type or a conditional one would take in whatever follows it. */
function isOpenEnded(code: string): boolean {
  return code.includes("=>") || code.includes(" extends ");
}

export function enclosed(code: string): string {
  return isOpenEnded(code) ? `(${code})` : code;
}

function joined(members: readonly TypeText[], scope: Scope): TypeText {
  if (members.length < 2) return members[0] ?? ["never"];
  return members.flatMap((text, index) => [
    index > 0 ? " | " : "",
    ...(isOpenEnded(scope.type(text)) ? ["(", ...text, ")"] : text),
  ]);
}

export function unionOf(members: readonly TypeText[], scope: Scope): TypeText {
  return joined(distinctMembers(members, scope), scope);
}

/**
 * A union of more than `inline` members is declared once, since many overloads may have it. Unless
 * it is `shared`, each generic has its own, so that a new method of one leaves the others' text
 * alone.
 */
export function namedUnionOf(
  members: readonly TypeText[],
  name: string,
  inline: number,
  scope: Scope,
  use?: "shared",
): TypeText {
  const distinct = distinctMembers(members, scope);
  if (distinct.length <= inline || typeParametersOf(distinct.flat()).size > 0)
    return joined(distinct, scope);
  const sorted = sortBy(distinct, (text) => scope.type(text));
  const code = scope.type(joined(sorted, scope));
  const comment = use ? [] : [`/** For the overloads of ${scope.generic}. */`];
  return [scope.helper(capitalized(name), (alias) => [...comment, `type ${alias} = ${code};`])];
}

export function typeParametersOf(text: TypeText): Set<string> {
  return new Set(
    text.flatMap((part) =>
      typeof part !== "string" && part.kind === "type-parameter" ? part.name : [],
    ),
  );
}

/** One of the language's own types, whose name the module then keeps free. */
export function builtIn(name: string, argument: TypeText): TypeText {
  return [{ kind: "global", path: [name], mayBeAbsent: false }, "<", ...argument, ">"];
}

import { isIdentifier } from "../../util/identifiers.js";

export function quote(text: string): string {
  return JSON.stringify(text);
}

export function indent(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line.replaceAll("\n", "\n  ")}`);
}

export function block(opening: string, body: readonly string[], closing = "}"): string[] {
  return [`${opening} {`, ...indent(body), closing];
}

/** An `if`, on one line where its body only returns or throws. */
export function when(condition: string, body: readonly string[]): string[] {
  const [only] = body;
  const isShort = body.length === 1 && ["return ", "throw "].some((word) => only?.startsWith(word));
  const isBlock = only === "{" && body.indexOf("}") === body.length - 1;
  return isShort || isBlock
    ? [`if (${condition}) ${only}`, ...body.slice(1)]
    : block(`if (${condition})`, body);
}

export function member(name: string): string {
  return isIdentifier(name) ? `.${name}` : `[${quote(name)}]`;
}

/** A key with the code of its value; without one, it is left out. */
export type Field = readonly [key: string, value: string | false | undefined];

/** An object literal. */
export function record(fields: readonly Field[]): string {
  return `{ ${fields.flatMap(([key, value]) => (value ? `${key}: ${value}` : [])).join(", ")} }`;
}

/** Keeps a user's text inside the comment that it is put in. */
export function commentText(text: string): string {
  return text.replaceAll("*/", "*\\/").replace(/[\r\n\u2028\u2029]+/g, " ");
}

export function docComment(lines: readonly string[]): string[] {
  const texts = lines.map(commentText);
  if (texts.length < 2) return texts.map((text) => `/** ${text} */`);
  return ["/**", ...texts.map((text) => ` * ${text}`.trimEnd()), " */"];
}

/** An expression, with how loosely it binds. */
export interface Condition {
  readonly code: string;
  readonly binds: "tightly" | "and" | "or";
}

export function atom(code: string): Condition {
  return { code, binds: "tightly" };
}

export function and(parts: readonly Condition[]): Condition {
  if (parts.length < 2) return parts[0] ?? atom("true");
  const codes = parts.map(({ code, binds }) => (binds === "or" ? `(${code})` : code));
  return { code: codes.join(" && "), binds: "and" };
}

export function or(parts: readonly Condition[]): Condition {
  if (parts.length < 2) return parts[0] ?? atom("false");
  const codes = parts.map(({ code, binds }) => (binds === "and" ? `(${code})` : code));
  return { code: codes.join(" || "), binds: "or" };
}

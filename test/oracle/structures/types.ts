import type { Chooser } from "../draw.js";
import { range } from "../model.js";

export interface Field {
  key: string;
  type: Type;
  optional?: boolean;
}

export type Type =
  | { is: "word"; text: string }
  | { is: "named"; name: string; args: Type[] }
  | { is: "array" | "record"; of: Type }
  | { is: "union" | "tuple"; of: Type[] }
  | { is: "object"; fields: Field[] };

export interface Declaration {
  parameters: string[];
  body: Type;
}

export const word = (text: string): Type => ({ is: "word", text });
export const named = (name: string, ...args: Type[]): Type => ({ is: "named", name, args });
const object = (...fields: Field[]): Type => ({ is: "object", fields });
const union = (...of: Type[]): Type => ({ is: "union", of });
const array = (of: Type): Type => ({ is: "array", of });

export const FUNCTION = "(() => number)";

/** Each class differs from the others to the compiler too, so that it can judge them. */
export const CLASSES = `
export class A { static a = 1; #a = 1; id = 1; own() { return this.#a; } }
export class B extends A { static b = 1; #b = 1; more() { return this.#b; } }
export class C { static c = 1; #c = 1; id = "s"; own() { return this.#c; } }
export class Box<T> { #box = 1; constructor(readonly value: T) {} own() { return this.#box; } }`;

export const CLASS_WORDS = ["A", "B", "C", "typeof A", "typeof B", "typeof C"];
const PLAIN_WORDS = ["number", "number", "string", "string", "null", "1", '"s"', "unknown"];
const [T, U] = [word("T"), word("U")];

const GENERIC_TYPES: Record<string, Declaration> = {
  Ok: {
    parameters: ["T"],
    body: object({ key: "tag", type: word('"a"') }, { key: "value", type: T }),
  },
  List: {
    parameters: ["T"],
    body: object(
      { key: "value", type: T },
      { key: "next", type: named("List", T), optional: true },
    ),
  },
  Swap: {
    parameters: ["T", "U"],
    body: object(
      { key: "id", type: T },
      { key: "next", type: union(named("Swap", U, T), word("null")) },
    ),
  },
  Nested: { parameters: ["T"], body: union(T, array(named("Nested", T))) },
};

export const NAMES = range(8).map((index) => `N${index}`);

export function textOf(type: Type): string {
  switch (type.is) {
    case "word":
      return type.text.startsWith("typeof") ? `(${type.text})` : type.text;
    case "named":
      return type.name + (type.args.length > 0 ? `<${type.args.map(textOf).join(", ")}>` : "");
    case "array":
      return `${textOf(type.of)}[]`;
    case "record":
      return `{ [key: string]: ${textOf(type.of)} }`;
    case "union":
      return `(${type.of.map(textOf).join(" | ")})`;
    case "tuple":
      return `[${type.of.map(textOf).join(", ")}]`;
    case "object":
      return `{ ${type.fields.map((each) => `${each.key}${each.optional ? "?" : ""}: ${textOf(each.type)}`).join("; ")} }`;
  }
}

/** Named types that hold themselves and each other, and parameter types made of them. */
export class Types {
  readonly declarations = { ...GENERIC_TYPES };

  constructor(private readonly chooser: Chooser) {
    // Every second one is a near copy, since types that differ in one deep place are the hard ones.
    NAMES.forEach((name, index) => {
      const original = index % 2 === 1 && this.declarations[NAMES[index - 1]].body;
      const body = original
        ? this.varied(original, [NAMES[index - 1], name])
        : this.anObject(1, true);
      this.declarations[name] = { parameters: [], body };
    });
  }

  text() {
    const lines = Object.entries(this.declarations).map(([name, { parameters, body }]) => {
      const head = name + (parameters.length > 0 ? `<${parameters.join(", ")}>` : "");
      return body.is === "object"
        ? `export interface ${head} ${textOf(body)}`
        : `export type ${head} = ${textOf(body)};`;
    });
    return [CLASSES, ...lines].join("\n");
  }

  any(depth: number): Type {
    const { below, pick } = this.chooser;
    const inner = () => this.any(depth - 1);
    const roll = below(depth > 0 ? 26 : 11);
    if (roll < 5) return word(pick(PLAIN_WORDS));
    if (roll < 7) return word(pick(CLASS_WORDS));
    if (roll < 11) return named(pick(NAMES));
    if (roll < 15) return array(inner());
    if (roll < 17) return union(inner(), inner());
    if (roll < 19) return this.anObject(depth - 1, false);
    if (roll < 20) return { is: "tuple", of: [inner(), inner()] };
    if (roll < 21) return { is: "record", of: inner() };
    if (roll < 22) return named("Box", word(pick(PLAIN_WORDS)));
    const name = pick(Object.keys(GENERIC_TYPES));
    return named(name, ...GENERIC_TYPES[name].parameters.map(inner));
  }

  /** The same type with one part drawn again. `renamed` turns a type's own name into its copy's. */
  varied(type: Type, renamed?: [string, string]): Type {
    const { below, pick } = this.chooser;
    const copy: Type = JSON.parse(
      renamed ? JSON.stringify(type).replaceAll(...renamed) : JSON.stringify(type),
    );
    const leaves: Type[] = [];
    const visit = (each: Type) => {
      if (each.is === "object")
        each.fields.forEach(
          (field) =>
            (field.type.is === "word" && field.type.text === FUNCTION) || visit(field.type),
        );
      else if ("of" in each) [each.of].flat().forEach(visit);
      else if (each.is === "named" && each.args.length > 0) each.args.forEach(visit);
      else leaves.push(each);
    };
    visit(copy);
    const leaf = pick(leaves);
    if (leaf?.is === "word")
      leaf.text = pick(CLASS_WORDS.includes(leaf.text) ? CLASS_WORDS : PLAIN_WORDS);
    else if (leaf?.is === "named")
      leaf.name = below(2) ? pick(NAMES) : NAMES[NAMES.indexOf(leaf.name) ^ 1];
    return copy;
  }

  private anObject(depth: number, isNamed: boolean): Type {
    const { below, pick, shuffled } = this.chooser;
    const other = () => named(pick(NAMES));
    const statuses = ['"open"', '"closed"', '"pending"'].map(word);
    const links: Field[] = [
      { key: "next", type: other(), optional: true },
      { key: "next", type: union(other(), other(), word("null")) },
      { key: "kids", type: array(other()) },
    ];
    const firsts: Field[] = [
      { key: "tag", type: word(pick(['"a"', '"a"', '"b"'])) },
      { key: "status", type: union(...statuses.slice(0, 2 + below(2))) },
      { key: "id", type: word(pick(["number", "string"])) },
      { key: "run", type: word(FUNCTION) },
    ];
    // A required part that is drawn freely could leave a named type with no finite value.
    const value = { key: "value", type: this.any(depth), optional: isNamed || below(4) === 0 };
    return object(
      ...shuffled(firsts).slice(0, 1 + below(2)),
      ...(below(3) > 0 ? [value] : []),
      ...(isNamed ? [pick(links)] : []),
    );
  }
}

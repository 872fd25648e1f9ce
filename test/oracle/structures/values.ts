import type { Chooser } from "../draw.js";
import { range } from "../model.js";
import { FUNCTION, type Type, type Types, word } from "./types.js";

export interface Value {
  code: string;
  /** The narrowest type that it has. */
  type: string;
  /** Whether it has a tag where its own type says only `unknown`, so that the tag may decide. */
  hasStrayTag?: boolean;
}

const same = (text: string): Value => ({ code: text, type: text });

function joined(parts: Value[], spell: (texts: string[]) => string): Value {
  return {
    code: spell(parts.map(({ code }) => code)),
    type: spell(parts.map(({ type }) => type)),
    hasStrayTag: parts.some(({ hasStrayTag }) => hasStrayTag),
  };
}

export function substituted(type: Type, names: string[], args: Type[]): Type {
  return JSON.parse(JSON.stringify(type), (_, each) =>
    each?.is === "word" && names.includes(each.text) ? args[names.indexOf(each.text)] : each,
  );
}

/** A value of a type. `unknown` is filled with a value of one of `others`, or of a near miss. */
export function valueOf(root: Type, others: Type[], types: Types, { below, pick }: Chooser) {
  const draw = (type: Type, fuel: number): Value => {
    const inner = (each: Type) => draw(each, fuel - 1);
    const some = (each: Type) => range(fuel > 0 ? below(3) : 0).map(() => inner(each));
    const listOf = (parts: Value[]) => joined(parts, (texts) => `[${texts.join(", ")}]`);
    const objectOf = (keys: string[], parts: Value[]) =>
      joined(parts, (texts) => `{ ${texts.map((text, at) => `${keys[at]}: ${text}`).join(", ")} }`);
    switch (type.is) {
      case "array":
        return listOf(some(type.of));
      case "tuple":
        return listOf(type.of.map(inner));
      case "record":
        return objectOf(["id", "value"], some(type.of));
      case "union":
        return draw(
          fuel > 0 ? pick(type.of) : (type.of.findLast(({ is }) => is === "word") ?? type.of[0]),
          fuel,
        );
      case "object": {
        const fields = type.fields.filter(
          ({ optional }) => !optional || (fuel > 0 && below(4) > 0),
        );
        return objectOf(
          fields.map(({ key }) => key),
          fields.map((field) => inner(field.type)),
        );
      }
      case "named": {
        if (type.name === "Box") {
          const { code, type: held, hasStrayTag } = draw(type.args[0], 0);
          return { code: `new Box(${code})`, type: `Box<${held}>`, hasStrayTag };
        }
        const { parameters, body } = types.declarations[type.name];
        return draw(substituted(body, parameters, type.args), fuel);
      }
      case "word":
        return wordValue(type.text, fuel);
    }
  };
  const wordValue = (text: string, fuel: number): Value => {
    if (text === "unknown") {
      const value = draw(fuel > 0 ? types.varied(pick(others)) : word("string"), fuel - 1);
      return {
        ...value,
        hasStrayTag:
          /: .*\btag: |\[.*\btag: /.test(value.code) ||
          (fuel < FUEL && value.code.includes("tag: ")),
      };
    }
    if (text === FUNCTION) return { code: "() => 1", type: text };
    if (text === "number") return same(pick(["1", "2"]));
    if (text === "string") return same(pick(['"s"', '"t"', '"open"']));
    const name = text.endsWith("A") ? pick(["A", "B"]) : text.at(-1)!;
    if (text.startsWith("typeof")) return { code: name, type: `typeof ${name}` };
    return /^[ABC]$/.test(text) ? { code: `new ${name}()`, type: name } : same(text);
  };
  return draw(root, FUEL);
}

const FUEL = 4;

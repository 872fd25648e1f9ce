import { keyText } from "../../dispatch/sets/example.js";
import {
  type Kind,
  type Literal,
  type NominalClass,
  OBJECT_KINDS,
} from "../../dispatch/sets/value-set.js";
import type { Reference } from "../../dispatch/source/reference.js";
import {
  allOf,
  anyOf,
  conjuncts,
  isSelector,
  type Predicate,
  sharedTags,
  type TagSelector,
} from "../../dispatch/tree/predicate.js";
import { capitalized } from "../../util/identifiers.js";
import { groupBy, zip } from "../../util/lists.js";
import { memoize } from "../../util/memo.js";
import { and, atom, block, type Condition, member, or, when } from "../text/code.js";
import type { Scope } from "../text/scope.js";

/** An expression of type `any` that is being tested. */
export interface Subject {
  readonly code: string;
  /** True where `instanceof` or `Array.isArray` may have narrowed it, hiding other properties. */
  readonly isNarrowed: boolean;
}

/** Past this many literals, a test is a `switch` in a function of its own. */
const INLINE_LITERALS = 3;

/** Writes tests as expressions. */
export class Conditions {
  readonly #scope: Scope;
  readonly #helperFor = memoize<Predicate, { name?: string }>(() => ({}));
  readonly #switchFor = memoize<Predicate, { name?: string }>(() => ({}));

  constructor(scope: Scope) {
    this.#scope = scope;
  }

  of(test: Predicate, subject: Subject): Condition {
    const scope = this.#scope;
    const { code } = subject;
    switch (test.op) {
      case "all":
        return and(test.tests.map((each) => this.of(each, subject)));
      case "any": {
        const tags = sharedTags(test);
        if (tags) return atom(`${this.#byTag(test, test.tests, tags)}(${code})`);
        return or(test.tests.map((each) => this.of(each, subject)));
      }
      case "not":
        return atom(negated(this.of(test.test, subject).code));
      case "kind":
        return this.#kinds(test.options, code);
      case "value":
        return this.#oneOf(test.options, code, "value");
      case "tag":
        return this.#oneOf(test.options, this.tag(test.key, subject), keyText(test.key.text));
      case "class":
        return or(outermost(test.options).map(({ reference }) => this.instanceOf(reference, code)));
      case "has":
        return atom(`${this.literal(test.key)} in ${code}`);
      case "property":
        return this.#inside(
          test.test,
          loosened(subject) + this.#access(test.key),
          keyText(test.key.text),
        );
      case "length":
        return between(`${code}.length`, test.min, test.max);
      case "item": {
        const index = test.index < 0 ? `${code}.length - ${-test.index}` : test.index;
        return this.#inside(test.test, `${code}[${index}]`, "item");
      }
      case "items": {
        const [list, index] = [scope.local("items"), scope.local("index")];
        const end = `${list}.length${test.skipLast > 0 ? ` - ${test.skipLast}` : ""}`;
        const loop = `for (let ${index} = ${test.skipFirst}; ${index} < ${end}; ${index}++)`;
        return atom(
          `${this.#every("everyItem", list, loop, `${list}[${index}]`, test.test)}(${code})`,
        );
      }
      case "arguments": {
        // The engine runs this without building the array, which it cannot do for a loop.
        const item = scope.local("item");
        return atom(
          `${code}.every((${item}): boolean => ${this.#inside(test.test, item, "item").code})`,
        );
      }
      case "values": {
        if (test.test.op === "any" && test.test.tests.length === 0)
          return atom(`Object.keys(${code}).length === 0`);
        const [record, key] = [scope.local("record"), scope.local("key")];
        const loop = `for (const ${key} of Object.keys(${record}))`;
        return atom(
          `${this.#every("everyValue", record, loop, `${record}[${key}]`, test.test)}(${code})`,
        );
      }
      case "plain":
        return atom(`${scope.support("isPlainObject")}(${code})`);
      case "guard":
        return test.guard.form === "instanceof"
          ? this.instanceOf(test.guard.reference, `(${code} as any)`)
          : atom(`${scope.value(test.guard.reference)}(${code} as never)`);
    }
  }

  /** A function that makes a test. */
  predicate(test: Predicate, hint: string): string {
    const known = this.#helperFor(test);
    if (known.name === undefined) {
      const value = this.#scope.local("value");
      const { code } = this.of(test, { code: value, isNarrowed: narrows(test) });
      const parameter = code === "true" || code === "false" ? "" : `${value}: any`;
      known.name = this.#scope.helper(`fits ${hint}`, (name) =>
        block(`function ${name}(${parameter}): boolean`, [`return ${code};`]),
      );
    }
    return known.name;
  }

  literal({ text, reference }: Literal): string {
    return reference ? this.#scope.value(reference) : text;
  }

  tag(key: Literal, subject: Subject): string {
    return `${loosened(subject)}?.${this.#access(key).replace(/^\./, "")}`;
  }

  instanceOf(reference: Reference, code: string): Condition {
    return and([
      ...this.presence(reference),
      atom(`${code} instanceof ${this.#scope.value(reference)}`),
    ]);
  }

  /** What must hold before a global that may be absent is touched. */
  presence(reference: Reference): Condition[] {
    if (reference.kind !== "global" || !reference.mayBeAbsent) return [];
    return reference.path.map((_, index) => {
      const path = reference.path.slice(0, index + 1) as [string];
      return atom(`typeof ${this.#scope.value({ ...reference, path })} !== "undefined"`);
    });
  }

  #access(key: Literal): string {
    return key.reference ? `[${this.literal(key)}]` : member(JSON.parse(key.text) as string);
  }

  /** A part's test stands inline only if it is flat, so that the part is read about once. */
  #inside(test: Predicate, code: string, hint: string): Condition {
    const parts = test.op === "any" ? test.tests : [test];
    const isFlat = parts.length <= 2 && parts.every(isSelector);
    return isFlat
      ? this.of(test, { code, isNarrowed: false })
      : atom(`${this.predicate(test, hint)}(${code})`);
  }

  #every(hint: string, parameter: string, loop: string, part: string, test: Predicate): string {
    const { code } = this.#inside(test, part, "item");
    return this.#scope.helper(hint, (name) =>
      block(`function ${name}(${parameter}: any): boolean`, [
        ...block(loop, when(negated(code), ["return false;"])),
        "return true;",
      ]),
    );
  }

  /** A function that tests a tagged union by one `switch`, and then only what that member needs. */
  #byTag(union: Predicate, members: readonly Predicate[], tags: readonly TagSelector[]): string {
    const known = this.#switchFor(union);
    if (known.name !== undefined) return known.name;
    const value = this.#scope.local("value");
    const arms = zip(members, tags).flatMap(([test, tag]) => {
      const rest = allOf(conjuncts(test).filter((each) => each !== tag));
      return tag.options.map((literal) => ({ label: this.literal(literal), rest }));
    });
    const subject = { code: value, isNarrowed: narrows(union) };
    const cases = [...groupBy(arms, ({ label }) => label)].map(([label, some]) => ({
      label,
      result: this.of(anyOf(some.map(({ rest }) => rest)), subject).code,
    }));
    const lines = [...groupBy(cases, ({ result }) => result)].flatMap(([result, some]) => [
      ...some.map(({ label }) => `case ${label}:`),
      `  return ${result};`,
    ]);
    const discriminant = this.tag((tags[0] as TagSelector).key, { code: value, isNarrowed: false });
    return (known.name = this.#scope.helper("fitsUnion", (name) =>
      block(`function ${name}(${value}: any): boolean`, [
        ...block(`switch (${discriminant})`, lines),
        "return false;",
      ]),
    ));
  }

  #oneOf(literals: readonly Literal[], code: string, hint: string): Condition {
    const values = literals.map((each) => this.literal(each));
    if (values.length <= INLINE_LITERALS)
      return or(values.map((each) => atom(`${code} === ${each}`)));
    const value = this.#scope.local("value");
    const helper = this.#scope.helper(`isListed${capitalized(hint)}`, (name) =>
      block(`function ${name}(${value}: any): boolean`, [
        ...block(`switch (${value})`, [...values.map((each) => `case ${each}:`), "  return true;"]),
        "return false;",
      ]),
    );
    return atom(`${helper}(${code})`);
  }

  #kinds(options: readonly Kind[], code: string): Condition {
    const kinds = new Set(
      options.flatMap((kind) => (kind === "nonprimitive" ? OBJECT_KINDS : kind)),
    );
    const typeOf = (name: string): Condition => atom(`typeof ${code} === "${name}"`);
    const primitives = [...kinds].filter((kind) => !OBJECT_KINDS.includes(kind)).map(typeOf);
    if (OBJECT_KINDS.every((kind) => kinds.has(kind))) {
      return or([...primitives, atom(`${this.#scope.support("isObject")}(${code})`)]);
    }
    const isArray = `Array.isArray(${code})`;
    const objects = [
      typeOf("object"),
      atom(`${code} !== null`),
      ...(kinds.has("array") ? [] : [atom(`!${isArray}`)]),
    ];
    return or([
      ...primitives,
      ...(kinds.has("function") ? [typeOf("function")] : []),
      ...(kinds.has("object") ? [and(objects)] : kinds.has("array") ? [atom(isArray)] : []),
    ]);
  }
}

export function between(code: string, min: number, max: number): Condition {
  if (min === max) return atom(`${code} === ${min}`);
  return and([
    ...(min > 0 || max === Infinity ? [atom(`${code} >= ${min}`)] : []),
    ...(max < Infinity ? [atom(`${code} <= ${max}`)] : []),
  ]);
}

function negated(code: string): string {
  if (/^[\w$]+\([\w$[\]]+\)$/.test(code)) return `!${code}`;
  return /^[\w$ ?.()[\]]+ === "\w+"$/.test(code) ? code.replace("===", "!==") : `!(${code})`;
}

function loosened({ code, isNarrowed }: Subject): string {
  return isNarrowed ? `(${code} as any)` : code;
}

export function narrows(test: Predicate): boolean {
  if (test.op === "all" || test.op === "any") return test.tests.some(narrows);
  if (test.op === "not") return narrows(test.test);
  if (test.op !== "kind") return test.op === "class";
  return test.options.includes("array") && !test.options.includes("object");
}

/** The classes that no other in the list is a base of. */
function outermost(classes: readonly NominalClass[]): NominalClass[] {
  const listed = new Set(classes);
  return classes.filter(
    (each) => ![...each.lineage].some((base) => base !== each && listed.has(base)),
  );
}

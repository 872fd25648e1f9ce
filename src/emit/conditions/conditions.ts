import { keyText } from "../../dispatch/sets/example.js";
import type { Literal } from "../../dispatch/sets/value-set.js";
import type { Reference } from "../../dispatch/source/reference.js";
import {
  allOf,
  anyOf,
  conjuncts,
  hasTrackedPart,
  isLong,
  isSelector,
  partsOf,
  type Predicate,
  sharedTags,
  type TagSelector,
  type Tracked,
} from "../../dispatch/tree/predicate.js";
import { groupBy, zip } from "../../util/lists.js";
import { and, atom, block, type Condition, member, or, when } from "../text/code.js";
import { Scope } from "../text/scope.js";
import { instanceTest, outermost, presenceOf, subclassTest } from "./class-tests.js";
import { between, called, equals, not, ofKinds } from "./expressions.js";
import { helperName } from "./helper-names.js";
import { answerByLiteral } from "./literal-switch.js";

/** An expression of type `any` that is being tested. */
export interface Subject {
  readonly code: string;
  /** True where `instanceof` or `Array.isArray` may have narrowed it, hiding other properties. */
  readonly isNarrowed: boolean;
  /** True within a recursive test, whose `check` parameter takes the tracked parts. */
  readonly isTracking?: boolean;
}

/** Past this many literals, a test is a `switch` in a function of its own. */
const INLINE_LITERALS = 3;

/** Writes tests as expressions. */
export class Conditions {
  readonly #scope: Scope;
  readonly #functions = new Map<Predicate, string>();
  readonly #recursiveByBody = new Map<string, string>();
  /** Recursive tests that have a name and are yet to be written, which keeps the stack short. */
  readonly #unwritten: Tracked[] = [];

  constructor(scope: Scope) {
    this.#scope = scope;
  }

  of(test: Predicate, subject: Subject): Condition {
    const isNamed =
      "tests" in test && (sharedTags(test) || (test.name !== undefined && isLong(test)));
    return isNamed ? this.#call(test, "value", subject) : this.#inline(test, subject);
  }

  /** A function of one value that makes a test. */
  predicate(test: Predicate, hint: string): string {
    return this.#function(hasTrackedPart(test) ? { op: "settled", test } : test, hint);
  }

  literal({ text, reference }: Literal): string {
    return reference ? this.#scope.value(reference) : text;
  }

  tag(key: Literal, subject: Subject): string {
    const access = this.#access(key);
    return `${loosened(subject)}?${access.startsWith(".") ? "" : "."}${access}`;
  }

  instanceOf(reference: Reference, code: string): Condition {
    return instanceTest(reference, code, this.#scope);
  }

  presence(reference: Reference): Condition[] {
    return presenceOf(reference, this.#scope);
  }

  #inline(test: Predicate, subject: Subject): Condition {
    const scope = this.#scope;
    const { code } = subject;
    const part = (of: string): Subject => ({ ...subject, code: of, isNarrowed: false });
    switch (test.op) {
      case "all":
        return and(test.tests.map((each) => this.of(each, subject)));
      case "any":
        return or(test.tests.map((each) => this.of(each, subject)));
      case "not": {
        // Asking after a rival must not narrow the subject: what follows is about another type.
        const isNarrowed = narrows(test.test);
        const asked = { ...subject, code: loosened({ code, isNarrowed }), isNarrowed: false };
        return not(this.of(test.test, isNarrowed ? asked : subject));
      }
      case "settled":
        return this.#call(test.test, "value", { ...subject, isTracking: false });
      case "kind":
        return ofKinds(test.options, code, scope);
      case "value":
        return this.#oneOf(test.options, code, "value");
      case "tag":
        return this.#oneOf(test.options, this.tag(test.key, subject), keyText(test.key.text));
      case "class":
        return or(outermost(test.options).map(({ reference }) => this.instanceOf(reference, code)));
      case "subclass":
        return subclassTest(test.class.reference, code, scope);
      case "has":
        return atom(`${this.literal(test.key)} in ${code}`);
      case "property": {
        const property = part(loosened(subject) + this.#access(test.key));
        return this.#inside(test.test, keyText(test.key.text), property);
      }
      case "length":
        return between(`${code}.length`, test.min, test.max);
      case "item": {
        const index = test.index < 0 ? `${code}.length - ${-test.index}` : test.index;
        return this.#inside(test.test, "item", part(`${code}[${index}]`));
      }
      case "arguments": {
        // The engine runs this without building the array, which it cannot do for a loop.
        const item = scope.local("item");
        const passes = this.#inside(test.test, "item", part(item));
        return called(`${code}.every`, `(${item}): boolean => ${passes.code}`);
      }
      case "values":
        return test.test.op === "any" && test.test.tests.length === 0
          ? equals(`Object.keys(${code}).length`, "0")
          : this.#call(test, "value", subject);
      case "items":
      case "tracked":
        return this.#call(test, "item", subject);
      case "record":
        return called(scope.support("isRecord"), code);
      case "ordinary":
        return called(scope.support("isOrdinary"), code);
      case "guard":
        return test.guard.form === "instanceof"
          ? this.instanceOf(test.guard.reference, `(${code} as any)`)
          : called(scope.value(test.guard.reference), `${code} as never`);
    }
  }

  #access(key: Literal): string {
    return key.reference ? `[${this.literal(key)}]` : member(JSON.parse(key.text) as string);
  }

  /** A part's test stands inline only if it is flat, so that the part is read about once. */
  #inside(test: Predicate, hint: string, part: Subject): Condition {
    const parts = test.op === "any" ? test.tests : [test];
    const isFlat = parts.length <= 2 && parts.every(isSelector);
    return isFlat ? this.of(test, part) : this.#call(test, hint, part);
  }

  /** A call of the function that makes a test. The outermost recursive one starts the tracking. */
  #call(test: Predicate, hint: string, { code, isTracking }: Subject): Condition {
    const name = this.#function(test, hint);
    if (!hasTrackedPart(test)) return called(name, code);
    if (!isTracking) return called(this.#scope.support("fitsDeeply"), name, code);
    const check = this.#scope.local("check");
    return test.op === "tracked" ? called(check, name, code) : called(name, code, check);
  }

  #function(test: Predicate, hint: string): string {
    let name = this.#functions.get(test);
    if (name !== undefined) return name;
    if (test.op === "tracked" && test.isRecursive) return this.#declareRecursive(test, hint);
    const written = test.op === "tracked" ? test.body : test;
    const body = this.#body(written, hint);
    name =
      this.#recursiveByBody.get(body.join("\n")) ??
      this.#scope.helper(helperName(test, hint), (own) => this.#declaration(own, written, body));
    this.#functions.set(test, name);
    return name;
  }

  #declareRecursive(test: Tracked, hint: string): string {
    const name = this.#scope.fresh(helperName(test, hint));
    this.#functions.set(test, name);
    if (this.#unwritten.push(test) > 1) return name;
    for (const each of this.#unwritten) {
      const [own, body] = [this.#functions.get(each) as string, this.#body(each.body, hint)];
      this.#recursiveByBody.set(body.join("\n"), own);
      this.#scope.declare(this.#declaration(own, each.body, body));
    }
    this.#unwritten.length = 0;
    return name;
  }

  #declaration(name: string, test: Predicate, body: readonly string[]): string[] {
    const scope = this.#scope;
    const isConstant = "tests" in test && test.tests.length === 0;
    const parameters = [
      `${scope.local(isConstant ? "_value" : "value")}: any`,
      ...(hasTrackedPart(test) ? [`${scope.local("check")}: ${scope.support("PartCheck")}`] : []),
    ];
    return block(`function ${name}(${parameters.join(", ")}): boolean`, body);
  }

  #body(test: Predicate, hint: string): string[] {
    const scope = this.#scope;
    const value = scope.local("value");
    const subject = { code: value, isNarrowed: narrows(test), isTracking: true };
    const every = (loop: string, key: string, inner: Predicate): string[] => {
      const part = { code: `${value}[${key}]`, isNarrowed: false, isTracking: true };
      const fails = not(this.#inside(inner, hint, part));
      return [...block(loop, when(fails.code, ["return false;"])), "return true;"];
    };
    if (test.op === "items") {
      const index = scope.local("index");
      const end = `${value}.length${test.skipLast > 0 ? ` - ${test.skipLast}` : ""}`;
      return every(
        `for (let ${index} = ${test.skipFirst}; ${index} < ${end}; ${index}++)`,
        index,
        test.test,
      );
    }
    if (test.op === "values")
      return every(`for (const ${scope.local("key")} in ${value})`, scope.local("key"), test.test);
    const tags = sharedTags(test);
    return tags
      ? this.#byTag(test, tags, subject)
      : [`return ${this.#inline(test, subject).code};`];
  }

  /** Tests a tagged union by one `switch`, and then only what that member needs. */
  #byTag(union: Predicate, tags: readonly TagSelector[], subject: Subject): string[] {
    const arms = zip(partsOf(union), tags).flatMap(([test, tag]) => {
      const rest = allOf(conjuncts(test).filter((each) => each !== tag));
      return tag.options.map((literal) => ({ literal, rest }));
    });
    const cases = [...groupBy(arms, ({ literal }) => literal.text).values()].map((some) => {
      const { literal } = some[0] as (typeof arms)[number];
      const result = this.#inline(anyOf(some.map(({ rest }) => rest)), subject).code;
      return { literal, label: this.literal(literal), result };
    });
    const discriminant = this.tag((tags[0] as TagSelector).key, { ...subject, isNarrowed: false });
    return answerByLiteral(discriminant, cases, this.#scope);
  }

  #oneOf(literals: readonly Literal[], code: string, hint: string): Condition {
    if (literals.length <= INLINE_LITERALS)
      return or(literals.map((each) => equals(code, this.literal(each))));
    const value = this.#scope.local("value");
    const cases = literals.map((literal) => ({
      literal,
      label: this.literal(literal),
      result: "true",
    }));
    const body = answerByLiteral(value, cases, this.#scope);
    const helper = this.#scope.helper(`isListed ${hint}`, (name) =>
      block(`function ${name}(${value}: any): boolean`, body),
    );
    return called(helper, code);
  }
}

function loosened({ code, isNarrowed }: Subject): string {
  return isNarrowed ? `(${code} as any)` : code;
}

export function narrows(test: Predicate): boolean {
  if (test.op === "all" || test.op === "any") return test.tests.some(narrows);
  if (test.op !== "kind") return test.op === "class";
  return test.options.includes("array") && !test.options.includes("object");
}

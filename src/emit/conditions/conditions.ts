import { keyText } from "../../dispatch/sets/example.js";
import { type Literal, mayNotExist } from "../../dispatch/sets/value-set.js";
import type { Reference } from "../../dispatch/source/reference.js";
import {
  allOf,
  anyOf,
  conjuncts,
  containsMemoized,
  isDeep,
  isLong,
  isSelector,
  type MemoizedTest,
  operandsOf,
  type Predicate,
  sharedTags,
  type TagSelector,
} from "../../dispatch/tree/predicates/predicate.js";
import { groupBy, zip } from "../../util/lists.js";
import { memoize } from "../../util/memo.js";
import { and, atom, block, type Condition, member, or, quote, when } from "../text/code.js";
import { Scope } from "../text/scope.js";
import { instanceTest, outermost, presenceOf, subclassTest } from "./class-tests.js";
import { between, called, equals, not, ofKinds } from "./expressions.js";
import { helperName } from "./helper-names.js";
import { answerByLiteral } from "./literal-switch.js";
import { ProofNames } from "./proof-names.js";

/** An expression of type `any` that is being tested. */
export interface Subject {
  readonly code: string;
  /** True where `instanceof` or `Array.isArray` may have narrowed it, hiding other properties. */
  readonly isNarrowed: boolean;
  /** Set for an argument, and for its parts. */
  readonly position?: number;
  /** For an array of arguments, how many at its start have tests of their own. */
  readonly skipFirst?: number;
  /** Set inside a recursive test, or in a dispatcher whose nested calls reuse that test's results. */
  readonly within?: "test" | "call";
}

/** Past this many literals, a test is a `switch` in a function of its own. */
const INLINE_LITERALS = 3;

/** The compiler gives up on a function with some 2,000 conditions, as a type of CSS properties has. */
const LONGEST_CHAIN = 200;

/** Writes tests as expressions. */
export class Conditions {
  readonly #scope: Scope;
  readonly #isShared: boolean;
  readonly #functions = new Map<Predicate, string>();
  readonly #proofNames: ProofNames;
  readonly #memoizedByProof = new Map<string, string>();
  /** A work list of recursive tests yet to be written, so that deep types do not overflow the stack. */
  readonly #unwritten: [name: string, test: MemoizedTest][] = [];

  /** `shared` is for the files of a split output, each of which has its own copy of a test. */
  constructor(scope: Scope, shared?: ProofNames) {
    this.#scope = scope;
    this.#proofNames = shared ?? new ProofNames();
    this.#isShared = shared !== undefined;
  }

  of(test: Predicate, subject: Subject): Condition {
    const isNamed =
      "tests" in test && (sharedTags(test) || (test.name !== undefined && isLong(test)));
    const { position } = subject;
    const hint =
      position === undefined ? "value" : `${this.#scope.generic} argument ${position + 1}`;
    return isNamed ? this.#call(test, hint, subject) : this.#inline(test, subject);
  }

  /** A function of one value that makes a test. */
  predicate(test: Predicate, hint: string): string {
    if (!containsMemoized(test)) return this.#function(test, hint);
    const value = this.#scope.local("value");
    const { code } = this.#call(test, hint, { code: value, isNarrowed: false });
    return this.#scope.helper(helperName({ op: "settled", test }, hint), (name) =>
      this.#declaration(name, test, [`return ${code};`]),
    );
  }

  /** Code that calls `run`, during which a value counts as having passed a recursive test. */
  whileProved(test: Predicate, code: string, run: string): string {
    const args = this.#testArguments(test, "value", code);
    return called(this.#scope.support("whileProved"), run, ...args).code;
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
      case "any": {
        const join = test.op === "all" ? and : or;
        if (test.tests.length <= LONGEST_CHAIN)
          return join(test.tests.map((each) => this.of(each, subject)));
        const runs = groupBy(test.tests.entries(), ([at]) => Math.floor(at / LONGEST_CHAIN));
        return join(
          [...runs.values()].map((run) =>
            this.#call({ ...test, tests: run.map(([, each]) => each) }, "part", subject),
          ),
        );
      }
      case "not": {
        // Testing for a rival must not narrow the subject: what follows is about another type.
        const isNarrowed = narrows(test.test);
        const asked = { ...subject, code: loosened({ code, isNarrowed }), isNarrowed: false };
        return not(this.of(test.test, isNarrowed ? asked : subject));
      }
      case "settled":
        return this.of(test.test, { ...subject, within: subject.within && "call" });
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
      case "has": {
        const key = this.literal(test.key);
        const readable = test.isMethod ? [called(scope.support("yieldsMethod"), code, key)] : [];
        return or([...this.#absence(test.key), atom(`${key} in ${code}`), ...readable]);
      }
      case "exists":
        return and(this.#absence(test.key).map(not));
      case "methods": {
        const keys = `[${test.keys.map((key) => this.literal(key)).join(", ")}]`;
        return called(scope.support("hasMethods"), code, `${test.least}`, keys);
      }
      case "property": {
        const property = part(loosened(subject) + this.#access(test.key));
        const passes = this.#inside(test.test, keyText(test.key.text), property);
        const isFollowed = subject.within === "test" && containsMemoized(test);
        const held = isFollowed
          ? this.#unlessTrusted(code, this.literal(test.key), passes)
          : passes;
        return or([...this.#absence(test.key), held]);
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
        if (!subject.skipFirst)
          return called(`${code}.every`, `(${item}): boolean => ${passes.code}`);
        const index = scope.local("index");
        const either = or([atom(`${index} < ${subject.skipFirst}`), passes]);
        return called(`${code}.every`, `(${item}, ${index}): boolean => ${either.code}`);
      }
      case "values":
        return test.test.op === "any" && test.test.tests.length === 0
          ? equals(`Object.keys(${code}).length`, "0")
          : this.#call(test, "value", subject);
      case "items":
      case "memoized":
        return this.#call(test, "item", subject);
      case "addedKind":
        return called(scope.support("isAddedKind"), code, quote(test.map));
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

  /** A symbol that turns out not to exist is a mere brand, which every value passes. */
  #absence(key: Literal): Condition[] {
    if (!key.reference || !mayNotExist(key)) return [];
    const isGlobal = key.reference.kind === "global";
    return [isGlobal ? not(and(this.presence(key.reference))) : atom(`!${this.literal(key)}`)];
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

  #unlessTrusted(owner: string, key: string, passes: Condition): Condition {
    return or([called(this.#scope.support("isTrusted"), owner, key), passes]);
  }

  /** A call of the function that makes a test. The outermost recursive one starts a traversal. */
  #call(test: Predicate, hint: string, { code, within }: Subject): Condition {
    // Loops are memoized too, so that an array which many objects share is walked once.
    const isPart = test.op === "memoized" || (isDeep(test) && !containsMemoized(test));
    if (within === "test" ? !isPart : !containsMemoized(test))
      return called(this.#function(test, hint), code);
    const entry = within === "test" ? "fitsPart" : within === "call" ? "proves" : "fitsDeeply";
    return called(this.#scope.support(entry), ...this.#testArguments(test, hint, code));
  }

  /**
   * The arguments for a recursive test: its function, the value and, under `split`, its shared
   * name.
   */
  #testArguments(test: Predicate, hint: string, code: string): string[] {
    const args = [this.#function(test, hint), code];
    return this.#isShared ? [...args, quote(this.#proofName(test))] : args;
  }

  readonly #proofName = memoize((test: Predicate): string =>
    this.#proofNames.of(test, helperName(test, "value")),
  );

  #function(test: Predicate, hint: string): string {
    let name = this.#functions.get(test);
    if (name !== undefined) return name;
    if (test.op === "memoized") name = this.#declareMemoized(test, hint);
    else {
      const body = this.#body(test, hint, containsMemoized(test) ? "test" : undefined);
      name = this.#scope.helper(helperName(test, hint), (own) =>
        this.#declaration(own, test, body),
      );
    }
    this.#functions.set(test, name);
    return name;
  }

  #declareMemoized(test: MemoizedTest, hint: string): string {
    const known = this.#memoizedByProof.get(this.#proofName(test));
    if (known !== undefined) return known;
    const name = this.#scope.fresh(helperName(test, hint));
    this.#memoizedByProof.set(this.#proofName(test), name);
    if (this.#unwritten.push([name, test]) > 1) return name;
    for (const [own, { body }] of this.#unwritten)
      this.#scope.declare(this.#declaration(own, body, this.#body(body, hint, "test")));
    this.#unwritten.length = 0;
    return name;
  }

  #declaration(name: string, test: Predicate, body: readonly string[]): string[] {
    const isConstant = "tests" in test && test.tests.length === 0;
    const value = this.#scope.local(isConstant ? "_value" : "value");
    return block(`function ${name}(${value}: any): boolean`, body);
  }

  #body(test: Predicate, hint: string, within: Subject["within"]): string[] {
    const scope = this.#scope;
    const value = scope.local("value");
    const subject: Subject = { code: value, isNarrowed: narrows(test), within };
    const every = (loop: string, key: string, inner: Predicate): string[] => {
      const part: Subject = { code: `${value}[${key}]`, isNarrowed: false, within };
      const passes = this.#inside(inner, hint, part);
      const isFollowed = test.op === "values" && containsMemoized(inner);
      const fails = not(isFollowed ? this.#unlessTrusted(value, key, passes) : passes);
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
    const arms = zip(operandsOf(union), tags).flatMap(([test, tag]) => {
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

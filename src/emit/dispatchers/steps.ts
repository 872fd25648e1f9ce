import type { RankedCandidate } from "../../dispatch/ranking/ranking.js";
import { range } from "../../dispatch/sets/sequence.js";
import type { NominalClass } from "../../dispatch/sets/value-set.js";
import type { Branches } from "../../dispatch/tree/branches.js";
import {
  containsMemoized,
  type Predicate,
  type Selector,
} from "../../dispatch/tree/predicates/predicate.js";
import { type Check, endsCall, type Select, type Step } from "../../dispatch/tree/steps.js";
import { idOf } from "../../util/memo.js";
import { type Conditions, narrows, type Subject } from "../conditions/conditions.js";
import { between } from "../conditions/expressions.js";
import { and, atom, block, commentText, type Condition, indent, when } from "../text/code.js";
import type { Scope } from "../text/scope.js";
import { classPairs, type ClassPairs } from "./class-pairs.js";
import { classifier, classNumber, classTest, isWorthClassifying } from "./classifier.js";
import type { Frame } from "./frame.js";

interface Statements {
  readonly lines: string[];
  /** Whether one of them declares a variable, which a `case` needs braces for. */
  readonly declares: boolean;
}

/** Writes a decision tree as statements. */
export class StepWriter {
  readonly #branches: Branches;
  readonly #frame: Frame;
  readonly #scope: Scope;
  readonly #conditions: Conditions;
  readonly #run: (candidate: RankedCandidate) => string[];
  /** The variables that are in scope here, and the declarations still to be written. */
  #block = { declared: new Set<string>(), undeclared: [] as string[] };

  constructor(
    branches: Branches,
    frame: Frame,
    scope: Scope,
    conditions: Conditions,
    run: (candidate: RankedCandidate) => string[],
  ) {
    this.#branches = branches;
    this.#frame = frame;
    this.#scope = scope;
    this.#conditions = conditions;
    this.#run = run;
  }

  write(): string[] {
    return this.#inBlock(this.#branches.steps, new Set()).lines;
  }

  /** An argument is classified just ahead of the first step in the block that needs its class. */
  #inBlock(steps: readonly Step[], narrowed: ReadonlySet<number>): Statements {
    const outer = this.#block;
    const own = { declared: new Set(outer.declared), undeclared: [] as string[] };
    this.#block = own;
    const lines = steps.flatMap((step) => {
      const written = this.#step(step, narrowed);
      return [...own.undeclared.splice(0), ...written];
    });
    this.#block = outer;
    return { lines, declares: own.declared.size > outer.declared.size };
  }

  #step(step: Step, narrowed: ReadonlySet<number>): string[] {
    if (step.step === "run") return this.#run(step.candidate);
    if (step.step === "select") return this.#select(step, narrowed);
    const test = conditionFor(step.checks, this.#frame, narrowed, (each, position, subject) =>
      this.#test(each, position, { ...subject, within: "call" }),
    );
    const tested = step.checks.filter((check) => check.on === "argument");
    const inside = tested.filter((check) => narrows(check.test)).map(({ position }) => position);
    const lines = when(
      test.code,
      this.#inBlock(step.then, new Set([...narrowed, ...inside])).lines,
    );
    return tested.some((check) => containsMemoized(check.test))
      ? this.#keepingProofs(lines)
      : lines;
  }

  /** Keeps the results of recursive tests only while the method runs, since values may change later. */
  #keepingProofs(lines: readonly string[]): string[] {
    const scope = this.#scope;
    const kept = this.#variable("earlierProofs", () => `${scope.support("countProofs")}()`);
    return [
      ...block("try", lines, "} finally {"),
      `  ${scope.support("dropProofs")}(${kept});`,
      "}",
    ];
  }

  #test(test: Predicate, position: number, subject: Subject): Condition {
    if (test.op !== "class" || !this.#isClassified(position))
      return this.#conditions.of(test, subject);
    const classes = this.#branches.classesAt(position);
    return classTest(this.#classVariable(position), test.options, classes);
  }

  #select({ position, cases }: Select, narrowed: ReadonlySet<number>): string[] {
    const subject = { code: this.#frame.argument(position), isNarrowed: narrowed.has(position) };
    const { op } = cases[0]?.selector as Selector;
    const inside = cases.some(({ selector }) => narrows(selector))
      ? new Set([...narrowed, position])
      : narrowed;
    // Cases by class mostly go on to test another argument's class, which is then found once for
    // all.
    const body = (steps: readonly Step[]): Statements =>
      op === "class"
        ? { lines: steps.flatMap((step) => this.#step(step, inside)), declares: false }
        : this.#inBlock(steps, inside);
    const isSwitch =
      cases.length > 1 && op !== "kind" && (op !== "class" || this.#isClassified(position));
    if (!isSwitch) {
      return cases.flatMap(({ selector, steps }) => {
        const [only] = steps;
        if (
          steps.length > 1 ||
          only?.step !== "if" ||
          (op !== "class" && only.checks.some(isOfClass))
        ) {
          return when(this.#test(selector, position, subject).code, body(steps).lines);
        }
        const check: Check = { on: "argument", position, test: selector };
        return this.#step({ ...only, checks: [check, ...only.checks] }, narrowed);
      });
    }
    const pairs =
      op === "class" ? classPairs(cases, (other) => this.#isClassified(other)) : undefined;
    if (pairs) return this.#selectPairs(position, pairs, inside);
    const discriminant = this.#discriminant(cases[0]?.selector as Selector, position, subject);
    const lines = cases.flatMap(({ selector, steps }) => {
      const { lines: own, declares } = body(steps);
      const statements = [...own, ...(endsCall(steps) ? [] : ["break;"])];
      return [
        ...this.#labels(selector, position),
        ...indent(declares ? ["{", ...indent(statements), "}"] : statements),
      ];
    });
    return block(`switch (${discriminant})`, lines);
  }

  /** One `switch` on both classes has fewer branch mispredictions than one on each. */
  #selectPairs(
    first: number,
    { position: second, cases }: ClassPairs,
    narrowed: ReadonlySet<number>,
  ): string[] {
    // The gap keeps the -1 of an unknown class from landing on a case.
    const width = this.#branches.classesAt(second).length + 1;
    const discriminant = `${this.#classVariable(first)} * ${width} + ${this.#classVariable(second)}`;
    const lines = cases.flatMap(({ pairs, steps }) => [
      ...pairs.map(([left, right]) => {
        const index = this.#indexOf(left, first) * width + this.#indexOf(right, second);
        return `case ${index}: // ${commentText(`${left.name}, ${right.name}`)}`;
      }),
      ...indent([
        ...steps.flatMap((step) => this.#step(step, narrowed)),
        ...(endsCall(steps) ? [] : ["break;"]),
      ]),
    ]);
    return block(`switch (${discriminant})`, lines);
  }

  #discriminant(selector: Selector, position: number, subject: Subject): string {
    if (selector.op === "class") return this.#classVariable(position);
    return selector.op === "tag" ? this.#conditions.tag(selector.key, subject) : subject.code;
  }

  #labels(selector: Selector, position: number): string[] {
    if (selector.op === "kind") return [];
    if (selector.op !== "class")
      return selector.options.map((each) => `case ${this.#conditions.literal(each)}:`);
    return selector.options.map(
      (each) => `case ${this.#indexOf(each, position)}: // ${commentText(each.name)}`,
    );
  }

  #isClassified(position: number): boolean {
    return isWorthClassifying(this.#branches.classesAt(position));
  }

  #indexOf(nominal: NominalClass, position: number): number {
    return classNumber(nominal, this.#branches.classesAt(position));
  }

  #classVariable(position: number): string {
    const argument = this.#frame.argument(position);
    return this.#variable(`${argument}Class`, () => {
      const { classesAt, isTrusted } = this.#branches;
      const idsAt = (at: number): string => classesAt(at).map(idOf).join();
      const first = range(0, position).find((at) => idsAt(at) === idsAt(position)) ?? position;
      const role = { argument: first + 1, isTrusted: isTrusted(position) };
      return `${classifier(classesAt(position), role, this.#scope)}(${argument})`;
    });
  }

  /** A constant that is declared ahead of the current step, unless it is in scope already. */
  #variable(preferred: string, value: () => string): string {
    const name = this.#scope.local(preferred);
    const { declared, undeclared } = this.#block;
    if (!declared.has(name)) undeclared.push(`const ${name} = ${value()};`);
    declared.add(name);
    return name;
  }
}

function isOfClass(check: Check): boolean {
  return check.on === "argument" && check.test.op === "class";
}

/** All of a candidate's checks as one condition. `narrowed` lists the arguments that already are. */
export function conditionFor(
  checks: readonly Check[],
  frame: Frame,
  narrowed: ReadonlySet<number>,
  write: (test: Predicate, position: number, subject: Subject) => Condition,
): Condition {
  const isNarrowed = (position: number): boolean =>
    narrowed.has(position) ||
    checks.some(
      (check) => check.on === "argument" && check.position === position && narrows(check.test),
    );
  return and(
    checks.map((check) => {
      if (check.on === "outputs") return between(frame.count(), check.range.min, check.range.max);
      if (check.on === "length") return atom(`${frame.length()} >= ${check.min}`);
      const { position, test } = check;
      return write(test, position, {
        code: frame.argument(position),
        isNarrowed: isNarrowed(position),
        position,
        skipFirst: frame.packedCount(),
      });
    }),
  );
}

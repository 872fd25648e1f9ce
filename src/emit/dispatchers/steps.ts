import type { Row } from "../../dispatch/ranking/ranking.js";
import type { NominalClass } from "../../dispatch/sets/value-set.js";
import type { Branches } from "../../dispatch/tree/branches.js";
import type { Predicate, Selector } from "../../dispatch/tree/predicate.js";
import {
  type Check,
  endsCall,
  type Select,
  type Step,
  withSubclasses,
} from "../../dispatch/tree/steps.js";
import { memoize } from "../../util/memo.js";
import { between, type Conditions, narrows, type Subject } from "../conditions/conditions.js";
import { and, atom, block, commentText, type Condition, indent, or, when } from "../text/code.js";
import type { Scope } from "../text/scope.js";
import { classPairs, type ClassPairs } from "./class-pairs.js";
import { classifier, isWorthClassifying } from "./classifier.js";
import type { Frame } from "./frame.js";

/** Writes a decision tree as statements. */
export class StepWriter {
  readonly #branches: Branches;
  readonly #frame: Frame;
  readonly #scope: Scope;
  readonly #conditions: Conditions;
  readonly #run: (row: Row) => string[];
  /** The positions whose class is in a variable here, and the declarations still to be written. */
  #block = { classified: new Set<number>(), undeclared: [] as string[] };

  constructor(
    branches: Branches,
    frame: Frame,
    scope: Scope,
    conditions: Conditions,
    run: (row: Row) => string[],
  ) {
    this.#branches = branches;
    this.#frame = frame;
    this.#scope = scope;
    this.#conditions = conditions;
    this.#run = run;
  }

  write(): string[] {
    return this.#inBlock(this.#branches.steps, new Set());
  }

  /** An argument is classified just ahead of the first step in the block that needs its class. */
  #inBlock(steps: readonly Step[], narrowed: ReadonlySet<number>): string[] {
    const outer = this.#block;
    const own = { classified: new Set(outer.classified), undeclared: [] as string[] };
    this.#block = own;
    const lines = steps.flatMap((step) => {
      const written = this.#step(step, narrowed);
      return [...own.undeclared.splice(0), ...written];
    });
    this.#block = outer;
    return lines;
  }

  #step(step: Step, narrowed: ReadonlySet<number>): string[] {
    if (step.step === "run") return this.#run(step.row);
    if (step.step === "select") return this.#select(step, narrowed);
    const test = conditionFor(step.checks, this.#frame, narrowed, (each, position, subject) =>
      this.#test(each, position, subject),
    );
    return when(test.code, this.#run(step.then.row));
  }

  #test(test: Predicate, position: number, subject: Subject): Condition {
    if (test.op !== "class" || !this.#isClassified(position))
      return this.#conditions.of(test, subject);
    const variable = this.#classVariable(position);
    const indexes = withSubclasses(test.options, this.#branches.classesAt(position)).map((each) =>
      this.#indexOf(each, position),
    );
    const runs: [number, number][] = [];
    for (const index of indexes) {
      const last = runs.at(-1);
      if (last?.[1] === index - 1) last[1] = index;
      else runs.push([index, index]);
    }
    const end = this.#branches.classesAt(position).length - 1;
    return or(
      runs.map(([first, last]) =>
        first === last
          ? atom(`${variable} === ${first}`)
          : and([
              atom(`${variable} >= ${first}`),
              ...(last < end ? [atom(`${variable} <= ${last}`)] : []),
            ]),
      ),
    );
  }

  #select({ position, cases }: Select, narrowed: ReadonlySet<number>): string[] {
    const subject = { code: this.#frame.argument(position), isNarrowed: narrowed.has(position) };
    const { op } = cases[0]?.selector as Selector;
    const inside = cases.some(({ selector }) => narrows(selector))
      ? new Set([...narrowed, position])
      : narrowed;
    // Cases of a class go on to another class as a rule, so they share its one classification.
    const body = (steps: readonly Step[]): string[] =>
      op === "class"
        ? steps.flatMap((step) => this.#step(step, inside))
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
          return when(this.#test(selector, position, subject).code, body(steps));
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
      const statements = [...body(steps), ...(endsCall(steps) ? [] : ["break;"])];
      const declares = statements.some((line) => line.startsWith("const "));
      return [
        ...this.#labels(selector, position),
        ...indent(declares ? ["{", ...indent(statements), "}"] : statements),
      ];
    });
    return block(`switch (${discriminant})`, lines);
  }

  /** One jump on both classes costs a processor fewer wrong guesses than one on each. */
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
    return indexesIn(this.#branches.classesAt(position)).get(nominal) as number;
  }

  #classVariable(position: number): string {
    const argument = this.#frame.argument(position);
    const variable = this.#scope.local(`${argument}Class`);
    const { classified, undeclared } = this.#block;
    if (!classified.has(position)) {
      const classOf = classifier(this.#branches.classesAt(position), this.#scope, this.#conditions);
      classified.add(position);
      undeclared.push(`const ${variable} = ${classOf}(${argument});`);
    }
    return variable;
  }
}

function isOfClass(check: Check): boolean {
  return check.on === "argument" && check.test.op === "class";
}

const indexesIn = memoize(
  (classes: readonly NominalClass[]) => new Map(classes.map((each, index) => [each, index])),
);

/** All of a row's checks as one condition. `narrowed` lists the arguments that already are. */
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
      });
    }),
  );
}

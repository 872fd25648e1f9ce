import type { Conversion } from "../../dispatch/model/generic.js";
import { outerSetsMeet } from "../../dispatch/sets/outer-form.js";
import type { NominalClass, Sequence } from "../../dispatch/sets/value-set.js";
import type { TestedCoercion, TestedTarget } from "../../dispatch/tree/conversion-stage.js";
import { anyOf, isAlways, type Predicate } from "../../dispatch/tree/predicates/predicate.js";
import { memoize } from "../../util/memo.js";
import { type Conditions, narrows } from "../conditions/conditions.js";
import { and, block, type Condition, or, when } from "../text/code.js";
import type { Scope } from "../text/scope.js";
import { type Arguments, conversionCall, spreadOf, withThis } from "./calls.js";
import { classifier, classTest, isWorthClassifying } from "./classifier.js";
import type { Frame } from "./frame.js";

/** An argument in a function being written. */
export interface Argument {
  readonly code: string;
  /** The variable that holds the number of its class, declared when first asked for. */
  readonly classNumber: (classifier: string) => string;
}

/** Writes two functions for a parameter type: the cost of coercing a value to it, and the coercion. */
export class TargetWriter {
  readonly #scope: Scope;
  readonly #conditions: Conditions;
  readonly #classes: readonly NominalClass[];

  constructor(scope: Scope, conditions: Conditions, classes: readonly NominalClass[]) {
    this.#scope = scope;
    this.#conditions = conditions;
    this.#classes = classes;
  }

  /** Code for an argument's cost: `Infinity` if no coercion applies, and `NaN` if two may tie. */
  cost(target: TestedTarget, { code, classNumber }: Argument): string {
    if (isAlways((target.coercions[0] as TestedCoercion).test)) return "0";
    const { name, readsClass } = this.#costFunction(target);
    if (!readsClass) return `${name}(${code})`;
    const classOf = classifier(
      this.#classes,
      { argument: undefined, isTrusted: false },
      this.#scope,
    );
    return `${name}(${code}, ${classNumber(classOf)})`;
  }

  /** Code that converts a value for the target. A value that no coercion applies to stays as it is. */
  converted(target: TestedTarget, code: string): string {
    const { conversions } = target.target;
    if (conversions.length === 0) return code;
    return withThis(this.#converter(target), [code], conversions.some(needsThis));
  }

  /**
   * The arguments that a `@next` method handed on, each converted as it needs. At the `redone`
   * positions, the value from before that method's own conversion is taken.
   */
  handedOn(
    { head, rest, tail }: Sequence<TestedTarget>,
    frame: Frame,
    redone: readonly number[] = [],
  ): Arguments {
    const [given, sources, item, index] = ["given", "sources", "item", "index"].map((name) =>
      this.#scope.local(name),
    ) as [string, string, string, string];
    const otherwise = rest ? this.converted(rest, item) : item;
    const listed = [...head, ...tail];
    const special = listed
      .map((target, position) => ({
        at: position < head.length ? position : `${given}.length - ${listed.length - position}`,
        value: this.converted(target, item),
      }))
      .filter(({ value }) => value !== otherwise);
    const mapped = (list: string, cases: readonly string[], last: string): string => {
      if (cases.length === 0) return last === item ? list : `${list}.map((${item}) => ${last})`;
      return `${list}.map((${item}, ${index}) => ${[...cases, last].join(" : ")})`;
    };
    const restored = redone.map((at) => `${index} === ${at} ? ${frame.use(sources)}[${at}]`);
    const converted = special.map(({ at, value }) => `${index} === ${at} ? ${value}`);
    return spreadOf(mapped(mapped(frame.use(given), restored, item), converted, otherwise));
  }

  readonly #costFunction = memoize(({ target, coercions }: TestedTarget) => {
    const [value, classNumber] = [this.#scope.local("value"), this.#scope.local("valueClass")];
    const reads = { value: false, class: false };
    const write = (test: Predicate, isNarrowed: boolean = narrows(test)): Condition => {
      if (test.op === "class" && isWorthClassifying(this.#classes)) {
        reads.class = true;
        return classTest(classNumber, test.options, this.#classes);
      }
      if (test.op === "all" && test.tests.some(({ op }) => op === "class"))
        return and(test.tests.map((part) => write(part, isNarrowed)));
      if (test.op === "any" && test.tests.some(({ op }) => op === "class"))
        return or(test.tests.map((part) => write(part, isNarrowed)));
      reads.value ||= !isAlways(test);
      return this.#conditions.of(test, { code: value, isNarrowed });
    };
    const cases = runsOfEqualCost(coercions).map((run): GuardedResult => {
      const { cost, rivals } = run[0] as TestedCoercion;
      return {
        test: anyOf(run.map(({ test }) => test)),
        result: () =>
          rivals.length > 0 ? `${write(anyOf(rivals), true).code} ? NaN : ${cost}` : `${cost}`,
      };
    });
    const body = firstMatch(cases, "Infinity", write);
    const parameters = [
      `${reads.value ? value : this.#scope.local("_value")}: any`,
      ...(reads.class ? [`${classNumber}: number`] : []),
    ];
    const name = this.#scope.helper(
      `${this.#scope.generic} cost as ${target.type.display}`,
      (helper) => block(`function ${helper}(${parameters.join(", ")}): number`, body),
    );
    return { name, readsClass: reads.class };
  });

  readonly #converter = memoize(({ target, coercions }: TestedTarget): string => {
    const value = this.#scope.local("value");
    // A value that needs no conversion falls through to the end, unless some conversion would take
    // it.
    const isDirectContested = target.conversions.some(({ from }) =>
      outerSetsMeet(from.tested, target.type.tested),
    );
    const cases = coercions
      .filter(({ conversion }) => conversion !== undefined || isDirectContested)
      .map(({ test, conversion }): GuardedResult => ({
        test,
        result: () =>
          conversion ? conversionCall(conversion, `${value} as never`, this.#scope) : value,
      }));
    const body = firstMatch(cases, value, (test) =>
      this.#conditions.of(test, { code: value, isNarrowed: narrows(test) }),
    );
    const parameters = [
      ...(target.conversions.some(needsThis) ? ["this: any"] : []),
      `${value}: any`,
    ];
    return this.#scope.helper(`as ${target.type.display}`, (name) =>
      block(`function ${name}(${parameters.join(", ")}): any`, body),
    );
  });
}

interface GuardedResult {
  readonly test: Predicate;
  readonly result: () => string;
}

/** Statements that return the result of the first case to match. None stands where it cannot run. */
function firstMatch(
  cases: readonly GuardedResult[],
  otherwise: string,
  write: (test: Predicate) => Condition,
): string[] {
  const lines: string[] = [];
  for (const { test, result } of cases) {
    if (isAlways(test)) return [...lines, `return ${result()};`];
    lines.push(...when(write(test).code, [`return ${result()};`]));
  }
  return [...lines, `return ${otherwise};`];
}

function needsThis({ thisType }: Conversion): boolean {
  return thisType !== undefined;
}

/** Groups adjacent coercions of equal cost to share a test, unless one must check for a tie. */
function runsOfEqualCost(coercions: readonly TestedCoercion[]): TestedCoercion[][] {
  const runs: TestedCoercion[][] = [];
  for (const coercion of coercions) {
    const last = runs.at(-1)?.[0];
    const joins = last?.cost === coercion.cost && last.rivals.length + coercion.rivals.length === 0;
    if (joins) runs.at(-1)?.push(coercion);
    else runs.push([coercion]);
  }
  return runs;
}

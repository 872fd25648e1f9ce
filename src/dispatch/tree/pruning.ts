import type { RankedCandidate } from "../ranking/ranking.js";
import { Budget, BudgetExceeded } from "../sets/budget.js";
import { findUncovered, isSubset } from "../sets/difference.js";
import { outerFormsMeet, outerProductsMeet } from "../sets/outer-form.js";
import type { Product, Shape, ValueSet } from "../sets/value-set.js";
import { widened } from "./lenient-pass.js";
import { duckTypesAs } from "./predicates/duck-typing.js";
import { isSelector, type Selector } from "./predicates/predicate.js";
import { passedBy } from "./predicates/selection.js";
import {
  type Check,
  endsCall,
  firstCandidateOf,
  type If,
  type Select,
  type Step,
} from "./steps.js";

/**
 * Redundant test elimination, for `trustTypes`: removes each test of a decision tree that every
 * call which compiles, and gets that far, would pass.
 */
export class Pruner {
  readonly #takenBy: (candidate: RankedCandidate) => Product | undefined;
  /** The calls that the steps so far have ended. */
  readonly #taken: Product[] = [];
  readonly #budget = new Budget();

  /** `takenBy` gives the calls that are sure to pass a candidate's checks, if that can be said. */
  constructor(takenBy: (candidate: RankedCandidate) => Product | undefined) {
    this.#takenBy = takenBy;
  }

  /** `calls` holds all that get to these steps. */
  prune(steps: readonly Step[], calls: readonly Product[]): Step[] {
    const kept: Step[] = [];
    for (const step of steps) {
      if (step.step === "select") kept.push(...this.#select(step, calls));
      else if (step.step === "if") kept.push(...this.#if(step, calls));
      else {
        const taken = this.#takenBy(step.candidate);
        if (taken) this.#taken.push(taken);
        kept.push(step);
      }
      if (endsCall(kept)) break;
    }
    return kept;
  }

  #select(select: Select, calls: readonly Product[]): Step[] {
    const { position } = select;
    const cases: Select["cases"][number][] = [];
    for (const { selector, steps } of select.cases) {
      // A `switch` on three or more classes is one jump, so dropping its last label saves nothing.
      const isLast =
        cases.length === select.cases.length - 1 && (selector.op !== "class" || cases.length < 2);
      const needsNoTest = isLast && this.#allPass(calls, position, selector);
      const mayPass = (shape: Shape): boolean => passedBy(selector, shape) !== "none";
      const inside = this.prune(steps, narrowed(calls, position, mayPass));
      if (needsNoTest) return cases.length > 0 ? [{ ...select, cases }, ...inside] : inside;
      cases.push({ selector, steps: inside });
    }
    return [{ ...select, cases }];
  }

  #if(step: If, calls: readonly Product[]): Step[] {
    const candidate = firstCandidateOf(step);
    const accepted = this.#takenBy(candidate);
    let checks = step.checks.filter(({ on }) => on !== "length");
    // Of two arguments that each settle the matter, the first is the one to test.
    for (const position of [...new Set(checks.flatMap(positionOf))].reverse()) {
      const others = checks.filter((check) => !positionOf(check).includes(position));
      const reaching = [...new Set(others.flatMap(positionOf))].reduce(
        (left, other) =>
          narrowed(left, other, (shape) => mayPassFor(candidate.tested[other], shape)),
        calls,
      );
      const set = accepted?.[position];
      const isNeedless = (check: Check): boolean =>
        check.on === "argument" &&
        check.position === position &&
        isSelector(check.test) &&
        this.#allPass(calls, position, check.test);
      checks =
        set && this.#allLieIn(reaching, position, () => set)
          ? others
          : checks.filter((check) => !isNeedless(check));
    }
    const then = this.prune(step.then, calls);
    return checks.length > 0 ? [{ step: "if", checks, then }] : then;
  }

  #allPass(calls: readonly Product[], position: number, selector: Selector): boolean {
    return this.#allLieIn(calls, position, ({ shapes }) => ({
      shapes: shapes.filter((shape) => passedBy(selector, shape) === "all"),
    }));
  }

  /** Whether each call that no step has ended yet has its argument in a set. */
  #allLieIn(
    calls: readonly Product[],
    position: number,
    setFor: (given: ValueSet) => ValueSet,
  ): boolean {
    const escapes = (call: Product): boolean => {
      const given = call[position] as ValueSet;
      const set = setFor(given);
      if (isSubset(given, set)) return false;
      const taken = this.#taken.filter((other) => outerProductsMeet(call, other));
      return !!findUncovered(call, [call.with(position, set), ...taken], this.#budget);
    };
    try {
      // The calls of later candidates are the likeliest to be left.
      return calls.findLast(escapes) === undefined;
    } catch (fault) {
      if (fault instanceof BudgetExceeded) return false;
      throw fault;
    }
  }
}

function positionOf(check: Check): number[] {
  return check.on === "argument" ? [check.position] : [];
}

/** Whether a shape's values could pass the test of a set, which may see no more than outer forms. */
function mayPassFor(tested: ValueSet | undefined, shape: Shape): boolean {
  return (tested ? widened(tested).shapes : []).some(
    (own) => outerFormsMeet(own, shape) || duckTypesAs(shape, own),
  );
}

function narrowed(
  calls: readonly Product[],
  position: number,
  isKept: (shape: Shape) => boolean,
): Product[] {
  return calls.flatMap((call) => {
    const given = call[position] as ValueSet;
    const shapes = given.shapes.filter(isKept);
    if (shapes.length === given.shapes.length) return [call];
    return shapes.length > 0 ? [call.with(position, { shapes })] : [];
  });
}

import { groupBy, zip } from "../../util/lists.js";
import type { OutputRange } from "../model/generic.js";
import type { RankedCandidate } from "../ranking/ranking.js";
import { type NominalClass, OBJECT_KINDS } from "../sets/value-set.js";
import { areSameTest } from "./predicates/memoization.js";
import {
  isDeep,
  isSelector,
  type Option,
  optionId,
  type Predicate,
  type Selector,
  selectorId,
  withOptions,
} from "./predicates/predicate.js";

export type Check =
  | { readonly on: "argument"; readonly position: number; readonly test: Predicate }
  | { readonly on: "outputs"; readonly range: OutputRange }
  /** A missing argument reads as `undefined`, which some types accept. */
  | { readonly on: "length"; readonly min: number };

/** A row of the clause matrix: a candidate, with the checks that are still to be made. */
export interface Pending {
  readonly candidate: RankedCandidate;
  readonly checks: readonly Check[];
}

/**
 * A step that does not end the call falls through to the next. This is a backtracking automaton, as
 * in compiled pattern matching: no candidate is written twice, so the code grows linearly.
 */
export type Step = Select | If | Run;

export interface Select {
  readonly step: "select";
  readonly position: number;
  /** Each selector has the same `op`, and no value is in two of them. */
  readonly cases: readonly { readonly selector: Selector; readonly steps: readonly Step[] }[];
}

export interface If {
  readonly step: "if";
  readonly checks: readonly Check[];
  readonly then: readonly Step[];
}

export interface Run {
  readonly step: "run";
  readonly candidate: RankedCandidate;
}

/** The classes that one position tells apart, each ahead of its subclasses. */
export type ClassesAt = (position: number) => readonly NominalClass[];

export function endsCall(steps: readonly Step[]): boolean {
  return steps.at(-1)?.step === "run";
}

export function firstCandidateOf(step: Step): RankedCandidate {
  if (step.step === "run") return step.candidate;
  return firstCandidateOf((step.step === "if" ? step.then : step.cases[0]?.steps)?.[0] as Step);
}

export function buildSteps(candidates: readonly Pending[], classesAt: ClassesAt): Step[] {
  const steps: Step[] = [];
  let remaining = candidates;
  for (let first = remaining[0]; first; first = remaining[0]) {
    const run: Run = { step: "run", candidate: first.candidate };
    if (first.checks.length === 0) return [...steps, run];
    const shared = sharedChecks(remaining);
    if (shared) {
      steps.push({
        step: "if",
        checks: shared.checks,
        then: buildSteps(shared.candidates, classesAt),
      });
      remaining = remaining.slice(shared.candidates.length);
      continue;
    }
    const lead = first.checks.find(selects);
    const split = lead && splitBy(lead, remaining, classesAt);
    if (split && split.left.length < remaining.length - 1) {
      const cases = split.cases.map(({ options, candidates: inside }) => ({
        selector: withOptions(lead.test, options),
        steps: buildSteps(inside, classesAt),
      }));
      steps.push({ step: "select", position: lead.position, cases });
      remaining = split.left;
    } else {
      steps.push({ step: "if", checks: first.checks, then: [run] });
      remaining = remaining.slice(1);
    }
  }
  return steps;
}

/** With fewer candidates, a test reads better in each. */
const FEWEST_SHARING = 3;

/**
 * Hoists the checks that all the leading candidates share, and gives those candidates without them.
 * The candidates after them must not test those arguments at all.
 */
function sharedChecks(
  candidates: readonly Pending[],
): { checks: Check[]; candidates: Pending[] } | undefined {
  const at = ({ checks }: Pending, position: number): Predicate[] =>
    checks.flatMap((check) =>
      check.on === "argument" && check.position === position ? check.test : [],
    );
  const [first] = candidates as [Pending];
  const countSharing = (position: number): number => {
    const own = at(first, position);
    const shares = (tests: readonly Predicate[]): boolean =>
      tests.length === own.length && zip(tests, own).every((pair) => areSameTest(...pair));
    const end = candidates.findIndex((candidate) => !shares(at(candidate, position)));
    const isAlone =
      end < 0 || candidates.slice(end).every((candidate) => at(candidate, position).length === 0);
    return isAlone && own.length > 0 && !own.some(isDeep) ? (end < 0 ? candidates.length : end) : 0;
  };
  if (candidates.length < FEWEST_SHARING) return undefined;
  const counts = first.candidate.tested.map((_, position) => countSharing(position));
  const most = Math.max(0, ...counts);
  if (most < FEWEST_SHARING) return undefined;
  const isShared = (check: Check): boolean =>
    check.on === "argument" && counts[check.position] === most;
  return {
    checks: first.checks.filter(isShared),
    candidates: candidates.slice(0, most).map(({ candidate, checks }) => ({
      candidate,
      checks: checks.filter((check) => !isShared(check)),
    })),
  };
}

type SelectorCheck = Extract<Check, { on: "argument" }> & { readonly test: Selector };

function selects(check: Check): check is SelectorCheck {
  return check.on === "argument" && isSelector(check.test);
}

interface SwitchCase {
  readonly options: readonly Option[];
  readonly candidates: Pending[];
  /** Whether every call that gets in ends here. */
  isFinal: boolean;
}

/**
 * Sorts candidates into the cases of one `switch`. A candidate that does not fit is left for later,
 * and so is every candidate that it could share a call with, so that the order between them holds.
 */
function splitBy(
  lead: SelectorCheck,
  candidates: readonly Pending[],
  classesAt: ClassesAt,
): { cases: SwitchCase[]; left: Pending[] } {
  const id = selectorId(lead.test);
  const cases: SwitchCase[] = [];
  const caseOf = new Map<unknown, SwitchCase>();
  const left: Pending[] = [];
  const heldBack = new Set<RankedCandidate>();

  const place = ({ candidate, checks }: Pending): boolean => {
    const check = checks
      .filter(selects)
      .find(({ position, test }) => position === lead.position && selectorId(test) === id);
    if (!check || heldBack.has(candidate)) return false;
    const options = disjointOptions(check, classesAt).filter(
      (option) => !caseOf.get(optionId(option))?.isFinal,
    );
    if (options.length === 0) return true;
    const homes = groupBy(options, (option) => caseOf.get(optionId(option)));
    let [home] = homes.keys();
    if (homes.size > 1 || (home && home.options.length !== options.length)) return false;
    if (!home) {
      cases.push((home = { options, candidates: [], isFinal: false }));
      for (const option of options) caseOf.set(optionId(option), home);
    }
    home.candidates.push({ candidate, checks: checks.filter((other) => other !== check) });
    home.isFinal = checks.length === 1;
    return true;
  };

  for (const pending of candidates) {
    if (place(pending)) continue;
    left.push(pending);
    for (const neighbour of pending.candidate.neighbours) heldBack.add(neighbour);
  }
  return { cases, left };
}

/** A selector's options, cut so that a value is in at most one option of any selector. */
function disjointOptions({ position, test }: SelectorCheck, classesAt: ClassesAt): Option[] {
  switch (test.op) {
    case "class":
      return withSubclasses(test.options, classesAt(position));
    case "kind":
      return [
        ...new Set(test.options.flatMap((kind) => (kind === "nonprimitive" ? OBJECT_KINDS : kind))),
      ];
    default:
      return [...test.options];
  }
}

export function withSubclasses(
  classes: readonly NominalClass[],
  among: readonly NominalClass[],
): NominalClass[] {
  return among.filter(({ lineage }) => classes.some((base) => lineage.has(base)));
}

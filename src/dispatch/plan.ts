import { groupBy } from "../util/lists.js";
import { findViolations } from "./checks/contract.js";
import type { Finding } from "./checks/findings.js";
import { findErased, findUnreachable } from "./checks/shadowing.js";
import { findClassTies } from "./checks/ties/class-ties.js";
import { findConflicts } from "./checks/ties/conflicts.js";
import {
  areVariants,
  type Generic,
  type Method,
  ONE_OUTPUT,
  type OutputRange,
} from "./model/generic.js";
import { ANY_COUNT, Counts } from "./model/output-counts.js";
import { type Overloads, planOverloads } from "./overloads/overloads.js";
import { aritiesOf } from "./ranking/arities.js";
import { isConverted } from "./ranking/candidates.js";
import { isConvertedTo } from "./ranking/conversions/reach.js";
import { depthBehind } from "./ranking/depth.js";
import { possibleTiesOf, rank, type Ranking } from "./ranking/ranking.js";
import { Budget } from "./sets/budget.js";
import { type Branches, branchesFor } from "./tree/branches.js";
import { canBeTrusted } from "./tree/compiling-calls.js";

/** Everything that is decided about a generic before any text is written. */
export interface Plan {
  readonly generic: Generic;
  /** In dispatch order: by priority, then by specificity. */
  readonly methods: readonly Method[];
  /** By arity, shortest first. */
  readonly rankings: readonly Ranking[];
  readonly findings: readonly Finding[];
  readonly overloads: Overloads;
  /** Whether `trustTypes` applies: its decision trees need only be right for calls that compile. */
  readonly trustsTypes: boolean;
  /** From this many arguments on, calls use the decision tree for rest arguments. */
  readonly shortestLongCall: number;
  /** The decision trees of a plain call, by arity. */
  readonly plain: readonly Branches[];
  /** The decision trees of `.outputs`, if the generic has it. */
  readonly outputs: readonly Branches[] | undefined;
}

/** Two converted rest arguments are enough to make methods tie. */
const CHECKED_REST_ARGUMENTS = 2;

/** Past this many converting candidates, calls with few rest arguments get no tree of their own. */
const WRITTEN_CANDIDATES = 64;

/** Ranks the calls of every arity that is checked for ties. */
export function rankGeneric(generic: Generic): Ranking[] {
  const [counts, budget] = [new Counts(generic.methods), new Budget()];
  const arities = aritiesOf(generic, CHECKED_REST_ARGUMENTS);
  return arities.map((arity) => rank(generic, arity, counts, budget));
}

/** Throws `BudgetExceeded` if the analysis takes too many steps. */
export function planGeneric(generic: Generic, mayTrustTypes = false): Plan {
  const { methods, contract } = generic;
  const trustsTypes = mayTrustTypes && canBeTrusted(generic);
  const rankings = rankGeneric(generic);
  const written = rankingsToWrite(rankings);
  const counts = rankings[0]?.counts ?? new Counts(methods);
  const branches = (range: OutputRange): Branches[] =>
    written.map((ranking) =>
      branchesFor(ranking, { counts: range, isLengthKnown: written.length > 1, trustsTypes }),
    );
  return {
    generic,
    methods: inDispatchOrder(methods, rankings),
    rankings,
    findings: [
      ...findConflicts(rankings),
      ...findIdleFunctions(methods, rankings),
      ...findErased(rankings),
      ...findClassTies(rankings),
      ...findViolations(generic, rankings),
    ],
    overloads: planOverloads(generic, written, counts),
    trustsTypes,
    // A `@generic` may let in short calls that no long one is like.
    shortestLongCall: shortestLongCall(trustsTypes && contract ? written.slice(-1) : written),
    plain: branches(ONE_OUTPUT),
    outputs: methods.some(({ outputs }) => outputs) ? branches(ANY_COUNT) : undefined,
  };
}

/**
 * The rankings that get a decision tree. Short rest calls share the long ones' if theirs is too
 * big.
 */
function rankingsToWrite(rankings: readonly Ranking[]): readonly Ranking[] {
  const long = rankings.at(-1);
  if (!long?.arity.rest || long.families.length === 0) return rankings;
  const isUnwieldy = ({ candidates, families }: Ranking): boolean =>
    families.length > 0 || candidates.filter(isConverted).length > WRITTEN_CANDIDATES;
  if (!rankings.slice(0, -1).some(isUnwieldy)) return rankings;
  const { generic, counts, budget } = long;
  return aritiesOf(generic, 0).map(
    (arity) =>
      rankings.find((each) => !arity.rest && each.arity.length === arity.length) ??
      rank(generic, arity, counts, budget),
  );
}

/** A function that stands for several methods is reported once, and only if none of them can run. */
function findIdleFunctions(methods: readonly Method[], rankings: readonly Ranking[]): Finding[] {
  const idle = new Map<Method, Finding>();
  for (const found of findUnreachable(methods, rankings)) {
    if (found.kind === "unreachable" && !rankings.some((each) => isConvertedTo(each, found.method)))
      idle.set(found.method, found);
  }
  return [...idle].flatMap(([method, finding]) => {
    const variants = methods.filter((other) => other === method || areVariants(other, method));
    return variants[0] === method && variants.every((each) => idle.has(each)) ? finding : [];
  });
}

function inDispatchOrder(methods: readonly Method[], rankings: readonly Ranking[]): Method[] {
  const direct = rankings
    .flatMap(({ candidates }) => candidates)
    .filter((candidate) => !isConverted(candidate));
  const candidatesOf = groupBy(direct, ({ method }) => method);
  const depthOf = depthBehind<Method>((method) =>
    (candidatesOf.get(method) ?? []).flatMap(({ losesTo }) =>
      losesTo.map((candidate) => candidate.method),
    ),
  );
  return [...new Set([...candidatesOf.keys(), ...methods])].sort(
    (a, b) => b.priority - a.priority || depthOf(a) - depthOf(b),
  );
}

/**
 * Where an empty rest array would be ranked as a longer one is, it needs no branches of its own.
 * That halves the dispatcher, which the engine can then inline.
 */
function shortestLongCall(rankings: readonly Ranking[]): number {
  const [shorter, long] = [rankings.at(-2), rankings.at(-1)];
  if (!long?.arity.rest) return Infinity;
  const isPlain = ({ candidates, families }: Ranking): boolean =>
    families.length === 0 &&
    candidates.every(
      (candidate) =>
        !isConverted(candidate) && !candidate.method.next && possibleTiesOf(candidate).length === 0,
    );
  const isAlike =
    shorter?.arity.length === long.arity.rest.named &&
    long.arity.rest.tail === 0 &&
    [shorter, long].every(isPlain) &&
    shorter.candidates.length === long.candidates.length &&
    shorter.candidates.every(({ method }, index) => method === long.candidates[index]?.method);
  return isAlike ? shorter.arity.length : long.arity.length;
}

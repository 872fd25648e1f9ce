import { groupBy } from "../util/lists.js";
import { findConflicts } from "./checks/conflicts.js";
import { findBreaches } from "./checks/contract.js";
import type { Finding } from "./checks/findings.js";
import { findErased, findUnreachable } from "./checks/shadowing.js";
import { type Generic, type Method, ONE_OUTPUT, type OutputRange } from "./model/generic.js";
import { ANY_COUNT, Counts } from "./model/output-counts.js";
import { type Overloads, planOverloads } from "./overloads/overloads.js";
import { aritiesOf, convertsLongCalls, isConverted } from "./ranking/candidates.js";
import { depthBehind, rank, type Ranking } from "./ranking/ranking.js";
import { Budget } from "./sets/budget.js";
import { type Branches, branchesFor } from "./tree/branches.js";

/** Everything that is decided about a generic before any text is written. */
export interface Plan {
  readonly generic: Generic;
  /** In dispatch order: by priority, then by specificity. */
  readonly methods: readonly Method[];
  /** By arity, shortest first. */
  readonly rankings: readonly Ranking[];
  readonly findings: readonly Finding[];
  readonly overloads: Overloads;
  /** The branches of a plain call, by arity. */
  readonly plain: readonly Branches[];
  /** The branches of `.outputs`, if the generic has it. */
  readonly outputs: readonly Branches[] | undefined;
}

/** Two converted rest arguments are enough to make methods tie. */
const CHECKED_REST_ARGUMENTS = 2;

/** Routes multiply with each argument. Past this many, rest arguments get no branches of their own. */
const WRITTEN_ROUTES = 64;

/** Throws `BudgetExceeded` if the analysis takes too many steps. */
export function planGeneric(generic: Generic): Plan {
  const budget = new Budget();
  const { methods } = generic;
  const counts = new Counts(methods);
  const rankingsWith = (listed: number): Ranking[] =>
    aritiesOf(generic, listed).map((arity) => rank(generic, arity, counts, budget));
  const rankings = rankingsWith(CHECKED_REST_ARGUMENTS);
  const isUnwieldy =
    convertsLongCalls(generic) &&
    rankings.some(({ rows }) => rows.filter(isConverted).length > WRITTEN_ROUTES);
  const written = isUnwieldy ? rankingsWith(0) : rankings;
  const branches = (range: OutputRange): Branches[] =>
    written.map((ranking) =>
      branchesFor(ranking, { counts: range, isLengthKnown: written.length > 1 }),
    );
  return {
    generic,
    methods: inDispatchOrder(methods, rankings),
    rankings,
    findings: [
      ...findConflicts(rankings),
      ...findUnreachable(methods, rankings),
      ...findErased(rankings),
      ...findBreaches(generic, rankings),
    ],
    overloads: planOverloads(generic, written, counts),
    plain: branches(ONE_OUTPUT),
    outputs: methods.some(({ outputs }) => outputs) ? branches(ANY_COUNT) : undefined,
  };
}

function inDispatchOrder(methods: readonly Method[], rankings: readonly Ranking[]): Method[] {
  const direct = rankings.flatMap(({ rows }) => rows).filter((row) => !isConverted(row));
  const rowsOf = groupBy(direct, ({ method }) => method);
  const depthOf = depthBehind<Method>((method) =>
    (rowsOf.get(method) ?? []).flatMap(({ losesTo }) => losesTo.map((row) => row.method)),
  );
  return [...new Set([...rowsOf.keys(), ...methods])].sort(
    (a, b) => b.priority - a.priority || depthOf(a) - depthOf(b),
  );
}

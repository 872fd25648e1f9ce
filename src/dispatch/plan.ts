import { type Branches, branchesFor } from "./branches.js";
import { withBudget } from "./budget.js";
import { aritiesOf, convertsLongCalls, isConverted } from "./candidates.js";
import { findConflicts } from "./conflicts.js";
import { findMissing, findOutside } from "./contract.js";
import { ANY_COUNT, Counts } from "./counts.js";
import type { Finding } from "./findings.js";
import { groupBy } from "./lists.js";
import { type Generic, type Method, ONE_OUTPUT, type OutputRange } from "./model.js";
import { type Overloads, planOverloads } from "./overloads.js";
import { depthBehind, rank, type Ranking } from "./ranking.js";
import { findErased, findUnreachable } from "./shadowing.js";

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

/** Throws `BudgetExceeded` once the analysis has taken `budget` steps. */
export function planGeneric(generic: Generic, budget: number): Plan {
  return withBudget(budget, () => {
    const { methods, contract } = generic;
    const counts = new Counts(methods);
    const rankingsWith = (listed: number): Ranking[] =>
      aritiesOf(generic, listed).map((arity) => rank(generic, arity, counts));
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
        ...(contract
          ? [...findOutside(contract, methods), ...findMissing(contract, rankings)]
          : []),
      ],
      overloads: planOverloads(generic, written, counts),
      plain: branches(ONE_OUTPUT),
      outputs: methods.some(({ outputs }) => outputs) ? branches(ANY_COUNT) : undefined,
    };
  });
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

import { compareText, sortBy } from "../util/lists.js";
import type { Finding } from "./checks/findings.js";
import { findConflicts } from "./checks/ties/conflicts.js";
import { isCompiled, Priorities, tagOf } from "./checks/ties/priorities.js";
import { contestedBy, type Tie } from "./checks/ties/tie.js";
import type { Conversion, Generic } from "./model/generic.js";
import { type Plan, rankGeneric } from "./plan.js";
import { isRefusal } from "./ranking/conversions/nearness.js";
import { BudgetExceeded } from "./sets/budget.js";
import { isSubset } from "./sets/difference.js";

/**
 * Conversions that tie with each other, in one generic or many, and the priorities that would fix
 * it.
 */
export interface ConversionTie {
  readonly conversions: readonly Conversion[];
  readonly generics: readonly string[];
  /** One of the ties, with the generic that has it. */
  readonly example: TieIn;
  /** The conversions to give a new priority, the favoured first; none if that does not help. */
  readonly changes: readonly { readonly conversion: Conversion; readonly priority: number }[];
}

interface TieIn {
  readonly generic: Generic;
  readonly tie: Tie;
}

/** A `ConversionTie` under construction. */
interface Group {
  readonly conversions: Set<Conversion>;
  readonly generics: Set<string>;
  readonly example: TieIn;
  readonly raised: Set<Conversion>;
  /** The last round that raised one of its conversions. */
  round: number;
}

/**
 * Each round raises one conversion of each tie, so few are needed. This stops one that never
 * settles.
 */
const MAX_ROUNDS = 16;

export function isTieOfConversions(finding: Finding): finding is Tie {
  return finding.kind === "ambiguous" && contestedBy(finding.first, finding.second).length > 0;
}

/**
 * Groups the ties between conversions of all generics, and finds priorities that break them. One
 * raise often leaves a tie or makes a new one, so this iterates to a fixed point: raise, rank
 * again, and repeat. The suggested tags then fix the build in one edit.
 */
export function findConversionTies(plans: readonly Plan[]): ConversionTie[] {
  const generics = plans.map(({ generic }) => generic);
  const priorities = new Priorities(generics);
  let ties = plans.flatMap(({ generic, findings }) =>
    findings.filter(isTieOfConversions).map((tie) => ({ generic, tie })),
  );
  let groups: Group[] = [];
  for (let round = 0; round < MAX_ROUNDS && ties.length > 0; round++) {
    for (const each of inOrderOfSettling(ties)) groups = settle(each, groups, priorities, round);
    const tied = new Set(ties.map(({ generic }) => generic));
    ties = generics
      .filter((generic) => tied.has(generic) || priorities.changes(generic))
      .flatMap((generic) => tiesUnder(priorities, generic));
  }
  const unsettled = ties.flatMap(({ tie }) => contestedBy(tie.first, tie.second).flat());
  return groups.map(({ conversions, generics: names, example, raised }) => ({
    conversions: sortBy(conversions, ({ name }) => name),
    generics: [...names].sort(),
    example,
    changes: unsettled.some((conversion) => conversions.has(conversion))
      ? []
      : [...raised].map((conversion) => ({ conversion, priority: priorities.of(conversion) })),
  }));
}

/** A tie over one argument's conversions comes first, since settling those settles most others. */
function inOrderOfSettling(ties: readonly TieIn[]): TieIn[] {
  const keyed = ties.map((each) => ({
    each,
    lists: contestedBy(each.tie.first, each.tie.second).length,
    favourite: favouriteOf(each.tie),
  }));
  keyed.sort(
    (a, b) =>
      a.lists - b.lists ||
      Number(!a.favourite) - Number(!b.favourite) ||
      (a.favourite && b.favourite ? byPreference(a.favourite, b.favourite) : 0),
  );
  return keyed.map(({ each }) => each);
}

/** Merges a tie into the groups that share a conversion with it. Each group gets one raise a round. */
function settle(found: TieIn, groups: Group[], priorities: Priorities, round: number): Group[] {
  const { first, second } = found.tie;
  const lists = contestedBy(first, second);
  const contested = lists.flat();
  // After the first round, a tie may be the doing of an earlier raise.
  const touched = groups.filter(({ conversions, raised }) =>
    contested.some((each) => conversions.has(each) || (round > 0 && raised.has(each))),
  );
  const isRaised = touched.some((group) => group.round === round);
  if (isRaised && lists.length > 1) {
    for (const { generics } of touched) generics.add(found.generic.name);
    return groups;
  }
  const favourite = isRaised ? undefined : favouriteOf(found.tie);
  const merged: Group = {
    conversions: new Set([...touched.flatMap(({ conversions }) => [...conversions]), ...contested]),
    generics: new Set([...touched.flatMap(({ generics }) => [...generics]), found.generic.name]),
    example: touched[0]?.example ?? found,
    raised: new Set([
      ...touched.flatMap(({ raised }) => [...raised]),
      ...(favourite ? priorities.raise(favourite) : []),
    ]),
    round: isRaised || favourite ? round : -1,
  };
  return [...groups.filter((group) => !touched.includes(group)), merged];
}

/**
 * The conversion to raise: one that the user can edit, and that one candidate uses more than the
 * other.
 */
function favouriteOf({ first, second }: Tie): Conversion | undefined {
  const uses = (candidate: Tie["first"], conversion: Conversion): number =>
    candidate.conversions.filter((each) => each && tagOf(each) === tagOf(conversion)).length;
  const [favourite] = contestedBy(first, second)
    .flat()
    .filter((each) => !isRefusal(each) && !isCompiled(each))
    .filter((each) => uses(first, each) !== uses(second, each))
    .sort(byPreference);
  return favourite;
}

/** An arbitrary but consistent order, so that conversions from every source favour the same target. */
function byPreference(a: Conversion, b: Conversion): number {
  const takesAllOf = (own: Conversion, other: Conversion): number =>
    Number(isSubset(other.from.values, own.from.values));
  return (
    compareText(a.to.display, b.to.display) ||
    takesAllOf(a, b) - takesAllOf(b, a) ||
    compareText(a.name, b.name)
  );
}

/** The ties that a generic would have under the suggested priorities. */
function tiesUnder(priorities: Priorities, generic: Generic): TieIn[] {
  const originals = new Map<Conversion | undefined, Conversion>(
    generic.conversions.map((each) => [{ ...each, priority: priorities.of(each) }, each]),
  );
  const restored = (candidate: Tie["first"]): Tie["first"] => ({
    ...candidate,
    conversions: candidate.conversions.map((each) => originals.get(each)),
  });
  try {
    const conversions = [...originals.keys()] as Conversion[];
    return findConflicts(rankGeneric({ ...generic, conversions }))
      .filter(isTieOfConversions)
      .map((tie) => ({
        generic,
        tie: { ...tie, first: restored(tie.first), second: restored(tie.second) },
      }));
  } catch (fault) {
    // The advice so far still settles the ties that were found.
    if (fault instanceof BudgetExceeded) return [];
    throw fault;
  }
}

import { zip } from "../../util/lists.js";
import { idOf, memoize } from "../../util/memo.js";
import { type Conversion, type Generic, outputsOf } from "../model/generic.js";
import { serves } from "../model/output-counts.js";
import { type Candidate, isConverted, refuses, routeOf } from "../ranking/candidates.js";
import { type Approach, approachesAt, canConvert } from "../ranking/conversions/approaches.js";
import { isNearer, isRefusal, objectionsTo } from "../ranking/conversions/nearness.js";
import { rivalWays, type Target, type Way } from "../ranking/conversions/targets.js";
import { compareStanding, judge } from "../ranking/precedence.js";
import type { Ranking } from "../ranking/ranking.js";
import { intersectRelated } from "../sets/intersection.js";
import { range } from "../sets/sequence.js";
import { type Cell, cellsOf } from "./cells.js";
import { type Tie, tieBetween } from "./tie.js";

/*
 * Finds the ties among routes that are too many to list. Calls are built an argument at a time,
 * and of those that leave every method standing alike, only one is taken further.
 */

/** The first arguments of a call, and how the methods that still apply stand after them. */
interface Progress {
  readonly cells: readonly Cell[];
  readonly costs: ReadonlyMap<Approach, number>;
  /** For each pair that may tie. An approach with rival conversions is paired with itself. */
  readonly notes: ReadonlyMap<Pair, Note>;
}

type Pair = readonly [Approach, Approach];

/** All that bears on whether two routes tie, and on which conversions are to blame. */
interface Note {
  readonly objections: number;
  /** Whether an argument so far is in both routes only by the traits of unrelated types. */
  readonly isChance: boolean;
  /** The conversions that differ, while that is the same wherever they do. */
  readonly contested: string;
}

const BLANK: Note = { objections: 0, isChance: false, contested: "" };
const SEVERAL = "several";

export function findUnlistedTies(ranking: Ranking): Tie[] {
  const { generic, arity, counts, approaches, budget } = ranking;
  const pairs = arity.rest ? [] : doubtfulPairs(approaches, generic);
  if (pairs.length === 0) return [];
  const all = [
    ...approaches,
    ...approachesAt(generic, arity, counts).filter((a) => !canConvert(a)),
  ];
  const cellsAt = range(0, arity.length - 1).map((position) => {
    const ways = all.flatMap(({ targets }) => (targets[position] as Target).ways);
    return cellsOf([...new Set(ways.map(({ source }) => source.values))], budget);
  });
  return counts.ranges.flatMap(({ min: count }) => {
    const serving = all.filter(({ method }) => serves(outputsOf(method), count));
    const start: Progress = {
      cells: [],
      costs: new Map(serving.map((approach) => [approach, 0])),
      notes: new Map(pairs.map((pair) => [pair, BLANK])),
    };
    const calls = cellsAt.reduce((found, cells) => extend(found, cells, ranking), [start]);
    return calls.flatMap((call) => tiesOf(call, count, ranking));
  });
}

/** Without any, as in a plain tower, no call can tie and none need be tried. */
function doubtfulPairs(approaches: readonly Approach[], generic: Generic): Pair[] {
  const hasRivalWays = (target: Target): boolean =>
    target.ways.some((way) => rivalWays(way, target, generic).length > 0);
  return approaches.flatMap((own, index) => {
    const later = approaches
      .slice(index + 1)
      .filter((other) => own.undecided.includes(other) || own.losesTo.includes(other));
    const others = own.targets.some(hasRivalWays) ? [own, ...later] : later;
    return others.map((other) => [own, other] as const);
  });
}

function extend(calls: readonly Progress[], cells: readonly Cell[], ranking: Ranking): Progress[] {
  const found = new Map<string, Progress>();
  for (const call of calls) {
    for (const cell of cells) {
      ranking.budget.spend(1 + call.costs.size + call.notes.size);
      const next = withArgument(call, cell, ranking.generic);
      if (next.notes.size === 0) continue;
      const key = [
        ...[...next.costs].map(([approach, cost]) => `${idOf(approach)}:${cost}`),
        ...[...next.notes.values()].map((note) => Object.values(note).join(":")),
      ].join();
      if (!found.has(key)) found.set(key, next);
    }
  }
  return [...found.values()];
}

function withArgument(call: Progress, cell: Cell, generic: Generic): Progress {
  const waysOf = ({ targets }: Approach): readonly Way[] =>
    bestWays(generic)(cell)(targets[call.cells.length] as Target);
  const costs = new Map<Approach, number>();
  for (const [approach, cost] of call.costs) {
    const [way] = waysOf(approach);
    if (way) costs.set(approach, cost + way.cost);
  }
  const notes = new Map<Pair, Note>();
  for (const [pair, note] of call.notes) {
    if (!pair.every((approach) => costs.has(approach))) continue;
    const [a, b] = [waysOf(pair[0])[0], waysOf(pair[1]).at(-1)] as [Way, Way];
    const here =
      a.conversion === b.conversion
        ? ""
        : [a, b].map(({ conversion }) => conversion && idOf(conversion)).join("/");
    const isAlike = here === "" || note.contested === "" || note.contested === here;
    notes.set(pair, {
      objections: note.objections | objectionsTo(a, b, generic),
      isChance: note.isChance || !areRelated(a.source, b.source),
      contested: isAlike ? note.contested || here : SEVERAL,
    });
  }
  return { cells: [...call.cells, cell], costs, notes };
}

/** The ways that a cell's values take to a target: one, or none, or those that tie. */
const bestWays = memoize((generic: Generic) =>
  memoize(({ holders }: Cell) =>
    memoize(({ ways }: Target): readonly Way[] => {
      const open = ways.filter(({ source }) => holders.has(source.values));
      const cheapest = open.filter(({ cost }) => cost === open[0]?.cost);
      if (cheapest.length < 2 || isRefusal(cheapest[0]?.conversion)) return cheapest.slice(0, 1);
      const beats = (a: Way, b: Way): boolean =>
        isNearer(a.conversion as Conversion, b.conversion as Conversion, generic);
      const unbeaten = cheapest.filter((way) => !cheapest.some((other) => beats(other, way)));
      return unbeaten.length > 0 ? unbeaten : cheapest;
    }),
  ),
);

function areRelated(a: Way["source"], b: Way["source"]): boolean {
  return intersectRelated(a.values, b.values).shapes.length > 0;
}

/** Follows a whole call down its `@next` methods, to the method that ends it or to a tie. */
function tiesOf({ cells, costs }: Progress, count: number, { generic, arity }: Ranking): Tie[] {
  let routes = [...costs.keys()].flatMap((approach) => routesFor(approach, cells, generic));
  if (routes.some((route) => !isConverted(route) && !route.method.next)) return [];
  const direct = routes.filter((route) => !isConverted(route)).map(({ method }) => method);
  routes = routes.filter(({ method }) => !direct.includes(method));
  while (routes.length > 0) {
    const best = routes.filter((a) => !routes.some((b) => compareStanding(a, b)?.winner === b));
    const unbeaten = best.filter((a) => !best.some((b) => judge(a, b, generic)?.winner === b));
    const tied = unbeaten.length > 0 ? unbeaten : best;
    const [winner, rival] = tied as [Candidate, Candidate | undefined];
    if (tied.every(refuses) || (!rival && !winner.method.next)) return [];
    if (rival) {
      const example = cells.map((cell) => cell.example());
      return tied.flatMap((first, index) =>
        tied
          .slice(index + 1)
          .filter((second) => zip(first.types, second.types).every((pair) => areRelated(...pair)))
          .map((second) => tieBetween(first, second, arity, example, count)),
      );
    }
    routes = routes.filter(({ method }) => method !== winner.method);
  }
  return [];
}

/** An approach's best route for a call, and those that differ from it by one way that is as good. */
function routesFor(approach: Approach, cells: readonly Cell[], generic: Generic): Candidate[] {
  const choices = zip(cells, approach.targets).map(([cell, target]) =>
    bestWays(generic)(cell)(target).map(({ conversion }) => conversion),
  );
  const first = choices.map(([conversion]) => conversion);
  const others = choices.flatMap((some, position) =>
    some.slice(1).map((other) => first.map((each, at) => (at === position ? other : each))),
  );
  return [first, ...others].map((conversions) => routeOf(approach.direct, conversions));
}

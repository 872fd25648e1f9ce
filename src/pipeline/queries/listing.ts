import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { ArgumentType } from "../../dispatch/model/argument-type.js";
import { describeMethod } from "../../dispatch/model/display.js";
import { outputsOf } from "../../dispatch/model/generic.js";
import type { Plan } from "../../dispatch/plan.js";
import { resolveCall } from "../../dispatch/ranking/call-resolution.js";
import { isConverted } from "../../dispatch/ranking/candidates.js";
import { axesOf } from "../../dispatch/ranking/grid-axes.js";
import type { Ranking } from "../../dispatch/ranking/ranking.js";
import { deepTestsIn } from "../../dispatch/tree/deep-tests.js";
import type { Disk } from "../../project/disk.js";
import type { Project } from "../../project/project.js";
import { combinations, groupBy } from "../../util/lists.js";
import { build } from "../build.js";
import { type MethodTable, planNamed, tableOf } from "../tables.js";

export interface Cell {
  /** The method that takes such a call; several if they tie or share it; none for a hole. */
  readonly methods: readonly string[];
  readonly state: "direct" | "converted" | "shared" | "ambiguous" | "missing";
}

/** Who wins calls of one arity: a column for each type of the last argument, a row for the others. */
export interface Grid {
  readonly outputs: number;
  readonly columns: readonly string[];
  readonly rows: readonly { readonly types: readonly string[]; readonly cells: readonly Cell[] }[];
}

/** A test whose cost grows with the argument. */
export interface DeepTestEntry {
  /** The method's index in its table. */
  readonly method: number;
  /** Counted from 1. */
  readonly argument: number;
  readonly recursive: boolean;
  /** The methods, or `@generic`, whose values only this test can reject. */
  readonly because: readonly string[];
}

export interface Listing {
  readonly diagnostics: readonly Diagnostic[];
  readonly generics: readonly (MethodTable & {
    readonly deepTests: readonly DeepTestEntry[];
    readonly grids?: readonly Grid[];
  })[];
}

/** Three or more arguments can have more combinations than anyone would read. */
const MAX_CELLS = 20_000;

export function list(
  project: Project,
  disk: Disk,
  name: string | undefined,
  withGrids: boolean,
): Listing {
  const { plans, diagnostics } = build(project, disk);
  const chosen = name === undefined ? plans : [planNamed(name, plans, diagnostics)];
  const generics = chosen.map((plan) => ({
    ...tableOf(plan),
    deepTests: deepTestsOf(plan),
    ...(withGrids && { grids: plan.rankings.flatMap((ranking) => gridsOf(plan, ranking)) }),
  }));
  return { diagnostics, generics };
}

function deepTestsOf({ rankings, methods }: Plan): DeepTestEntry[] {
  const found = rankings.flatMap(deepTestsIn);
  return methods.flatMap((method, index) => {
    const own = found.filter((each) => each.method === method);
    return [...groupBy(own, ({ position }) => position)].map(([position, tests]) => {
      const causes = tests.flatMap((each) => each.causes).filter((by) => by !== method);
      return {
        method: index,
        argument: position + 1,
        recursive: tests.some(({ isRecursive }) => isRecursive),
        because: [...new Set(causes.map((by) => ("name" in by ? describeMethod(by) : "@generic")))],
      };
    });
  });
}

function gridsOf(plan: Plan, ranking: Ranking): Grid[] {
  const axes = axesOf(plan, ranking);
  const columns = axes.at(-1);
  if (!columns || ranking.arity.rest) return [];
  if (axes.reduce((cells, { length }) => cells * length, 1) > MAX_CELLS) return [];
  const counts = new Set(
    ranking.candidates.map(({ method }) =>
      Math.max(outputsOf(method).min, Math.min(1, outputsOf(method).max)),
    ),
  );
  return [...counts]
    .sort((a, b) => a - b)
    .map((outputs) => ({
      outputs,
      columns: columns.map(({ display }) => display),
      rows: combinations(axes.slice(0, -1)).map((types) => ({
        types: types.map(({ display }) => display),
        cells: columns.map((last) => cellFor(plan, [...types, last], outputs)),
      })),
    }));
}

/** A method's name in a grid. Where several share it, its number in the table tells them apart. */
export function labelOf(index: number, methods: readonly { readonly name: string }[]): string {
  const name = methods[index]?.name ?? "";
  return methods.filter((each) => each.name === name).length > 1 ? `${name}#${index + 1}` : name;
}

function cellFor(plan: Plan, types: readonly ArgumentType[], outputs: number): Cell {
  const { winners, partial, isCovered } = resolveCall(plan, types, outputs);
  const [winner, tied] = winners;
  const methods = [
    ...new Set(
      (winner ? winners : isCovered ? partial : []).map(({ method }) =>
        labelOf(plan.methods.indexOf(method), plan.methods),
      ),
    ),
  ];
  if (!winner) return { methods, state: isCovered ? "shared" : "missing" };
  return { methods, state: tied ? "ambiguous" : isConverted(winner) ? "converted" : "direct" };
}

import { parseCall } from "../analyzer/probe.js";
import { type Diagnostic, Halt } from "../diagnostics/diagnostic.js";
import { describeFate } from "../diagnostics/fates.js";
import { unknownGeneric } from "../diagnostics/project-messages.js";
import { isConverted } from "../dispatch/candidates.js";
import { axesOf, type Fate, fateOf, reachableMethods, resolveCall } from "../dispatch/explain.js";
import { combinations } from "../dispatch/lists.js";
import { type ArgumentType, type Method, outputsOf } from "../dispatch/model.js";
import type { Plan } from "../dispatch/plan.js";
import type { Ranking } from "../dispatch/ranking.js";
import type { Disk } from "../project/disk.js";
import type { Project } from "../project/project.js";
import { build } from "./build.js";
import { entryOf, type MethodEntry, type MethodTable, tableOf } from "./tables.js";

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

export interface Listing {
  readonly diagnostics: readonly Diagnostic[];
  readonly generics: readonly (MethodTable & { readonly grids?: readonly Grid[] })[];
}

export interface Explanation {
  readonly diagnostics: readonly Diagnostic[];
  readonly call: string;
  /** `null` where there is no one winner. */
  readonly winner: MethodEntry | null;
  readonly isCovered: boolean;
  readonly methods: readonly (MethodEntry & {
    readonly fate: Fate["fate"];
    readonly reason: string;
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
    ...(withGrids && { grids: plan.rankings.flatMap((ranking) => gridsOf(plan, ranking)) }),
  }));
  return { diagnostics, generics };
}

export function which(project: Project, disk: Disk, text: string): Explanation {
  const { generic, outputs, types: written } = parseCall(text);
  const first = build(project, disk, { types: written, disk, imports: undefined });
  planNamed(generic, first.plans, first.diagnostics);
  const { plans, diagnostics, analysis } = build(project, disk, {
    types: written,
    disk,
    imports: first.analysis.probed?.imports,
  });
  const plan = planNamed(generic, plans, diagnostics);
  const types = analysis.probed?.types() ?? [];
  const resolution = resolveCall(plan, types, outputs);
  const [winner, tied] = resolution.winners;
  return {
    diagnostics,
    call: text.trim(),
    winner: winner && !tied ? entryOf(winner.method) : null,
    isCovered: resolution.isCovered,
    methods: plan.methods.map((method) => {
      const fate = fateOf(method, plan, types, outputs, resolution);
      return { ...entryOf(method), fate: fate.fate, reason: describeFate(fate, method, types) };
    }),
  };
}

/** The methods that the call at an offset can reach; none if no generic is called there. */
export type CallFinder = (offset: number) => Method[];

/** Reads a file's calls against `sections`, the generated module as an earlier build made it. */
export function callsIn(
  file: string,
  project: Project,
  disk: Disk,
  sections: readonly string[],
): CallFinder {
  const files = new Map([
    [file, undefined],
    [project.module, sections.join("\n\n")],
  ]);
  const { plans, analysis, origins } = build(project, disk, {
    types: [],
    disk,
    imports: "",
    files,
  });
  return (offset) => {
    const call = analysis.probed?.callAt(file, offset);
    const plan = plans.find(({ generic }) => generic.name === call?.generic);
    if (!call || !plan) return [];
    // A dependency's closed dispatcher does not see the methods that others add.
    const isWholeTable =
      call.origin === origins.own ||
      plan.generic.contract?.isOpen ||
      plan.methods.every((method) => method.package === call.origin.packageName);
    return isWholeTable ? reachableMethods(plan, call.types, call.outputs) : [];
  };
}

function planNamed(name: string, plans: readonly Plan[], diagnostics: readonly Diagnostic[]): Plan {
  const plan = plans.find(({ generic }) => generic.name === name);
  if (plan) return plan;
  throw new Halt(
    ...diagnostics,
    unknownGeneric(
      name,
      plans.map(({ generic }) => generic.name),
    ),
  );
}

function gridsOf(plan: Plan, ranking: Ranking): Grid[] {
  const axes = axesOf(plan, ranking);
  const columns = axes.at(-1);
  if (!columns || ranking.arity.rest) return [];
  if (axes.reduce((cells, { length }) => cells * length, 1) > MAX_CELLS) return [];
  const counts = new Set(
    ranking.rows.map(({ method }) =>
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

import { type Analysis, analyze, type Inference } from "../analyzer/analyze.js";
import { findOrigins, type Origins } from "../analyzer/packages/origins.js";
import type { Probe } from "../analyzer/probe.js";
import { type Diagnostic, Halt, tidy } from "../diagnostics/diagnostic.js";
import { describeFinding } from "../diagnostics/dispatch-messages.js";
import { LIMITS } from "../diagnostics/limits.js";
import * as messages from "../diagnostics/source-messages.js";
import { BudgetExceeded } from "../dispatch/budget.js";
import { type Plan, planGeneric } from "../dispatch/plan.js";
import { writeModule, type WrittenModule } from "../emit/module.js";
import type { Disk } from "../project/disk.js";
import type { Project } from "../project/project.js";
import { ResultHistory } from "./inference.js";

/** A project's generated module before formatting, and all that was learnt on the way. */
export interface Build {
  readonly sections: readonly string[];
  readonly diagnostics: readonly Diagnostic[];
  readonly plans: readonly Plan[];
  readonly analysis: Analysis;
  readonly origins: Origins;
}

interface Round {
  readonly analysis: Analysis;
  readonly plans: readonly Plan[];
  readonly module: WrittenModule;
  readonly text: string;
  readonly limits: readonly Diagnostic[];
}

const EMPTY_MODULE = "export {};";

/**
 * Sources → methods → plans → text. The generated file on disk is never read, so its state cannot
 * show in the result.
 */
export function build(project: Project, disk: Disk, probe?: Probe): Build {
  try {
    return buildAmong(project, disk, new Map(), probe);
  } catch (fault) {
    const isOverflow = fault instanceof RangeError && fault.message.includes("call stack");
    throw isOverflow ? new Halt(messages.tooDeepToRead()) : fault;
  }
}

/** `modules` holds the generated text of each project met so far, this one's neighbours included. */
function buildAmong(
  project: Project,
  disk: Disk,
  modules: Map<string, string>,
  probe?: Probe,
): Build {
  const origins = findOrigins(project, disk);
  const neighbours = new Map(
    origins.others.flatMap(({ sources }) =>
      sources ? [[sources.project.module, sources.project] as const] : [],
    ),
  );
  const generatedText = (file: string): string | undefined => {
    const neighbour = neighbours.get(file);
    if (neighbour && !modules.has(file)) buildAmong(neighbour, disk, modules);
    return modules.get(file);
  };
  const round = (inference: Inference): Round => {
    const result = runRound(origins, analyze(origins, generatedText, inference, probe));
    modules.set(project.module, result.text);
    return result;
  };

  modules.set(project.module, EMPTY_MODULE);
  let last = round("unknown-yet");
  const history = new ResultHistory();
  let inference: Inference = "provisional";
  while (last.analysis.dependsOnOutput && history.unsettled.length === 0) {
    const previous = last.text;
    last = round(inference);
    history.record(last.analysis.generics);
    if (last.text !== previous) continue;
    if (inference === "final" || !last.analysis.hasPostponed) break;
    inference = "final";
  }

  const { analysis, plans, module, limits } = last;
  const diagnostics = tidy([
    ...analysis.diagnostics,
    ...limits,
    ...history.unsettled.map(({ place, name }) => messages.uninferredResult(place, name)),
    ...plans.flatMap(({ generic, findings }) =>
      findings.map((each) => describeFinding(generic.name, each)),
    ),
    ...[...module.hidden].map(([reference, generic]) => messages.notExported(reference, generic)),
    ...analysis.checkLoading(module.loadedFiles),
  ]);
  return { sections: module.sections, diagnostics, plans, analysis, origins };
}

function runRound(origins: Origins, analysis: Analysis): Round {
  const limits: Diagnostic[] = [];
  const plans = analysis.generics.flatMap((generic) => {
    try {
      return [planGeneric(generic, LIMITS.analysisSteps)];
    } catch (fault) {
      if (!(fault instanceof BudgetExceeded)) throw fault;
      limits.push(
        messages.pastLimit((generic.contract ?? generic.methods[0])?.place, "analysisSteps"),
      );
      return [];
    }
  });
  const module = writeModule(plans, {
    packageName: origins.own.packageName,
    file: origins.own.sources.project.module,
    carried: origins.carriesMethods ? { guards: analysis.guards } : undefined,
  });
  return { analysis, plans, module, text: module.sections.join("\n\n"), limits };
}

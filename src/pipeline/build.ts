import { type Analysis, analyze, type Inference } from "../analyzer/analyze.js";
import { findOrigins, type Origins } from "../analyzer/packages/origins.js";
import { findLoadedPeers } from "../analyzer/packages/publishing.js";
import type { Probe } from "../analyzer/probes/probe.js";
import { type Diagnostic, Halt, tidy } from "../diagnostics/diagnostic.js";
import { describeFindings } from "../diagnostics/messages/methods/findings.js";
import { notExported } from "../diagnostics/messages/packages.js";
import { tooDeepToRead, uninferredResult } from "../diagnostics/messages/sources.js";
import type { Plan } from "../dispatch/plan.js";
import { moduleWriter } from "../emit/module/module.js";
import type { WrittenFile } from "../emit/module/split.js";
import { Disk } from "../project/disk.js";
import type { Project } from "../project/project.js";
import { untilTypesSettle } from "./steps/inference.js";
import { withLateMerges } from "./steps/late-merges.js";
import { checkLoading, layOut, moduleSettings } from "./steps/layout.js";
import { GeneratedModules } from "./steps/neighbours.js";
import { planGenerics } from "./steps/planning.js";

/** A project's generated module before formatting, and all that was learnt on the way. */
export interface Build {
  /** All generics as one module, which is what the analysis sees even where they are split. */
  readonly sections: readonly string[];
  readonly files: readonly WrittenFile[];
  readonly diagnostics: readonly Diagnostic[];
  readonly plans: readonly Plan[];
  readonly analysis: Analysis;
  readonly origins: Origins;
  /** Analyses again with more files, against the finished module, and plans nothing. */
  readonly reanalyze: (probe: Probe) => Analysis;
}

/** Called with a generic's text as soon as that is likely to be final, so that formatting can start. */
type OnSection = (section: string) => void;

/** The generated file on disk is never read, so its state cannot show in the result. */
export function build(project: Project, disk: Disk, probe?: Probe, onSection?: OnSection): Build {
  try {
    return runSteps(project, disk, new GeneratedModules(), probe, onSection);
  } catch (fault) {
    const isOverflow = fault instanceof RangeError && fault.message.includes("call stack");
    throw isOverflow ? new Halt(tooDeepToRead()) : fault;
  }
}

function runSteps(
  project: Project,
  disk: Disk,
  modules: GeneratedModules,
  probe?: Probe,
  onSection?: OnSection,
): Build {
  // Find the project's files, and the packages that have methods to give.
  const origins = findOrigins(project, disk);

  // A neighbouring project's generated module is built when an import first leads to it.
  const generatedText = modules.reader(origins, disk, (other) => runSteps(other, disk, modules));

  // Packages that only untagged files import may merge into the methods' types.
  const built = withLateMerges((seesLateMerges) =>
    buildModule(origins, modules, onSection, (inference, further = probe) =>
      analyze(origins, generatedText, inference, further, seesLateMerges),
    ),
  );

  // Take out what the author has accepted, and fit the advice to what the reader can edit.
  return { ...built, diagnostics: tidy(built.analysis.review(built.diagnostics)) };
}

function buildModule(
  origins: Origins,
  modules: GeneratedModules,
  onSection: OnSection | undefined,
  analyzeAs: (inference: Inference, probe?: Probe) => Analysis,
): Build {
  const { project } = origins.own.sources;

  // A method's return type may depend on the generated module, so these steps can repeat.
  const { last, unsettled } = untilTypesSettle((inference) => {
    // Read the tags and types into plain data.
    const analysis = analyzeAs(inference);

    // Rank and check each generic's methods, choose its overloads and branches, and write them.
    const writer = moduleWriter(analysis.generics, moduleSettings(origins, analysis));
    const { plans, limits } = planGenerics(analysis.generics, project.trustTypes, (plan) => {
      const section = writer.add(plan);
      if (!analysis.dependsOnOutput) onSection?.(section);
    });

    // The next round compiles against this text.
    const module = writer.finish();
    return { analysis, plans, limits, module, text: modules.record(project, module) };
  });

  // Give each generic a file of its own, if the project asks for that.
  const { analysis, plans, module, limits } = last;
  const files = layOut(module, plans, origins, analysis);

  // Gather what every step found wrong.
  const diagnostics = tidy([
    ...origins.diagnostics,
    ...analysis.diagnostics,
    ...limits,
    ...unsettled.map(({ place, name }) => uninferredResult(place, name)),
    ...describeFindings(plans, analysis.advisor),
    ...[...module.hidden].map(([reference, generic]) =>
      notExported(reference, analysis.advisor, generic),
    ),
    ...findLoadedPeers(module.loadedFiles, origins),
    ...checkLoading(files, project.module, analysis),
  ]);

  const reanalyze = (further: Probe): Analysis => analyzeAs("final", further);
  return { sections: module.sections, files, diagnostics, plans, analysis, origins, reanalyze };
}

import { ts } from "ts-morph";
import type { Advisor } from "../diagnostics/advisor.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { Generic, GuardFunction } from "../dispatch/model/generic.js";
import { GENERATED_MARK } from "../project/output-file.js";
import { isInstalled } from "../project/paths.js";
import { once } from "../util/memo.js";
import { advisorOf } from "./advice/advisor.js";
import { review } from "./advice/review.js";
import { filesWithLookalikes } from "./classes/lookalike-files.js";
import { findDeclarations } from "./declarations.js";
import type { Declared } from "./declared.js";
import { groupGenerics } from "./generics.js";
import { Merges } from "./kinds/merges.js";
import { filesMergingInto } from "./kinds/merging-files.js";
import { findLints } from "./lints/lints.js";
import { findBrokenLoads, importersOf } from "./loading/import-cycles.js";
import { References } from "./names/references.js";
import { isUnresolved } from "./names/symbols.js";
import { TypeWriter } from "./names/type-text.js";
import { extensionOf } from "./packages/extension.js";
import type { Origins } from "./packages/origins.js";
import { type Probe, type Probed, probeFiles, readProbe } from "./probes/probe.js";
import { loadProgram } from "./program/load.js";
import { isLibFile } from "./program/source-files.js";
import { ArgumentTypes } from "./types/argument-types.js";
import { readGuards } from "./types/guards.js";

/**
 * The round of type inference. Return types that depend on the generated module are a least fixed
 * point: they start as `never`, and the analysis repeats until nothing changes.
 */
export type Inference = "unknown-yet" | "provisional" | "final";

export interface Analysis {
  /** Everything that is tagged. */
  readonly declarations: readonly Declared[];
  readonly generics: readonly Generic[];
  readonly guards: readonly GuardFunction[];
  /** Grows while the generics are planned, since types are read on demand. */
  readonly diagnostics: readonly Diagnostic[];
  /** Whether a signature may depend on the generated module. */
  readonly dependsOnOutput: boolean;
  /** Whether some return type was put off as `never`. */
  readonly hasPostponed: boolean;
  /** Whether it saw declaration merging into its types that only untagged files import. */
  readonly hasLateMerges: boolean;
  readonly advisor: Advisor;
  /** Applies `@allow` to all of a run's diagnostics, and fits their advice to where they lie. */
  readonly review: (diagnostics: readonly Diagnostic[]) => Diagnostic[];
  /** Finds the top-level code that an import cycle through the generated module would break. */
  readonly checkLoading: (
    imported: readonly string[],
    parts?: ReadonlyMap<string, readonly string[]>,
  ) => Diagnostic[];
  /** What the probe found, if there was one. */
  readonly probed: Probed | undefined;
}

/** The further files that a project's first analysis showed to be worth parsing. */
const furtherFiles = new WeakMap<Origins, Record<"lookalikes" | "merging", readonly string[]>>();

export function analyze(
  origins: Origins,
  generatedText: (file: string) => string | undefined,
  inference: Inference,
  probe: Probe | undefined,
  seesLateMerges = true,
): Analysis {
  const diagnostics: Diagnostic[] = [];
  const report = (diagnostic: Diagnostic): void => void diagnostics.push(diagnostic);
  const { module: out } = origins.own.sources.project;
  const extraFiles = new Map(probe ? probeFiles(probe, origins) : []);
  const further = furtherFiles.get(origins);
  const merging = (seesLateMerges && further?.merging) || [];
  for (const file of [...(further?.lookalikes ?? []), ...merging])
    if (!extraFiles.has(file)) extraFiles.set(file, undefined);
  if (extraFiles.has(out)) extraFiles.set(out, marked(extraFiles.get(out)));
  const loaded = loadProgram(origins, (file) => marked(generatedText(file)), extraFiles);
  const { program, checker } = loaded;
  const references = new References(loaded, origins, report);
  const declarations = findDeclarations({ loaded, origins, references, report });
  findLints(declarations, origins, loaded).forEach(report);
  const guards = readGuards(declarations, checker, report);
  const filesWithClasses = (): ts.SourceFile[] =>
    program
      .getSourceFiles()
      .filter(
        ({ fileName }) =>
          !isLibFile(fileName) &&
          (!isInstalled(fileName, origins.own.sources.project.directory) ||
            references.packageAround(fileName)),
      );
  const merges = new Merges(loaded, references, declarations);
  const types = new ArgumentTypes(checker, references, guards, filesWithClasses, merges.open);

  const importers = once(() => importersOf(out, loaded));
  let infersFromOutput = false;
  let hasPostponed = false;
  const inferredResult = ({ place, signature }: Declared): ts.Type => {
    if (!importers().has(place.file)) return signature.getReturnType();
    infersFromOutput = true;
    const type = inference === "unknown-yet" ? undefined : signature.getReturnType();
    // A value of type `never` has no members, so using one gives `any` for now.
    const isAny = type && (isUnresolved(type) || type === checker.getAnyType());
    if (type && (inference === "final" || !isAny)) return type;
    hasPostponed = true;
    return checker.getNeverType();
  };

  const writer = new TypeWriter(checker, references);
  const context = { checker, types, writer, inferredResult, references };
  const generics = groupGenerics(
    declarations,
    context,
    extensionOf(origins, loaded, references, report),
    report,
  ).map((generic) => ({ ...generic, addedKinds: merges.addedKinds(generic.name, types) }));
  if (!further) {
    const unparsed = [origins.own, ...origins.others].flatMap(
      ({ sources }) => sources?.survey.unparsedClasses ?? [],
    );
    const originals = unparsed.length > 0 ? types.originals() : [];
    const found = {
      lookalikes: filesWithLookalikes(unparsed, originals, origins.resolver.host.readFile),
      merging: filesMergingInto(merges.foreignInterfaces(), loaded),
    };
    furtherFiles.set(origins, found);
    if ([...found.lookalikes, ...found.merging].some((file) => !program.getSourceFile(file)))
      return analyze(origins, generatedText, inference, probe);
  }
  // A constant that holds a generic is no function until the generated module has been written.
  const isUnresolvedInCycle = ({ code, file = "" }: Diagnostic): boolean =>
    (code === "unresolved-type" || code === "bad-tag") && importers().has(file);
  const isComputedInCycle = (declared: Declared): boolean =>
    (!isWrittenOut(declared) || declared.symmetry?.adapter !== undefined) &&
    importers().has(declared.place.file);
  return {
    declarations,
    generics,
    guards: guards.map(({ declared }) => ({
      name: declared.name,
      package: declared.package,
      reference: declared.reference,
      overload: declared.overload[0],
    })),
    diagnostics,
    dependsOnOutput:
      infersFromOutput ||
      diagnostics.some(isUnresolvedInCycle) ||
      declarations.some(isComputedInCycle),
    hasPostponed,
    hasLateMerges: merging.length > 0,
    advisor: advisorOf(loaded, references, declarations),
    review: (all) => review(all, declarations, loaded),
    checkLoading: (imported, parts) =>
      findBrokenLoads(imported, parts ?? new Map(), { loaded, declarations, generics }),
    probed: probe && readProbe(probe, { origins, loaded, types, references }),
  };
}

/** Whether a function's signature stands at its tag, rather than coming from some expression. */
function isWrittenOut({ symbol, signature: { declaration } }: Declared): boolean {
  const isOwn = (node: ts.Node): boolean =>
    symbol.declarations?.some((each) => each === node) === true &&
    (!ts.isVariableDeclaration(node) || node.initializer === declaration);
  return ts.findAncestor(declaration, isOwn) !== undefined;
}

/** Adds the header that marks a module as generated, which text in memory does not have yet. */
function marked(text: string | undefined): string | undefined {
  return text && `${GENERATED_MARK}\n${text}`;
}

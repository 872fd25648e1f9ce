import path from "node:path";
import { type Disk, spellingOnDisk } from "../../project/disk.js";
import { fileMatcher } from "../../project/globs.js";
import { isGeneratedText } from "../../project/output-file.js";
import { partsFolderOf } from "../../project/parts.js";
import { childOf, isInside, isInstalled, toPath } from "../../project/paths.js";
import { declarationsOf, type Project, stemOf } from "../../project/project.js";
import { MAY_HOLD_TAGS } from "../tags/comment.js";
import { type Ending, endingOf, writtenByHand } from "./endings.js";
import { type Outline, outlineOf } from "./outline.js";
import type { Resolver } from "./resolver.js";
import { distinctModules } from "./same-module.js";
import type { Config } from "./tsconfig.js";

/** What a quick scan of a project's files shows. Only a few of them then need parsing. */
export interface Survey {
  readonly files: readonly string[];
  readonly tagged: readonly string[];
  /** Files that may declare globals or add to other modules. */
  readonly ambient: readonly string[];
  /** Files that may declare a subclass or an implementation of an interface. */
  readonly deriving: readonly string[];
  /** Files that may declare a class, if they are few enough to parse for look-alikes. */
  readonly withClasses: readonly string[];
  /** The same files where they are too many, and only likely ones get parsed. */
  readonly unparsedClasses: readonly string[];
  readonly declaresGeneric: boolean;
  /** False where the tagged files are all CommonJS. */
  readonly usesModuleSyntax: boolean;
  readonly importsGenerated: boolean;
  readonly exportsGenerated: boolean;
  /** The files that mention each package or alias in an import. */
  readonly importers: ReadonlyMap<string, readonly string[]>;
  /** How many of the relative imports between hand-written files end in each way. */
  readonly endings: Readonly<Record<Ending, number>>;
}

const CLASS = /\bclass\s+[^\s{]*\s*(\{|<|extends\b|implements\b)/;
const MAX_CLASS_FILES = 200;
const DERIVED_CLASS = /\bclass\b[^{};]*\b(extends|implements)\b/;
const SOURCE = /\.([cm]?ts|tsx)$/;

/** All that a survey takes from one file's text. */
interface Facts extends Outline {
  readonly mayHaveClass: boolean;
  readonly mayHaveSubclass: boolean;
  readonly mayHaveTags: boolean;
  readonly mayHaveContract: boolean;
}

export function factsOf(file: string, text: string): Facts | undefined {
  if (isGeneratedText(text)) return undefined;
  return {
    ...outlineOf(file, text),
    mayHaveClass: CLASS.test(text),
    mayHaveSubclass: DERIVED_CLASS.test(text),
    // Unmarked UTF-16 has a zero between the letters; it is let through to be reported.
    mayHaveTags: MAY_HOLD_TAGS.test(text.includes("\0") ? text.replaceAll("\0", "") : text),
    mayHaveContract: text.includes("@generic"),
  };
}

export function surveyFiles(
  project: Project,
  config: Config,
  resolver: Resolver,
  disk: Disk,
): Survey {
  const isIncluded = project.include && fileMatcher(project.globBase, project.include);
  const isExcluded = project.exclude.length > 0 && fileMatcher(project.globBase, project.exclude);
  // The names of files come from listings, but those of folders may come from `include`.
  const listed = config.files
    .map((file) => childOf(spellingOnDisk(path.dirname(file), disk), path.basename(file)))
    .filter((file) => !resolver.isPart(file));
  const files = new Set(listed);
  const stems = new Set(listed.map(stemOf));
  const isByHand = writtenByHand(project, config, disk);
  const byHand = new Set(listed.filter(isByHand).map(stemOf));
  const generatedStem = stemOf(project.module);
  /** Stands for the module of any one generic. */
  const partsStem = `${generatedStem}/*`;
  const isOwnPart = (file: string): boolean => isInside(file, partsFolderOf(project.module));
  const aliases = Object.keys(config.options.paths ?? {}).map((key) => key.replace(/\*.*/, ""));
  const { baseUrl } = config.options;
  const outputs = [project.module, project.out, declarationsOf(project.out)];
  const imported = new Set<string | undefined>();
  const survey = {
    tagged: [] as string[],
    ambient: [] as string[],
    deriving: [] as string[],
    withClasses: [] as string[],
    declaresGeneric: false,
    usesModuleSyntax: project.packageJson?.fields.type === "module",
    importsGenerated: false,
    exportsGenerated: false,
    importers: new Map<string, string[]>(),
    endings: { ts: 0, js: 0, none: 0 },
  };

  const mayBeOwn = (specifier: string): boolean => {
    if (["#", ...aliases].some((alias) => specifier.startsWith(alias))) return true;
    if (baseUrl === undefined) return false;
    const first = stemOf(toPath(baseUrl, specifier.replace(/\/.*/, "")));
    return (
      `${generatedStem}/`.startsWith(`${first}/`) ||
      disk.isDirectory(first) ||
      disk.entries(toPath(baseUrl)).files.some((name) => stemOf(name) === path.basename(first))
    );
  };

  /** Resolves an import to a path without extension, and adds the file if the tsconfig omits it. */
  const follow = (specifier: string, from: string): string | undefined => {
    if (specifier.startsWith(".")) {
      const stem = stemOf(toPath(from, "..", specifier));
      const isKnown = stem === generatedStem || stems.has(stem) || stems.has(`${stem}/index`);
      if (isKnown) return stem;
    } else if (!mayBeOwn(specifier)) {
      return undefined;
    }
    const mode = resolver.formatOf(from, config.options);
    const file = resolver.resolve(specifier, from, config.options, mode)?.resolvedFileName;
    if (file !== undefined && resolver.isPart(file)) return isOwnPart(file) ? partsStem : undefined;
    if (
      file === undefined ||
      isInstalled(file, project.directory) ||
      !isInside(file, project.globBase)
    )
      return undefined;
    if (SOURCE.test(file) || (config.options.allowJs && stemOf(file) !== file)) files.add(file);
    stems.add(stemOf(file));
    if (files.has(file) && isByHand(file)) byHand.add(stemOf(file));
    return stemOf(file);
  };

  for (const file of files) {
    if (outputs.includes(file) || file.endsWith(".json")) continue;
    const text = disk.readText(file);
    const facts = text === undefined ? undefined : factsOf(file, text);
    if (!facts) continue;
    const { imports, isModule, augments } = facts;
    for (const { specifier, exportsAll } of imports) {
      const stem = follow(specifier, file);
      imported.add(stem);
      if (!specifier.startsWith(".") && byHand.has(stemOf(file))) {
        const importers = survey.importers.get(specifier) ?? [];
        if (importers.at(-1) !== file) importers.push(file);
        survey.importers.set(specifier, importers);
      }
      const isGenerated = stem === generatedStem || stem === partsStem;
      const isVoter = isGenerated || byHand.has(stem ?? "") || byHand.has(`${stem}/index`);
      if (isVoter && specifier.startsWith(".") && byHand.has(stemOf(file)))
        survey.endings[endingOf(specifier)]++;
      survey.importsGenerated ||= isGenerated;
      survey.exportsGenerated ||= stem === generatedStem && exportsAll;
    }
    if (!isModule || augments) survey.ambient.push(file);
    if (isIncluded?.(file) === false || (isExcluded && isExcluded(file))) continue;
    if (facts.mayHaveClass) survey.withClasses.push(file);
    if (facts.mayHaveSubclass) survey.deriving.push(file);
    if (!facts.mayHaveTags) continue;
    survey.tagged.push(file);
    survey.usesModuleSyntax ||= isModule;
    survey.declaresGeneric ||= facts.mayHaveContract;
  }
  const [withClasses, unparsedClasses] =
    survey.withClasses.length > MAX_CLASS_FILES
      ? [[], survey.withClasses]
      : [survey.withClasses, []];
  const tagged = distinctModules(survey.tagged, { stems, imported }, config.options, disk);
  return { ...survey, tagged, withClasses, unparsedClasses, files: [...files] };
}

import path from "node:path";
import { ts } from "ts-morph";
import { Halt } from "../../diagnostics/diagnostic.js";
import { CARRIED_PREFIX } from "../../dispatch/model/manifest.js";
import { type Dependency, findDependencies } from "../../project/dependencies.js";
import { type Disk, isInside, toPath } from "../../project/disk.js";
import { directoriesBelow } from "../../project/globs.js";
import { hasOptIn } from "../../project/options.js";
import { isRecord } from "../../project/package-json.js";
import { DEFAULT_OUTPUT, locateProject, type Project, stemOf } from "../../project/project.js";
import { uniqueBy } from "../../util/lists.js";
import { Resolver } from "../program/resolver.js";
import { type Survey, surveyFiles } from "../program/survey.js";
import { type Config, configOf } from "../program/tsconfig.js";
import { MAY_HOLD_TAGS } from "../tags/comment.js";
import { oneBuildOf } from "./builds.js";
import { entrySpecifiers, entryTargets, namesAsEntry, scriptOf } from "./entry-points.js";

export interface Sources {
  readonly project: Project;
  readonly config: Config;
  readonly survey: Survey;
}

export interface Entry {
  readonly specifier: string;
  readonly file: string;
  /** True for a file that can be imported only because its package has no `exports` map. */
  readonly isDeep: boolean;
}

/** A project or package that methods are gathered from. */
export interface Origin {
  readonly packageName: string;
  /** Set where its code is imported by name; without it, by relative path. */
  readonly dependency: Dependency | undefined;
  /** Set where it is read from its sources rather than from its `.d.ts` files. */
  readonly sources: Sources | undefined;
  readonly tagged: readonly string[];
  /** Its own generated module, or the files that it was bundled into. */
  readonly generated: readonly string[];
  readonly entries: readonly Entry[];
}

export interface Origins {
  readonly own: Origin & { readonly sources: Sources };
  readonly others: readonly Origin[];
  readonly resolver: Resolver;
  /** How the generated module's imports are resolved. */
  readonly mode: ts.ResolutionMode;
  /** Whether the project is a package that others can gather methods from. */
  readonly isLibrary: boolean;
  /** Whether it exports its generated module, which must then carry what dependents need. */
  readonly carriesMethods: boolean;
}

interface Neighbour {
  readonly project: Project;
  readonly config: Config;
  readonly dependency: Dependency | undefined;
}

const DECLARATION = /\.d\.[cm]?ts$/;
const TYPESCRIPT = /\.[cm]?tsx?$/;
const MANIFEST = `type ${CARRIED_PREFIX}`;

export function findOrigins(project: Project, disk: Disk): Origins {
  const config = configOf(project, disk);
  const referenced = referencedProjects(project, config, disk);
  const isOtherPackage = ({ packageJson }: Project): boolean =>
    packageJson?.name !== undefined && packageJson.directory !== project.packageJson?.directory;
  const names = referenced.flatMap((each) =>
    isOtherPackage(each.project) ? (each.project.packageJson?.name ?? []) : [],
  );
  const dependencies = findDependencies(project, names, disk);
  const resolver = new Resolver(disk, dependencies);
  resolver.expect(project.module);

  const neighbours = neighboursOf(project, referenced, dependencies, disk);
  for (const each of neighbours) {
    resolver.addNeighbour(
      each.dependency?.packageJson.directory ?? each.config.directory,
      each.config,
    );
    resolver.expect(each.project.module);
  }
  const mode = resolver.formatOf(project.module, config.options);
  /** `scripts` are the package's JavaScript files, built or yet to be. */
  const entriesOf = (
    dependency: Dependency,
    files: readonly string[],
    scripts: readonly string[],
  ): Entry[] => {
    const { directory, fields } = dependency.packageJson;
    const entry = (specifier: string, isDeep: boolean): Entry[] => {
      const file = resolver.resolve(
        specifier,
        project.module,
        config.options,
        mode,
      )?.resolvedFileName;
      const isOwn = file !== undefined && isInside(file, directory);
      return isOwn && /\.[cm]?tsx?$|\.[cm]?js$/.test(file) ? [{ specifier, file, isDeep }] : [];
    };
    const deep = fields.exports === undefined ? scripts : [];
    const entries = [
      ...entrySpecifiers(dependency, files).flatMap((specifier) => entry(specifier, false)),
      ...deep.flatMap((file) =>
        entry(`${dependency.name}/${path.posix.relative(directory, file)}`, true),
      ),
    ];
    return uniqueBy(entries, ({ file }) => file);
  };

  const fromSources = ({ project: each, config: its, dependency }: Neighbour): Origins["own"] => {
    const survey = surveyFiles(each, its, resolver, disk);
    const mayContribute =
      survey.tagged.length > 0 || survey.importsGenerated || hasOptIn(each.packageJson);
    const files = [
      ...(mayContribute ? survey.files.filter((file) => file !== each.module) : []),
      ...(survey.importsGenerated || hasOptIn(each.packageJson) ? [each.module] : []),
    ];
    const entries = dependency
      ? entriesOf(
          dependency,
          files,
          files.map((file) => builtFrom(file, its)),
        )
      : [];
    // Whether the file is on the disk must make no difference.
    const generates =
      each.module !== project.module &&
      (survey.importsGenerated ||
        entries.some(({ file, isDeep }) => file === each.module && !isDeep));
    return {
      packageName: each.packageJson?.name ?? "this project",
      dependency,
      sources: { project: each, config: its, survey },
      tagged: survey.tagged,
      generated: generates ? [each.module] : [],
      entries,
    };
  };

  const fromDeclarations = (dependency: Dependency): Origin => {
    const { directory, name, fields } = dependency.packageJson;
    const everything = directoriesBelow(directory, Infinity, disk).flatMap((folder) =>
      disk.entries(folder).files.map((file) => `${folder}/${file}`),
    );
    const declarations = everything.filter((file) => DECLARATION.test(file));
    const main = entriesOf(dependency, declarations, [])[0]?.file;
    const shipsSources = main !== undefined && TYPESCRIPT.test(main) && !DECLARATION.test(main);
    const files = shipsSources
      ? everything.filter((file) => TYPESCRIPT.test(file) && !DECLARATION.test(file))
      : oneBuildOf(declarations, directory, main);
    const { out } = isRecord(fields.dispatchgen) ? fields.dispatchgen : {};
    const stem = path.basename(stemOf(typeof out === "string" ? out : DEFAULT_OUTPUT));
    const isNamedSo = (file: string): boolean => path.basename(stemOf(file)) === stem;
    const textOf = (file: string): string => disk.readText(file) ?? "";
    return {
      packageName: name ?? dependency.name,
      dependency,
      sources: undefined,
      tagged: files.filter((file) => !isNamedSo(file) && MAY_HOLD_TAGS.test(textOf(file))),
      generated: files.filter((file) => isNamedSo(file) || textOf(file).includes(MANIFEST)),
      entries: entriesOf(
        dependency,
        files,
        files.map(scriptOf).filter((file) => disk.isFile(file)),
      ),
    };
  };

  // A package whose entry points lead to no source is only what it has built.
  const withSources = neighbours
    .map(fromSources)
    .filter(({ entries }) => !entries[0] || !DECLARATION.test(entries[0].file));
  const built = dependencies.filter(
    (each) => !withSources.some(({ dependency }) => dependency === each),
  );
  const own = fromSources({ project, config, dependency: undefined });
  const { packageJson } = project;
  return {
    own,
    isLibrary:
      hasOptIn(packageJson) && packageJson !== undefined && entryTargets(packageJson).length > 0,
    carriesMethods:
      own.sources.survey.exportsGenerated ||
      (packageJson !== undefined && namesAsEntry(packageJson, project.module)),
    others: [...withSources, ...built.map(fromDeclarations)],
    resolver,
    mode,
  };
}

/** Where the compiler puts a source file's JavaScript. */
function builtFrom(file: string, { options, directory, files }: Config): string {
  if (options.outDir === undefined || options.noEmit) return scriptOf(file);
  const sources = toPath(directory, "src");
  const isFlattened = !options.composite && files.every((each) => isInside(each, sources));
  const root = options.rootDir ?? (isFlattened ? sources : directory);
  return scriptOf(toPath(options.outDir, path.posix.relative(root, file)));
}

function referencedProjects(project: Project, config: Config, disk: Disk): Neighbour[] {
  const found: Neighbour[] = [];
  const files = new Set(config.references);
  for (const file of files) {
    if (file === project.tsconfig) continue;
    const each = locateProject(path.dirname(file), { project: file }, disk);
    const its = configOf(each, disk);
    found.push({ project: each, config: its, dependency: undefined });
    for (const next of its.references) files.add(next);
  }
  return found;
}

function neighboursOf(
  project: Project,
  referenced: readonly Neighbour[],
  dependencies: readonly Dependency[],
  disk: Disk,
): Neighbour[] {
  const references = referenced
    .filter((each) => !project.packages.includes(`!${each.project.packageJson?.name}`))
    .map((each) => ({
      ...each,
      dependency: dependencies.find(
        ({ packageJson }) => packageJson.directory === each.project.packageJson?.directory,
      ),
    }));
  const linked = dependencies
    .filter((each) => each.isLinked && !references.some(({ dependency }) => dependency === each))
    .flatMap((dependency) => {
      try {
        const each = locateProject(dependency.packageJson.directory, {}, disk);
        const config = configOf(each, disk);
        const hasSources = config.files.some((file) => !DECLARATION.test(file));
        return hasSources ? [{ project: each, config, dependency }] : [];
      } catch (fault) {
        // A package that never asked for dispatchgen need not have a tsconfig that we can read.
        if (fault instanceof Halt && !hasOptIn(dependency.packageJson)) return [];
        throw fault;
      }
    });
  return [...references, ...linked];
}

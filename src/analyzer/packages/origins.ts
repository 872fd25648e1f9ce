import path from "node:path";
import { ts } from "ts-morph";
import { Halt } from "../../diagnostics/diagnostic.js";
import { uniqueBy } from "../../dispatch/lists.js";
import { type Dependency, findDependencies } from "../../project/dependencies.js";
import { type Disk, isInside } from "../../project/disk.js";
import { directoriesBelow } from "../../project/globs.js";
import { hasOptIn } from "../../project/options.js";
import { isRecord } from "../../project/package-json.js";
import { DEFAULT_OUTPUT, locateProject, type Project, stemOf } from "../../project/project.js";
import { Resolver } from "../program/resolver.js";
import { type Survey, surveyFiles } from "../program/survey.js";
import { type Config, configOf } from "../program/tsconfig.js";
import { MAY_HOLD_TAGS } from "../tags/comment.js";
import { entrySpecifiers, entryTargets, namesAsEntry } from "./entry-points.js";

export interface Sources {
  readonly project: Project;
  readonly config: Config;
  readonly survey: Survey;
}

export interface Entry {
  readonly specifier: string;
  readonly file: string;
}

/** A project or package that methods are gathered from. */
export interface Origin {
  readonly packageName: string;
  /** Set where its code is imported by name; without it, by relative path. */
  readonly dependency: Dependency | undefined;
  /** Set where it is read from its sources rather than from its `.d.ts` files. */
  readonly sources: Sources | undefined;
  readonly tagged: readonly string[];
  /** Its own generated module, if it has one. */
  readonly generated: string | undefined;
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
  const entriesOf = (dependency: Dependency, files: readonly string[]): Entry[] => {
    const entries = entrySpecifiers(dependency, files).flatMap((specifier) => {
      const file = resolver.resolve(
        specifier,
        project.module,
        config.options,
        mode,
      )?.resolvedFileName;
      const isOwn = file !== undefined && isInside(file, dependency.packageJson.directory);
      return isOwn && /\.[cm]?tsx?$|\.js$/.test(file) ? [{ specifier, file }] : [];
    });
    return uniqueBy(entries, ({ file }) => file);
  };

  const fromSources = ({ project: each, config: its, dependency }: Neighbour): Origins["own"] => {
    const survey = surveyFiles(each, its, resolver, disk);
    const generates =
      each.module !== project.module &&
      (survey.importsGenerated ||
        (each.packageJson !== undefined && namesAsEntry(each.packageJson, each.module)) ||
        disk.isFile(each.module));
    const generated = generates ? each.module : undefined;
    const offered = [...survey.tagged, ...(generates ? [each.module] : [])];
    return {
      packageName: each.packageJson?.name ?? "this project",
      dependency,
      sources: { project: each, config: its, survey },
      tagged: survey.tagged,
      generated,
      entries: dependency ? entriesOf(dependency, offered) : [],
    };
  };

  const fromDeclarations = (dependency: Dependency): Origin => {
    const { directory, name, fields } = dependency.packageJson;
    const files = directoriesBelow(directory, Infinity, disk).flatMap((folder) =>
      disk
        .entries(folder)
        .files.flatMap((file) => (DECLARATION.test(file) ? `${folder}/${file}` : [])),
    );
    const { out } = isRecord(fields.dispatchgen) ? fields.dispatchgen : {};
    const stem = path.basename(stemOf(typeof out === "string" ? out : DEFAULT_OUTPUT));
    const generated = files.filter((file) => path.basename(stemOf(file)) === stem);
    const tagged = files.filter(
      (file) => !generated.includes(file) && MAY_HOLD_TAGS.test(disk.readText(file) ?? ""),
    );
    return {
      packageName: name ?? dependency.name,
      dependency,
      sources: undefined,
      tagged,
      generated: generated[0],
      entries: entriesOf(dependency, [...tagged, ...generated]),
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

import path from "node:path";
import type { ts } from "ts-morph";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { Disk } from "../../project/disk.js";
import { hasOptIn } from "../../project/options.js";
import { type Dependency, findDependencies } from "../../project/packages/dependencies.js";
import { isDeclarationFile, toPath } from "../../project/paths.js";
import type { Project } from "../../project/project.js";
import { Resolver } from "../program/resolver.js";
import { type Survey, surveyFiles } from "../program/survey.js";
import { type Config, configOf } from "../program/tsconfig.js";
import { type Contents, readBuiltPackage } from "./built-package.js";
import { entriesOf, entryTargets, namesAsEntry, type Resolve, scriptOf } from "./entry-points.js";
import { type Neighbour, neighboursOf, referencedProjects } from "./neighbours.js";

export interface Sources {
  readonly project: Project;
  readonly config: Config;
  readonly survey: Survey;
}

/** A project or package that methods are gathered from. */
export interface Origin extends Contents {
  readonly packageName: string;
  /** Set where its code is imported by name; without it, by relative path. */
  readonly dependency: Dependency | undefined;
  /** Set where it is read from its sources rather than from its `.d.ts` files. */
  readonly sources: Sources | undefined;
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
  /** Warnings of dependencies whose methods could not be gathered. */
  readonly diagnostics: readonly Diagnostic[];
}

export function findOrigins(project: Project, disk: Disk): Origins {
  const diagnostics: Diagnostic[] = [];
  const report = (diagnostic: Diagnostic): void => void diagnostics.push(diagnostic);
  const config = configOf(project, disk);
  const referenced = referencedProjects(project, config, disk);
  const isOtherPackage = ({ packageJson }: Project): boolean =>
    packageJson?.name !== undefined && packageJson.directory !== project.packageJson?.directory;
  const names = referenced.flatMap((each) =>
    isOtherPackage(each.project) ? (each.project.packageJson?.name ?? []) : [],
  );
  const dependencies = findDependencies(project, names, disk, report);
  const resolver = new Resolver(disk, dependencies, project.directory);
  resolver.expect(project);

  const neighbours = neighboursOf(project, referenced, dependencies, disk);
  for (const each of neighbours) {
    resolver.addNeighbour(
      each.dependency?.packageJson.directory ?? each.config.directory,
      each.config,
    );
    resolver.expect(each.project);
  }
  const mode = resolver.formatOf(project.module, config.options);
  const resolve: Resolve = (specifier, from = project.module) =>
    resolver.resolve(specifier, from, config.options, mode)?.resolvedFileName;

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
          resolve,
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

  const fromDeclarations = (dependency: Dependency): Origin => ({
    packageName: dependency.packageJson.name ?? dependency.name,
    dependency,
    sources: undefined,
    ...readBuiltPackage(dependency, resolve, disk, report),
  });

  // A package whose entry points lead to no source is only what it has built.
  const withSources = neighbours
    .map(fromSources)
    .filter(({ entries }) => !entries[0] || !isDeclarationFile(entries[0].file));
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
    diagnostics,
  };
}

/** Where the compiler puts a source file's JavaScript. */
function builtFrom(file: string, { options, sourceRoot }: Config): string {
  if (options.outDir === undefined || options.noEmit) return scriptOf(file);
  return scriptOf(toPath(options.outDir, path.posix.relative(sourceRoot, file)));
}

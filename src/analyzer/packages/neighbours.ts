import path from "node:path";
import { Halt } from "../../diagnostics/diagnostic.js";
import type { Disk } from "../../project/disk.js";
import { hasOptIn } from "../../project/options.js";
import type { Dependency } from "../../project/packages/dependencies.js";
import { isDeclarationFile } from "../../project/paths.js";
import { locateProject, type Project } from "../../project/project.js";
import { type Config, configOf } from "../program/tsconfig.js";

/** Another project whose sources are at hand: a tsconfig reference, or a linked package. */
export interface Neighbour {
  readonly project: Project;
  readonly config: Config;
  readonly dependency: Dependency | undefined;
}

export function referencedProjects(project: Project, config: Config, disk: Disk): Neighbour[] {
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

export function neighboursOf(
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
        const hasSources = config.files.some((file) => !isDeclarationFile(file));
        return hasSources ? [{ project: each, config, dependency }] : [];
      } catch (fault) {
        // A package that never asked for dispatchgen need not have a tsconfig that we can read.
        if (fault instanceof Halt && !hasOptIn(dependency.packageJson)) return [];
        throw fault;
      }
    });
  return [...references, ...linked];
}

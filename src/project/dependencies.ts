import { Halt } from "../diagnostics/diagnostic.js";
import { missingPackage } from "../diagnostics/messages/packages.js";
import { once } from "../util/memo.js";
import { ancestors, type Disk, toPath } from "./disk.js";
import { hasOptIn } from "./options.js";
import { dependenciesOf, type PackageJson, readPackageJson } from "./package-json.js";
import type { Project } from "./project.js";
import { findWorkspace } from "./workspace.js";

/** A package whose methods are gathered. */
export interface Dependency {
  /** The name that it is imported by, which an alias can make differ from its own. */
  readonly name: string;
  readonly packageJson: PackageJson;
  /** True for a workspace package or a linked folder: its sources may be at hand. */
  readonly isLinked: boolean;
  readonly isDirect: boolean;
}

/**
 * Walks the whole dependency graph by its package.json files alone. `referenced` names the
 * packages of the tsconfig's references, which count as dependencies if they are linked in.
 */
export function findDependencies(
  project: Project,
  referenced: readonly string[],
  disk: Disk,
): Dependency[] {
  const root = project.packageJson;
  const added = project.packages.filter((name) => !name.startsWith("!"));
  const declared = root ? dependenciesOf(root, true) : [];
  const workspace = once(() => findWorkspace(project.directory, disk) ?? []);
  const find = (name: string, from: string): PackageJson | undefined => {
    const installed = ancestors(from)
      .map((directory) => toPath(directory, "node_modules", name))
      .find((directory) => disk.isFile(`${directory}/package.json`));
    if (installed !== undefined) return readPackageJson(disk.realPath(installed), disk);
    if (isInstalled(from) || (referenced.includes(name) && !declared.includes(name)))
      return undefined;
    return workspace().find((member) => member.name === name);
  };

  const dependsOnRoot = (start: PackageJson): boolean => {
    const reached = new Map([[start.directory, start]]);
    for (const each of reached.values()) {
      for (const name of dependenciesOf(each, false)) {
        if (name === root?.name) return true;
        const next = find(name, each.directory);
        if (next && !reached.has(next.directory)) reached.set(next.directory, next);
      }
    }
    return false;
  };

  const wanted = [...(root ? dependenciesOf(root, false) : []), ...referenced, ...added];
  const direct = [...declared, ...referenced];
  const queue = [...direct, ...added].map((name) => ({ name, from: project.directory }));
  const seen = new Set([root?.directory]);
  const found: Dependency[] = [];
  for (const { name, from } of queue) {
    if (project.packages.includes(`!${name}`)) continue;
    const packageJson = find(name, from);
    if (!packageJson || seen.has(packageJson.directory)) continue;
    const { directory, fields } = packageJson;
    const release = `${name}@${String(fields.version)}`;
    if (seen.has(release)) continue;
    seen.add(directory).add(release);
    // Our own package may be linked in, and has no methods however it is installed.
    if (packageJson.name === "dispatchgen") continue;
    const isLinked = !isInstalled(directory);
    if (isLinked || hasOptIn(packageJson) || added.includes(name)) {
      // A library may test itself with its own extensions, but its module must not import them.
      const isForDevelopment = declared.includes(name) && !wanted.includes(name);
      if (isForDevelopment && dependsOnRoot(packageJson)) continue;
      found.push({ name, packageJson, isLinked, isDirect: direct.includes(name) });
    }
    queue.push(
      ...dependenciesOf(packageJson, false).map((next) => ({ name: next, from: directory })),
    );
  }

  const missing = added.filter(
    (name) => !project.packages.includes(`!${name}`) && !found.some((each) => each.name === name),
  );
  if (missing.length === 0) return found;
  throw new Halt(
    ...missing.map((name) => missingPackage(root?.placeOf(name, "dispatchgen"), name)),
  );
}

export function isInstalled(file: string): boolean {
  return file.includes("/node_modules/");
}

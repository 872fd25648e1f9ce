import { Halt, type Report } from "../../diagnostics/diagnostic.js";
import {
  missingPackage,
  notInstalled,
  optionalPeerLeftOut,
  outsidePlugNPlay,
} from "../../diagnostics/messages/dependencies.js";
import { groupBy } from "../../util/lists.js";
import { once } from "../../util/memo.js";
import type { Disk } from "../disk.js";
import { hasOptIn } from "../options.js";
import { ancestors, isInstalled, toPath } from "../paths.js";
import type { Project } from "../project.js";
import { findWorkspace, managerAt } from "../workspace.js";
import {
  dependenciesOf,
  namesUnder,
  optionalPeersOf,
  type PackageJson,
  readPackageJson,
} from "./package-json.js";
import { hasPlugNPlay, PLUG_N_PLAY_TABLE } from "./plug-n-play.js";

/** A package whose methods are gathered. */
export interface Dependency {
  /** The name that it is imported by, which an alias can make differ from its own. */
  readonly name: string;
  readonly packageJson: PackageJson;
  /** True for a workspace package or a linked folder: its sources may be at hand. */
  readonly isLinked: boolean;
  readonly isDirect: boolean;
}

type Find = (name: string, from: string) => PackageJson | undefined;

/** A package's name, and the package that asks for it. */
interface Need {
  readonly name: string;
  readonly by: PackageJson | undefined;
}

/**
 * Walks the whole dependency graph by its package.json files alone. `referenced` names the
 * packages of the tsconfig's references, which count as dependencies if they are linked in.
 */
export function findDependencies(
  project: Project,
  referenced: readonly string[],
  disk: Disk,
  report: Report,
): Dependency[] {
  const root = project.packageJson;
  const isLeftOut = (name: string): boolean => project.packages.includes(`!${name}`);
  const added = project.packages.filter((name) => !name.startsWith("!") && !isLeftOut(name));
  const declared = root ? dependenciesOf(root, true) : [];
  const find = finder(
    project,
    (name) => declared.includes(name) || !referenced.includes(name),
    disk,
  );
  const wanted = [...(root ? dependenciesOf(root, false) : []), ...referenced, ...added];
  const direct = [...declared, ...referenced];
  // The generated module imports what it gathers, so it would not load without these.
  const optional = peersThatMayBeAbsent(project);

  const queue: Need[] = [...direct, ...added].map((name) => ({ name, by: root }));
  const seen = new Set([root?.directory]);
  const found: Dependency[] = [];
  const absent: Need[] = [];
  for (const { name, by } of queue) {
    if (isLeftOut(name) || (by === root && optional.includes(name))) continue;
    const packageJson = find(name, by === root || !by ? project.directory : by.directory);
    if (!packageJson) absent.push({ name, by });
    if (!packageJson || seen.has(packageJson.directory)) continue;
    const { directory, fields } = packageJson;
    const release = `${name}@${String(fields.version)}`;
    if (seen.has(release)) continue;
    seen.add(directory).add(release);
    // Our own package may be linked in, and has no methods however it is installed.
    if (packageJson.name === "dispatchgen") continue;
    const isLinked = !isInstalled(directory, project.directory);
    if (isLinked || hasOptIn(packageJson) || added.includes(name)) {
      // A library may test itself with its own extensions, but its module must not import them.
      const isForDevelopment = declared.includes(name) && !wanted.includes(name);
      if (isForDevelopment && dependsOn(packageJson, root?.name, find)) continue;
      found.push({ name, packageJson, isLinked, isDirect: direct.includes(name) });
    }
    // Whoever provides an optional peer depends on it too, and it is found there.
    const theirOptional = optionalPeersOf(packageJson);
    for (const next of dependenciesOf(packageJson, false)) {
      if (!theirOptional.includes(next)) queue.push({ name: next, by: packageJson });
    }
  }

  const isFound = (name: string): boolean => found.some((each) => each.name === name);
  const isOutside = absent.length > 0 && isOutsidePlugNPlay(project.directory, disk);
  const missing = added.filter((name) => !isFound(name));
  if (missing.length > 0) {
    throw new Halt(
      ...missing.map((name) => missingPackage(root?.placeOf(name, "dispatchgen"), name)),
      ...(isOutside ? [outsidePlugNPlay(root?.placeOf(absent[0]?.name ?? ""))] : []),
    );
  }
  for (const name of optional.filter((each) => !isLeftOut(each) && !isFound(each))) {
    if (hasOptIn(find(name, project.directory)))
      report(optionalPeerLeftOut(root?.placeOf(name, "peerDependencies"), name));
  }
  if (isOutside) report(outsidePlugNPlay(root?.placeOf(absent[0]?.name ?? "")));
  else reportAbsent(absent, [root, ...found.map(({ packageJson }) => packageJson)], report);
  return found;
}

/** The optional peers of a package that others install, less those that `packages` asks for. */
export function peersThatMayBeAbsent({ packageJson, packages }: Project): string[] {
  if (!packageJson) return [];
  const { private: isPrivate, exports, main } = packageJson.fields;
  if (isPrivate === true && exports === undefined && main === undefined) return [];
  return optionalPeersOf(packageJson).filter((name) => !packages.includes(name));
}

/** Looks a package up as Node does, and then, for want of an install, in the workspace. */
function finder(project: Project, mayBeUnlinked: (name: string) => boolean, disk: Disk): Find {
  const workspace = once(() => findWorkspace(project.directory, disk) ?? []);
  return (name, from) => {
    const installed = ancestors(from)
      .map((directory) => toPath(directory, "node_modules", name))
      .find((directory) => disk.isFile(`${directory}/package.json`));
    if (installed !== undefined) return readPackageJson(disk.realPath(installed), disk);
    if (isInstalled(from, project.directory) || !mayBeUnlinked(name)) return undefined;
    return workspace().find((member) => member.name === name);
  };
}

function dependsOn(start: PackageJson, target: string | undefined, find: Find): boolean {
  const reached = new Map([[start.directory, start]]);
  for (const each of reached.values()) {
    for (const name of dependenciesOf(each, false)) {
      if (name === target) return true;
      const next = find(name, each.directory);
      if (next && !reached.has(next.directory)) reached.set(next.directory, next);
    }
  }
  return false;
}

/** Whether Plug'n'Play holds a folder's dependencies, and this process cannot read them. */
export function isOutsidePlugNPlay(directory: string, disk: Disk): boolean {
  const above = ancestors(directory);
  const root = above.find((each) => disk.isFile(toPath(each, PLUG_N_PLAY_TABLE)));
  if (root === undefined || hasPlugNPlay(directory) || !readPackageJson(root, disk)) return false;
  // The table may be a forgotten one, or belong to a project that merely lies around this one.
  return above.slice(0, above.indexOf(root) + 1).every((each) => {
    const manager = managerAt(each, disk);
    const { directories } = disk.entries(toPath(each, "node_modules"));
    const isYarns = manager === undefined || manager.startsWith("yarn");
    return isYarns && directories.every((name) => name.startsWith("."));
  });
}

/** Only `dependencies` must be there: an install may rightly leave out any of the other kinds. */
function reportAbsent(
  absent: readonly Need[],
  gathered: readonly (PackageJson | undefined)[],
  report: Report,
): void {
  for (const [by, needs] of groupBy(absent, ({ by }) => by)) {
    if (!by || !gathered.includes(by)) continue;
    const optional = namesUnder(by, "optionalDependencies");
    const names = namesUnder(by, "dependencies").filter(
      (name) =>
        name !== "dispatchgen" &&
        !optional.includes(name) &&
        needs.some((need) => need.name === name),
    );
    if (names[0] !== undefined) report(notInstalled(by.placeOf(names[0], "dependencies"), names));
  }
}

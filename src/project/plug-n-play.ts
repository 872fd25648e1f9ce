// Yarn Plug'n'Play installs no `node_modules`: a table says where each package's dependencies are.
// This file answers for the folders that would be there, so that no other needs to know.

import Module from "node:module";
import { childOf, toPath } from "./paths.js";

interface Locator {
  readonly name: string | null;
  readonly reference: string | null;
}

interface PackageInformation {
  readonly packageLocation: string;
  /** A pair stands for an alias, and null for a peer that nothing provides. */
  readonly packageDependencies: ReadonlyMap<string, string | [string, string] | null>;
  readonly linkType: "HARD" | "SOFT";
}

/** The part of Yarn's `pnpapi` that is used here. */
interface Api {
  findPackageLocator(location: string): Locator | null;
  getPackageInformation(locator: Locator): PackageInformation | null;
  getLocator(name: string, reference: string | [string, string]): Locator;
  resolveVirtual(location: string): string | null;
}

/** Yarn adds it to the processes that it starts, where it also lets `fs` read its archives. */
const { findPnpApi } = Module as { findPnpApi?: (location: string) => Api | null };

export const PLUG_N_PLAY_TABLE = ".pnp.cjs";

export function hasPlugNPlay(directory: string): boolean {
  return Boolean(findPnpApi?.(childOf(directory, "")));
}

/** Where a path through a package's `node_modules` really leads. */
export function physicalPath(file: string): string {
  if (!findPnpApi) return file;
  for (const match of file.matchAll(/\/node_modules\/((?:@[^/]+\/)?[^/]+)/g)) {
    const location = dependenciesAt(file.slice(0, match.index))?.get(match[1] as string)?.();
    if (location !== undefined) {
      const mapped = location + file.slice(match.index + match[0].length);
      return mapped === file ? file : physicalPath(mapped);
    }
  }
  return file;
}

/** The folders that a `node_modules`, or a scope in it, would hold. */
export function impliedFolders(directory: string): string[] {
  const [, owner, scope] =
    (findPnpApi && /^(.*)\/node_modules(?:\/(@[^/]+))?$/.exec(directory)) ?? [];
  const names = owner === undefined ? [] : [...(dependenciesAt(owner)?.keys() ?? [])];
  const folders = names.flatMap((name) => {
    const [first, second] = name.split("/");
    return (scope === undefined ? first : first === scope && second) || [];
  });
  return [...new Set(folders)];
}

/** How to find each dependency of the package in this very folder, if there is such a package. */
function dependenciesAt(directory: string): Map<string, () => string | undefined> | undefined {
  const api = findPnpApi?.(childOf(directory, ""));
  const locator = api?.findPackageLocator(childOf(directory, ""));
  const owner = locator && api?.getPackageInformation(locator);
  if (!api || !owner || toPath(owner.packageLocation) !== directory) return undefined;
  const locate = (name: string, reference: string | [string, string]): string | undefined => {
    const found = api.getPackageInformation(api.getLocator(name, reference));
    if (!found) return undefined;
    // A workspace with peers has a virtual path for each dependent, but only one set of sources.
    const real = found.linkType === "SOFT" ? api.resolveVirtual(found.packageLocation) : null;
    return toPath(real ?? found.packageLocation);
  };
  return new Map(
    [...owner.packageDependencies].flatMap(([name, reference]) =>
      reference === null ? [] : [[name, () => locate(name, reference)]],
    ),
  );
}

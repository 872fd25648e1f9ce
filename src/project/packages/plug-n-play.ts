// Yarn Plug'n'Play installs no `node_modules`: a table says where each package's dependencies are.
// This file answers for the folders that would be there, so that no other needs to know.

import Module from "node:module";
import { childOf, toPath } from "../paths.js";

interface Locator {
  readonly name: string | null;
  readonly reference: string | null;
}

interface PackageInformation {
  readonly packageLocation: string;
  readonly packageDependencies: ReadonlyMap<string, unknown>;
  readonly linkType: "HARD" | "SOFT";
}

/** The part of Yarn's `pnpapi` that is used here. */
interface Api {
  readonly topLevel: Locator;
  findPackageLocator(location: string): Locator | null;
  getPackageInformation(locator: Locator): PackageInformation | null;
  resolveToUnqualified(name: string, issuer: string, options: object): string | null;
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
    const location = locate(match[1] as string, file.slice(0, match.index));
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
  const found = owner && packageAt(owner);
  if (!found) return [];
  // By default, an installed package may also use what the project at the top depends on.
  const { api, information } = found;
  const top = information.linkType === "HARD" ? api.getPackageInformation(api.topLevel) : null;
  const names = [information, top].flatMap((each) => [...(each?.packageDependencies.keys() ?? [])]);
  const folders = names.flatMap((name) => {
    const [first, second] = name.split("/");
    return (scope === undefined ? first : first === scope && second) || [];
  });
  return [...new Set(folders)];
}

/** The package in this very folder, if there is one. */
function packageAt(directory: string): { api: Api; information: PackageInformation } | undefined {
  const api = findPnpApi?.(childOf(directory, ""));
  const information = api && packageAround(directory, api);
  const isHere = information && toPath(information.packageLocation) === directory;
  return isHere ? { api, information } : undefined;
}

function packageAround(directory: string, api: Api): PackageInformation | null {
  const locator = api.findPackageLocator(childOf(directory, ""));
  return locator && api.getPackageInformation(locator);
}

/** The folder that Yarn gives the package in `directory` for a name, by its fallbacks too. */
function locate(name: string, directory: string): string | undefined {
  const api = packageAt(directory)?.api;
  try {
    const found = api?.resolveToUnqualified(name, childOf(directory, ""), {
      considerBuiltins: false,
    });
    if (!api || !found) return undefined;
    // A workspace with peers has a virtual path for each dependent, but only one set of sources.
    const isLinked = packageAround(found, api)?.linkType === "SOFT";
    return toPath((isLinked && api.resolveVirtual(found)) || found);
  } catch {
    // Yarn throws where the package may not use that name.
    return undefined;
  }
}

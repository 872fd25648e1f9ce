import { parse } from "yaml";
import { Halt, startOf } from "../diagnostics/diagnostic.js";
import { reasonOf, unparsableConfig } from "../diagnostics/messages/project.js";
import { ancestors, type Disk, toPath } from "./disk.js";
import { globMatcher, walkDirectories } from "./globs.js";
import { dependenciesOf, isRecord, type PackageJson, readPackageJson } from "./package-json.js";

/** The packages of the npm, Yarn or pnpm workspace around a folder, its root last. */
export function findWorkspace(from: string, disk: Disk): PackageJson[] | undefined {
  for (const root of ancestors(from)) {
    const patterns = patternsAt(root, disk)?.map((pattern) => pattern.replace(/\/+$/, ""));
    if (!patterns) continue;
    const wanted = patterns.filter((pattern) => !pattern.startsWith("!"));
    const unwanted = patterns.filter((pattern) => pattern.startsWith("!"));
    const isWanted = globMatcher(root, wanted);
    const isUnwanted = globMatcher(
      root,
      unwanted.map((pattern) => pattern.slice(1)),
    );
    const members = walkDirectories(root, wanted, disk).filter(
      (directory) => directory !== root && isWanted(directory) && !isUnwanted(directory),
    );
    return [...members, root].flatMap((directory) => readPackageJson(directory, disk) ?? []);
  }
  return undefined;
}

function patternsAt(directory: string, disk: Disk): string[] | undefined {
  const pnpmFile = toPath(directory, "pnpm-workspace.yaml");
  const pnpmText = disk.readText(pnpmFile);
  let declared: unknown;
  try {
    declared = pnpmText === undefined ? undefined : parse(pnpmText);
  } catch (cause) {
    throw new Halt(unparsableConfig(startOf(pnpmFile), reasonOf(cause)));
  }
  declared ??= readPackageJson(directory, disk)?.fields.workspaces;
  const list = isRecord(declared) ? declared.packages : declared;
  return Array.isArray(list) ? list.filter((each) => typeof each === "string" && each) : undefined;
}

/** Each package after those that it depends on; a cycle is cut where it closes. */
export function inDependencyOrder(packages: readonly PackageJson[]): PackageJson[] {
  const byName = new Map(packages.map((each) => [each.name, each]));
  const seen = new Set<PackageJson>();
  const visit = (each: PackageJson | undefined): PackageJson[] => {
    if (!each || seen.has(each)) return [];
    seen.add(each);
    return [...dependenciesOf(each, true).flatMap((name) => visit(byName.get(name))), each];
  };
  return packages.flatMap(visit);
}

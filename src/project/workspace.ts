import { createRequire } from "node:module";
import picomatch from "picomatch";
import { Halt, startOf } from "../diagnostics/diagnostic.js";
import { reasonOf, unparsableConfig } from "../diagnostics/messages/project.js";
import type { Disk } from "./disk.js";
import { globMatcher, walkDirectories } from "./globs.js";
import {
  dependenciesOf,
  isRecord,
  type PackageJson,
  readPackageJson,
} from "./packages/package-json.js";
import { ancestors, toPath } from "./paths.js";

/** `yarn` is Yarn 2 or later. */
type Manager = "npm" | "pnpm" | "yarn" | "yarn-1" | "bun";

const PNPM_FILE = "pnpm-workspace.yaml";

/** Bun may write a `yarn.lock` beside its own, so it goes first. */
const MARKS: readonly (readonly [file: string, manager: Manager])[] = [
  [PNPM_FILE, "pnpm"],
  ["pnpm-lock.yaml", "pnpm"],
  ["bun.lock", "bun"],
  ["bun.lockb", "bun"],
  [".yarnrc.yml", "yarn"],
  ["yarn.lock", "yarn"],
  ["package-lock.json", "npm"],
];

/** The packages of the npm, Yarn, pnpm or Bun workspace around a folder, its root last. */
export function findWorkspace(from: string, disk: Disk): PackageJson[] | undefined {
  let found: string[] | undefined;
  for (const root of ancestors(from)) {
    if (!patternsAt(root, disk)) continue;
    const manager = managerAt(root, disk);
    const members = membersOf(root, manager, disk);
    // A workspace further up counts only if this one is a part of it.
    if (found && !found.every((each) => members.includes(each))) break;
    found = members;
    if (manager !== undefined) break;
  }
  return found?.flatMap((directory) => readPackageJson(directory, disk) ?? []);
}

/** Undefined before the first install, where the rules that find the most packages apply. */
export function managerAt(root: string, disk: Disk): Manager | undefined {
  const declared = String(readPackageJson(root, disk)?.fields.packageManager);
  if (declared.startsWith("yarn@1.")) return "yarn-1";
  const named = MARKS.find(([, manager]) => declared.startsWith(`${manager}@`));
  if (named) return named[1];
  const [file, manager] = MARKS.find(([each]) => disk.isFile(toPath(root, each))) ?? [];
  const lockfile = file === "yarn.lock" ? disk.readText(toPath(root, file)) : undefined;
  return lockfile?.includes("# yarn lockfile v1") ? "yarn-1" : manager;
}

/** Under Yarn 2 and later alone, a member may list members of its own. */
function membersOf(root: string, manager: Manager | undefined, disk: Disk): string[] {
  const folders = new Set([root]);
  for (const folder of folders) {
    if (folder !== root && manager !== "yarn" && manager !== undefined) break;
    const { wanted, unwanted } = sortPatterns(patternsAt(folder, disk) ?? [], manager);
    const [isWanted, isUnwanted] = [globMatcher(folder, wanted), globMatcher(folder, unwanted)];
    // Under Bun, no negation takes away a member that is listed by its very path.
    const kept = manager === "bun" ? wanted.map((pattern) => toPath(folder, pattern)) : [];
    for (const each of walkDirectories(folder, wanted, disk)) {
      if (each !== folder && isWanted(each) && (!isUnwanted(each) || kept.includes(each)))
        folders.add(each);
    }
  }
  return [...[...folders].slice(1).sort(), root];
}

/** Yarn 1 ignores negations. Under npm, a pattern cancels each earlier one that covers it. */
function sortPatterns(
  patterns: readonly string[],
  manager: Manager | undefined,
): { wanted: string[]; unwanted: string[] } {
  const wanted: string[] = [];
  let unwanted: string[] = [];
  for (const written of patterns) {
    const marks = /^!*/.exec(written)?.[0].length ?? 0;
    const pattern = written.slice(marks).replace(/^\.?\/+|\/+$/g, "");
    if (pattern === "") continue;
    if (marks % 2 === 1) {
      if (manager !== "yarn-1") unwanted.push(pattern);
      continue;
    }
    wanted.push(pattern);
    if (manager === "npm" || manager === undefined)
      unwanted = unwanted.filter((negation) => !picomatch.isMatch(pattern, negation));
  }
  return { wanted, unwanted };
}

function patternsAt(directory: string, disk: Disk): string[] | undefined {
  const declared =
    readYaml(toPath(directory, PNPM_FILE), disk) ??
    readPackageJson(directory, disk)?.fields.workspaces;
  const list = isRecord(declared) ? declared.packages : declared;
  return Array.isArray(list) ? list.filter((each) => typeof each === "string") : undefined;
}

function readYaml(file: string, disk: Disk): unknown {
  const text = disk.readText(file);
  if (text === undefined) return undefined;
  // Loaded here, since it is slow to load and most projects have no such file.
  const { parse } = createRequire(__filename)("yaml") as typeof import("yaml");
  try {
    return parse(text);
  } catch (cause) {
    throw new Halt(unparsableConfig(startOf(file), reasonOf(cause)));
  }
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

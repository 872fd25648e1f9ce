import { createRequire } from "node:module";
import picomatch from "picomatch";
import { Halt, startOf } from "../diagnostics/diagnostic.js";
import { reasonOf, unparsableConfig } from "../diagnostics/messages/project.js";
import type { Disk } from "./disk.js";
import { globMatcher, walkDirectories } from "./globs.js";
import { dependenciesOf, isRecord, type PackageJson, readPackageJson } from "./package-json.js";
import { ancestors, toPath } from "./paths.js";

type Manager = "npm" | "pnpm" | "yarn";

const PNPM_FILE = "pnpm-workspace.yaml";

const MARKS: readonly (readonly [file: string, manager: Manager])[] = [
  [PNPM_FILE, "pnpm"],
  ["yarn.lock", "yarn"],
  [".yarnrc.yml", "yarn"],
  ["package-lock.json", "npm"],
];

/** The packages of the npm, Yarn or pnpm workspace around a folder, its root last. */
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
function managerAt(root: string, disk: Disk): Manager | undefined {
  const { packageManager } = readPackageJson(root, disk)?.fields ?? {};
  const named = MARKS.find(([, manager]) => String(packageManager).startsWith(`${manager}@`));
  return (named ?? MARKS.find(([file]) => disk.isFile(toPath(root, file))))?.[1];
}

/** Under Yarn alone, a member may list members of its own. */
function membersOf(root: string, manager: Manager | undefined, disk: Disk): string[] {
  const folders = new Set([root]);
  for (const folder of folders) {
    if (folder !== root && (manager === "npm" || manager === "pnpm")) break;
    const { wanted, unwanted } = sortPatterns(patternsAt(folder, disk) ?? [], manager);
    const [isWanted, isUnwanted] = [globMatcher(folder, wanted), globMatcher(folder, unwanted)];
    for (const each of walkDirectories(folder, wanted, disk)) {
      if (each !== folder && isWanted(each) && !isUnwanted(each)) folders.add(each);
    }
  }
  return [...[...folders].slice(1).sort(), root];
}

/** Under npm alone, a pattern cancels each earlier negation that covers it. */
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
      unwanted.push(pattern);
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

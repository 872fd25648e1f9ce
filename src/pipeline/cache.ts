import fs from "node:fs";
import path from "node:path";
import { digest, type Disk, type Observation } from "../project/disk.js";
import { writeAtomically } from "../project/output-file.js";
import { toPath } from "../project/paths.js";
import type { Project } from "../project/project.js";
import type { Generated } from "./generated.js";

export interface Cached {
  readonly generated: Generated;
  readonly observations: readonly Observation[];
}

/** A stored result with all that it was made from. It is only ever a shortcut: any fault is a miss. */
export class Cache {
  readonly #file: string;
  readonly #key: string;
  readonly #disk: Disk;

  constructor(project: Project, disk: Disk) {
    const name = digest(`${project.tsconfig} ${project.out}`.padEnd(40)).replace(/\W/g, "");
    this.#file = toPath(project.globBase, "node_modules/.cache/dispatchgen", `${name}.json`);
    this.#key = digest([project, toolVersions()]);
    this.#disk = disk;
  }

  read(): Cached | undefined {
    try {
      const text = fs.readFileSync(this.#file, "utf8");
      const body = text.slice(text.indexOf("\n") + 1);
      if (!text.startsWith(`${this.#seal(body)}\n`)) return undefined;
      const cached = JSON.parse(body) as Cached;
      return cached.observations.every((each) => this.#disk.confirms(each)) ? cached : undefined;
    } catch {
      return undefined;
    }
  }

  /** Call it before reading the project, so that the cache's own folder is no later change. */
  prepare(): void {
    ignoringFaults(() => fs.mkdirSync(path.dirname(this.#file), { recursive: true }));
  }

  write(cached: Cached): void {
    const body = JSON.stringify(cached);
    ignoringFaults(() => writeAtomically(this.#file, `${this.#seal(body)}\n${body}`));
  }

  #seal(body: string): string {
    return `${this.#key} ${digest(body)}`;
  }
}

/** A read-only `node_modules` only means that there is no cache. */
function ignoringFaults(action: () => void): void {
  try {
    action();
  } catch {
    return;
  }
}

/** This file's own time stamp tells two builds of one version apart. */
function toolVersions(): unknown[] {
  const manifests = ["../../package.json", "prettier/package.json", "ts-morph/package.json"];
  // This one holds the compiler. Under a strict layout only ts-morph can reach it.
  const compiler = require.resolve("@ts-morph/common/package.json", {
    paths: [path.dirname(require.resolve("ts-morph/package.json"))],
  });
  return [
    fs.statSync(__filename).mtimeMs,
    ...[...manifests, compiler].map((name) => fs.readFileSync(require.resolve(name), "utf8")),
  ];
}

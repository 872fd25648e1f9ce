import fs from "node:fs";
import { expect } from "vitest";
import { type Files, type Folder, scratch, succeeds, tsconfig } from "../support/project.js";

export const STRICTEST = { isolatedDeclarations: true, erasableSyntaxOnly: true };
export const COMMONJS = { verbatimModuleSyntax: false };
export const EXPORT_GENERATED = `export * from "./dispatch.gen.js";`;

export interface Settings {
  needs?: string[];
  json?: object;
  options?: object;
}

/** The files of a strict ES module package that opts in, with `src/index.ts` as its entry point. */
export function pkg(
  name: string,
  files: Files,
  { needs = [], json, options }: Settings = {},
): Files {
  return {
    "package.json": {
      name,
      version: "1.0.0",
      type: "module",
      exports: { ".": "./dist/index.js" },
      files: ["dist"],
      dispatchgen: {},
      dependencies: Object.fromEntries(needs.map((each) => [each, "*"])),
      ...json,
    },
    "tsconfig.json": tsconfig({ ...STRICTEST, ...options }),
    ...files,
  };
}

export function app(main: string, needs: string[], files: Files = {}, settings: Settings = {}) {
  return pkg(
    "app",
    { "src/main.ts": main, ...files },
    { needs, ...settings, json: { exports: undefined, ...settings.json } },
  );
}

export function under(folder: string, files: Files): Files {
  return Object.fromEntries(
    Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]),
  );
}

/** Generates without a diagnostic, and gives the text. */
export async function generated(folder: Folder) {
  const { diagnostics, text } = await folder.generate();
  expect(diagnostics).toEqual([]);
  return text as string;
}

export async function build(folder: Folder) {
  await generated(folder);
  await succeeds(folder.tsc());
  return folder;
}

/** Builds a package, and gives only what it would publish. `installed` are its dependencies. */
export async function publish(files: Files, ...installed: Files[]) {
  const folder = install(scratch().write(files), ...installed);
  return published(await build(folder));
}

export function published(folder: Folder, built = "dist"): Files {
  const names = fs
    .readdirSync(folder.path(built), { recursive: true, encoding: "utf8" })
    .filter((name) => /\.[cm]?[jt]s$/.test(name))
    .map((name) => `${built}/${name}`);
  return {
    "package.json": JSON.parse(folder.read("package.json")),
    ...Object.fromEntries(names.map((name) => [name, folder.read(name)])),
  };
}

export function withJson(files: Files, fields: object): Files {
  return { ...files, "package.json": { ...(files["package.json"] as object), ...fields } };
}

export function install(folder: Folder, ...packages: Files[]) {
  for (const files of packages) {
    folder.write(under(`node_modules/${(files["package.json"] as { name: string }).name}`, files));
  }
  return folder;
}

/** A project that has these packages installed. */
export function consumer(files: Files, ...packages: Files[]) {
  return install(scratch().write(files), ...packages);
}

/** A workspace with the links that an install would make, each package under `packages/`. */
export function workspace(packages: Record<string, Files>, { isLinked = true } = {}) {
  const root = scratch().write({ "package.json": { private: true, workspaces: ["packages/*"] } });
  fs.mkdirSync(root.path("node_modules"));
  for (const [name, files] of Object.entries(packages)) {
    root.write(under(`packages/${name}`, files));
    if (isLinked) fs.symlinkSync(`../packages/${name}`, root.path(`node_modules/${name}`));
  }
  return root;
}

export function lazy<T>(make: () => Promise<T>) {
  let made: Promise<T> | undefined;
  return () => (made ??= make());
}

export async function output(folder: Folder, ...args: string[]) {
  return (await succeeds(folder.node(...args))).trim();
}

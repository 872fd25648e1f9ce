import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { transformSync } from "esbuild";
import { cliFile, rootDir } from "./paths.mjs";

const PACKAGES = [
  "@thi.ng",
  "@types",
  "acorn",
  "complex.js",
  "decimal.js",
  "fraction.js",
  "mathjs",
  "prettier",
  "ts-pattern",
  "typed-function",
];
const MANIFEST = { name: "workload", private: true, type: "module" };
const TSCONFIG = {
  compilerOptions: {
    strict: true,
    target: "es2023",
    module: "node16",
    types: [],
  },
  include: ["src"],
};

/** A temporary project with `files` (name to text) in its source folder. */
export function createProject(files) {
  const dir = fs.mkdtempSync(path.join(os.tmpdir(), "dispatchgen-bench-"));
  fs.writeFileSync(path.join(dir, "package.json"), JSON.stringify(MANIFEST));
  fs.writeFileSync(path.join(dir, "tsconfig.json"), JSON.stringify(TSCONFIG));
  fs.mkdirSync(path.join(dir, "src"));
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(dir, "src", name)), { recursive: true });
    fs.writeFileSync(path.join(dir, "src", name), text);
  }
  // Linked one by one, so that the project has a node_modules/.cache of its own.
  fs.mkdirSync(path.join(dir, "node_modules"));
  for (const name of PACKAGES) {
    const [target, link] = [rootDir, dir].map((base) => path.join(base, "node_modules", name));
    fs.symlinkSync(target, link, "junction");
  }
  return dir;
}

// No bundling: every contender reaches its classes and methods through imports.
function stripTypes(sourceDir) {
  for (const name of fs
    .readdirSync(sourceDir, { recursive: true })
    .filter((name) => name.endsWith(".ts"))) {
    const file = path.join(sourceDir, name);
    const { code } = transformSync(fs.readFileSync(file, "utf8"), { loader: "ts" });
    fs.writeFileSync(file.replace(/\.ts$/, ".js"), code);
  }
}

/** Builds a temporary project with a module for each set of options, and calls `use` with its source folder. */
export function withProject(files, modules, use) {
  const dir = createProject(files);
  try {
    for (const dispatchgen of modules) {
      const manifest = JSON.stringify({ ...MANIFEST, dispatchgen });
      fs.writeFileSync(path.join(dir, "package.json"), manifest);
      execFileSync(process.execPath, [cliFile], { cwd: dir, encoding: "utf8" });
    }
    stripTypes(path.join(dir, "src"));
    return use(path.join(dir, "src"));
  } finally {
    fs.rmSync(dir, { recursive: true });
  }
}

import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { onTestFinished } from "vitest";
import { generate, type GenerateOptions } from "../../dist/index.js";
import { command } from "./command.js";
import { compile, TSC, type Version } from "./compilers.js";
import { exec, type Finished, ROOT, succeeds } from "./processes.js";

export { exec, type Finished, generate, ROOT, succeeds, TSC };

export const CLI = path.join(ROOT, "dist/cli/main.js");

export const STRICT = {
  strict: true,
  target: "es2022",
  module: "nodenext",
  types: [],
  declaration: true,
  skipLibCheck: true,
  verbatimModuleSyntax: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  noImplicitReturns: true,
  noFallthroughCasesInSwitch: true,
  noUncheckedIndexedAccess: true,
  noPropertyAccessFromIndexSignature: true,
  exactOptionalPropertyTypes: true,
  allowUnreachableCode: false,
};

export type Files = Record<string, string | Buffer | object | undefined>;

/** A folder of a user's, outside the checkout. */
export class Folder {
  constructor(readonly dir: string) {}

  path(name: string) {
    return path.join(this.dir, name);
  }

  at(name: string) {
    return new Folder(this.path(name));
  }

  /** An object is written as JSON; `undefined` removes the file. */
  write(files: Files) {
    for (const [name, content] of Object.entries(files)) {
      const file = this.path(name);
      if (content === undefined) {
        fs.rmSync(file, { recursive: true, force: true });
        continue;
      }
      fs.mkdirSync(path.dirname(file), { recursive: true });
      const isRaw = typeof content === "string" || Buffer.isBuffer(content);
      fs.writeFileSync(file, isRaw ? content : JSON.stringify(content, null, 2));
    }
    return this;
  }

  read(name = "src/dispatch.gen.ts") {
    return fs.readFileSync(this.path(name), "utf8");
  }

  has(name: string) {
    return fs.existsSync(this.path(name));
  }

  /** Links packages of the checkout's into `node_modules`; `dispatchgen` is the checkout itself. */
  link(...names: string[]) {
    for (const name of names) {
      const link = this.path(`node_modules/${name}`);
      fs.mkdirSync(path.dirname(link), { recursive: true });
      fs.symlinkSync(name === "dispatchgen" ? ROOT : path.join(ROOT, "node_modules", name), link);
    }
    return this;
  }

  /** For what uses no network: reading extra certificates would double Node's start-up time. */
  node(...args: string[]) {
    return exec(this.dir, process.execPath, args, { NODE_EXTRA_CA_CERTS: undefined });
  }

  /** Runs the command in this process. Where a process of its own matters, use `node(CLI)`. */
  cli(...args: string[]) {
    return command(this.dir, args);
  }

  tsc(version: Version = "7", ...args: string[]) {
    return compile(this.dir, version, args);
  }

  /** Generates through the API, and writes the module. */
  async generate(options: GenerateOptions = {}) {
    const result = await generate({ cwd: this.dir, ...options });
    if (result.text && result.file)
      this.write({ [path.relative(this.dir, result.file)]: result.text });
    return result;
  }

  /** The diagnostics, each as `error ambiguous`. */
  async codes(options: GenerateOptions = {}) {
    const { diagnostics } = await generate({ cwd: this.dir, ...options });
    return diagnostics.map(({ severity, code }) => `${severity} ${code}`);
  }

  /** Generates without a diagnostic, compiles, and gives what `src/main.ts` prints. */
  async run() {
    const { diagnostics } = await this.generate();
    if (diagnostics.length > 0) throw new Error(JSON.stringify(diagnostics, null, 2));
    await succeeds(this.tsc());
    return (await succeeds(this.node("dist/main.js"))).trim();
  }
}

/** An empty folder that goes when the test ends. */
export function scratch() {
  const dir = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "dispatchgen-test-")));
  onTestFinished(() => fs.rmSync(dir, { recursive: true, force: true }));
  return new Folder(dir);
}

export function tsconfig(compilerOptions: object = {}, rest: object = {}) {
  return {
    compilerOptions: { ...STRICT, rootDir: "src", outDir: "dist", ...compilerOptions },
    include: ["src"],
    ...rest,
  };
}

/** A strict ES module project with these files. */
export function project(files: Files, compilerOptions: object = {}) {
  return scratch().write({
    "package.json": { name: "app", type: "module" },
    "tsconfig.json": tsconfig(compilerOptions),
    ...files,
  });
}

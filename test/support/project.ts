import { execFile } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { onTestFinished } from "vitest";
import { generate, type GenerateOptions } from "../../dist/index.js";

export { generate };

export const ROOT = path.resolve(__dirname, "../..");
export const CLI = path.join(ROOT, "dist/cli/main.js");

/** Each version claims the `tsc` command, so they are called by path. */
export const TSC = {
  "5.9": path.join(ROOT, "node_modules/typescript-5/bin/tsc"),
  "6": path.join(ROOT, "node_modules/typescript/bin/tsc"),
  "7": path.join(ROOT, "node_modules/typescript-7/bin/tsc"),
};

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

export interface Finished {
  status: number | string;
  stdout: string;
  stderr: string;
  text: string;
}

export function exec(cwd: string, command: string, args: string[], env: NodeJS.ProcessEnv = {}) {
  const options = { cwd, env: { ...process.env, ...env }, maxBuffer: 1 << 28, timeout: 170_000 };
  return new Promise<Finished>((resolve) =>
    execFile(command, args, options, (error, stdout, stderr) =>
      resolve({
        status: error ? (error.code ?? "killed") : 0,
        stdout,
        stderr,
        text: stdout + stderr,
      }),
    ),
  );
}

/** The standard output of a command that must succeed. */
export async function succeeds(running: Promise<Finished>) {
  const { status, stdout, text } = await running;
  if (status !== 0) throw new Error(`The command ended with ${status}:\n${text}`);
  return stdout;
}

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

  node(...args: string[]) {
    return exec(this.dir, process.execPath, args);
  }

  cli(...args: string[]) {
    return this.node(CLI, ...args);
  }

  tsc(version: keyof typeof TSC = "7", ...args: string[]) {
    return this.node(TSC[version], ...args);
  }

  /** Generates in this process, which is far quicker than `cli`, and writes the module. */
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

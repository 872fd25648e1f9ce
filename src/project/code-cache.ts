// V8 compiles a script anew in every process, unless it is handed the code from an earlier one.
// Node does that by itself only from version 22, and only for a whole process.

import { isAscii } from "node:buffer";
import { createHash } from "node:crypto";
import fs from "node:fs";
import Module, { createRequire } from "node:module";
import os from "node:os";
import path from "node:path";
import v8 from "node:v8";
import vm from "node:vm";

const KEPT_MS = 30 * 24 * 60 * 60 * 1000;

/**
 * Loads a CommonJS file for later `require` calls to find. Where no compiled code was at hand, it
 * returns a function that stores some: call it late, since V8 compiles a function on first use.
 */
export function preload(file: string): (() => void) | undefined {
  const require = createRequire(file);
  const folder = require.cache[file] ? undefined : privateFolder();
  if (folder === undefined) return undefined;

  const bytes = fs.readFileSync(file);
  // V8 itself compares only the length of the source.
  const hash = createHash("sha1").update(`${process.version} ${process.arch}`).update(bytes);
  const stored = path.join(folder, `${v8.cachedDataVersionTag()}-${hash.digest("hex")}`);
  const cachedData = attempt(() => unsealed(fs.readFileSync(stored)));
  const source = bytes.toString(isAscii(bytes) ? "latin1" : "utf8");
  const script = new vm.Script(Module.wrap(source), { filename: file, cachedData });

  const module = new Module(file);
  const run = script.runInThisContext() as (...wrapperArguments: unknown[]) => void;
  run.call(module.exports, module.exports, require, module, file, path.dirname(file));
  require.cache[file] = Object.assign(module, { filename: file, loaded: true });

  if (cachedData && !script.cachedDataRejected) return undefined;
  return () =>
    attempt(() => {
      fs.writeFileSync(stored, sealed(script.createCachedData()));
      removeOld(folder);
    });
}

/** What is stored there gets run, so it must be a folder that no other user can write to. */
function privateFolder(): string | undefined {
  if (process.env.NODE_DISABLE_COMPILE_CACHE) return undefined;
  const user = process.getuid?.();
  const folder = path.join(os.tmpdir(), `dispatchgen-code-${user ?? "cache"}`);
  attempt(() => fs.mkdirSync(folder, { mode: 0o700 }));
  const stats = attempt(() => fs.lstatSync(folder));
  // Windows has no such modes, and gives each user a temporary folder of their own.
  const isPrivate = user === undefined || (stats?.uid === user && (stats.mode & 0o077) === 0);
  return stats?.isDirectory() && isPrivate ? folder : undefined;
}

const SEAL_LENGTH = 20;

/** V8 trusts the data, and a half-written file could crash the process. */
function sealed(data: Buffer): Buffer {
  return Buffer.concat([data, createHash("sha1").update(data).digest()]);
}

function unsealed(bytes: Buffer): Buffer | undefined {
  const data = bytes.subarray(0, -SEAL_LENGTH);
  const seal = createHash("sha1").update(data).digest();
  return seal.equals(bytes.subarray(-SEAL_LENGTH)) ? data : undefined;
}

function removeOld(folder: string): void {
  for (const file of fs.readdirSync(folder).map((name) => path.join(folder, name))) {
    if (Date.now() - fs.statSync(file).mtimeMs > KEPT_MS) fs.rmSync(file, { force: true });
  }
}

/** The cache is only ever a shortcut, so any fault is a miss. */
function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

// V8 compiles a script anew in every process, unless it is handed the code from an earlier one.
// Node does that by itself only from version 22, and only for a whole process.

import { isAscii } from "node:buffer";
import { createHash } from "node:crypto";
import fs from "node:fs";
import Module, { createRequire } from "node:module";
import os from "node:os";
import path from "node:path";
import vm from "node:vm";

const FILES_KEPT = 24;
const CHECKSUM_BYTES = 20;

/**
 * Loads a CommonJS file for later `require` calls to find. Where no compiled code was at hand, it
 * returns a function that stores some: call it late, since V8 compiles a function on first use.
 */
export function preload(file: string): (() => void) | undefined {
  const require = createRequire(file);
  const folder = require.cache[file] ? undefined : privateFolder();
  if (folder === undefined) return undefined;

  const stored = path.join(folder, keyOf(file));
  const cachedData = attempt(() => verified(fs.readFileSync(stored)));
  const script = new vm.Script(wrappedSource(file), { filename: file, cachedData });
  const module = new Module(file);
  const run = script.runInThisContext() as (...wrapperArguments: unknown[]) => void;
  run.call(module.exports, module.exports, require, module, file, path.dirname(file));
  require.cache[file] = Object.assign(module, { filename: file, loaded: true });

  if (cachedData && !script.cachedDataRejected) return undefined;
  return () =>
    attempt(() => {
      const code = script.createCachedData();
      fs.writeFileSync(stored, Buffer.concat([checksumOf(code), code]));
      removeOldest(folder);
    });
}

/** V8 checks its own version and flags, but of the source only the length. */
function keyOf(file: string): string {
  const { ino, size, mtimeMs } = fs.statSync(file);
  const identity = [process.version, process.arch, file, ino, size, mtimeMs].join();
  return createHash("sha1").update(identity).digest("hex");
}

/** V8 trusts the data, and crashes on any that is damaged or half written. */
function verified(stored: Buffer): Buffer | undefined {
  const code = stored.subarray(CHECKSUM_BYTES);
  return checksumOf(code).equals(stored.subarray(0, CHECKSUM_BYTES)) ? code : undefined;
}

function checksumOf(code: Buffer): Buffer {
  return createHash("sha1").update(code).digest();
}

/** The text runs to megabytes, so it is decoded the quick way if it can be. */
function wrappedSource(file: string): string {
  const bytes = fs.readFileSync(file);
  const text = bytes.toString(isAscii(bytes) ? "latin1" : "utf8");
  return `(function (exports, require, module, __filename, __dirname) {${text}\n})`;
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

function removeOldest(folder: string): void {
  const files = fs
    .readdirSync(folder)
    .map((name) => path.join(folder, name))
    .map((file) => ({ file, written: fs.statSync(file).mtimeMs }))
    .sort((a, b) => b.written - a.written);
  for (const { file } of files.slice(FILES_KEPT)) fs.rmSync(file, { force: true });
}

/** The cache is only ever a shortcut, so any fault is a miss. */
function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

import path from "node:path";
import type { Place } from "../../dispatch/source/place.js";
import { type Diagnostic, error, startOf } from "../diagnostic.js";
import { nearest } from "../spelling.js";

export function reasonOf(cause: unknown): string {
  return (cause instanceof Error ? cause.message : String(cause)).split("\n")[0] ?? "";
}

/** Windows answers "not permitted" when a file that is open is to be replaced or removed. */
export function adviceIfHeldOpen(cause: unknown): string | undefined {
  const { code, syscall = "" } = Object(cause) as NodeJS.ErrnoException;
  const advice = "Another program has this file open. Close it there, and run again.";
  if (code === "EBUSY") return advice;
  const isRefused = code === "EPERM" && ["rename", "unlink", "rm"].includes(syscall);
  return isRefused && process.platform === "win32"
    ? `${advice} If none has, clear the file's read-only attribute.`
    : undefined;
}

export function unknownOption(
  place: Place | undefined,
  key: string,
  options: readonly string[],
): Diagnostic {
  return error(
    "config",
    place,
    `Unknown option "${key}". Did you mean "${nearest(key, options)}"?`,
    `Use one of: ${options.join(", ")}.`,
  );
}

export function wrongOption(place: Place | undefined, key: string, wanted: string): Diagnostic {
  return error("config", place, `"${key}" must be ${wanted}.`, `Correct it, or leave it out.`);
}

export function misencodedOption(place: Place | undefined, key: string): Diagnostic {
  const message = `"${key}" holds bytes that are not UTF-8.`;
  return error("config", place, message, "Save the file as UTF-8.");
}

export function wrongCall(message: string, fix = "See `dispatchgen --help`."): Diagnostic {
  return error("config", undefined, message, fix);
}

export function unparsableConfig(place: Place, reason: string): Diagnostic {
  const message = `Cannot read ${path.basename(place.file)}: ${reason}`;
  return error("config", place, message, "Correct the file.");
}

export function missingProject(file: string): Diagnostic {
  return error(
    "config",
    undefined,
    `There is no tsconfig at ${file}.`,
    'Correct `-p`, the "project" option or the "references" entry that names it.',
  );
}

export function unreadableFile(file: string, cause: unknown): Diagnostic {
  return error(
    "config",
    startOf(file),
    `Cannot read this file: ${reasonOf(cause)}`,
    adviceIfHeldOpen(cause) ?? "Make it readable, or exclude it in the tsconfig.",
  );
}

export function unknownGeneric(name: string, known: readonly string[]): Diagnostic {
  const guess = nearest(name, known);
  return wrongCall(
    `There is no generic named ${JSON.stringify(name)}.${guess ? ` Did you mean "${guess}"?` : ""}`,
    "`dispatchgen list` shows them all.",
  );
}

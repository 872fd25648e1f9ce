import path from "node:path";
import type { Place } from "../dispatch/source/place.js";
import type { Diagnostic } from "./diagnostic.js";

export type Style = "error" | "warning" | "place" | "faint" | "good";
export type Paint = (style: Style, text: string) => string;

export const unpainted: Paint = (_style, text) => text;

const FRAME_WIDTH = 160;

export function relativePath(file: string, cwd: string): string {
  return path.relative(cwd, file).replaceAll(path.sep, "/");
}

export function formatPlace(place: Pick<Place, "file" | "line" | "column">, cwd: string): string {
  return `${printable(relativePath(place.file, cwd))}:${place.line}:${place.column}`;
}

/** A diagnostic's first line: its place, kind and message. */
export function formatHeadline(diagnostic: Diagnostic, cwd: string, paint: Paint): string {
  const { file, severity, code, message } = diagnostic;
  const where =
    file === undefined ? "dispatchgen" : paint("place", formatPlace(diagnostic as Place, cwd));
  return `${where} - ${paint(severity, severity)} ${paint("faint", `[${code}]`)}: ${printable(message)}`;
}

export function formatDiagnostic(
  diagnostic: Diagnostic,
  cwd: string,
  paint: Paint = unpainted,
): string {
  const { severity, related, fix } = diagnostic;
  const place = diagnostic.file === undefined ? undefined : (diagnostic as Place);
  return [
    formatHeadline(diagnostic, cwd, paint),
    ...(place?.lineText ? ["", ...codeFrame(place, (text) => paint(severity, text)), ""] : []),
    ...related.map(
      (other) => `  ${paint("place", formatPlace(other, cwd))} - ${printable(other.message)}`,
    ),
    `  ${paint("good", "fix:")} ${printable(fix).replaceAll("\n", "\n    ")}`,
  ].join("\n");
}

/** The message with its related places and fix, for hosts that show a place of their own. */
export function formatBody({ code, message, related, fix }: Diagnostic, cwd: string): string {
  const places = related.map((other) => `${formatPlace(other, cwd)} - ${other.message}`);
  const advice = `fix: ${fix.replaceAll("\n", "\n    ")}`;
  return printable([`[${code}]: ${message}`, ...places, advice].join("\n  "));
}

/** `formatBody` after the place, for hosts that cannot point at the diagnostic's own file. */
export function formatPlacedBody(diagnostic: Diagnostic, cwd: string): string {
  const where = diagnostic.file === undefined ? "" : `${formatPlace(diagnostic as Place, cwd)} - `;
  return where + formatBody(diagnostic, cwd);
}

function codeFrame(place: Place, mark: (text: string) => string): string[] {
  const skipped = Math.max(0, place.column - 1 - FRAME_WIDTH / 2);
  const text = printable(place.lineText.slice(skipped, skipped + FRAME_WIDTH));
  const start = place.column - 1 - skipped;
  const indent = text.slice(0, start).replace(/[^\t]/g, " ");
  const underline = "~".repeat(Math.max(1, Math.min(place.length, text.length - start)));
  const number = `${place.line}`;
  return [`  ${number} | ${text}`, `  ${" ".repeat(number.length)} | ${indent}${mark(underline)}`];
}

/** Source text must not reach a terminal as control codes. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, "\uFFFD");
}

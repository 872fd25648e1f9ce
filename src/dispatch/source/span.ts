import type { Place } from "./place.js";

/** A place as an offset and a length, kept within the text. */
export function spanIn(text: string, place: Place): { start: number; length: number } {
  const lineEnd = /\r\n?|[\n\u2028\u2029]/g;
  let lineStart = 0;
  for (let line = 1; line < place.line && lineEnd.test(text); line++) lineStart = lineEnd.lastIndex;
  const start = Math.min(lineStart + place.column - 1, text.length);
  return { start, length: Math.min(place.length, text.length - start) };
}

import { GENERATED_MARK } from "../../project/output-file.js";

/** Each tool needs its own words to leave a file alone. Oxlint reads ESLint's. */
const LINTER_SWITCHES = [
  "/* eslint-disable */",
  "// biome-ignore-all format: generated",
  "// biome-ignore-all lint: generated",
  "// biome-ignore-all assist: generated",
  "// deno-lint-ignore-file",
  "// deno-fmt-ignore-file",
];

/** The comments that a generated file starts with, and any further ones. */
export function header(...further: readonly string[]): string {
  const warning = `${GENERATED_MARK} Do not edit: run \`npx dispatchgen\` instead.`;
  return [warning, ...LINTER_SWITCHES, ...further].join("\n");
}

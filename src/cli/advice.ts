// What to type instead, for the words and flags that other tools have taught people to try.

import fs from "node:fs";
import path from "node:path";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { wrongCall } from "../diagnostics/messages/project.js";
import { misspellingOf } from "../diagnostics/spelling.js";
import { OPTION_RULES, type Options } from "../project/options.js";
import { type Flag, FLAGS } from "./usage.js";

/** The flags of a call, with their values. */
type Flags = ReadonlyMap<Flag, string | undefined>;

const FLAG_NAMES = Object.keys(FLAGS) as Flag[];
const COMMANDS = ["list", "which"] as const;

const OTHER_NAMES = {
  generate: ["generate", "gen", "build", "run", "compile", "codegen", "make", "sync", "update"],
  init: ["init", "setup", "install", "create", "new"],
  list: ["ls", "show", "methods", "generics"],
  which: ["explain", "why", "resolve"],
  project: ["tsconfig", "config"],
  out: ["output", "outFile", "out-file", "outDir", "out-dir"],
  check: ["verify", "validate", "lint", "test", "ci", "dry-run", "noEmit", "no-emit"],
  watch: ["dev", "serve", "start"],
  workspaces: ["recursive", "monorepo", "all"],
  strict: ["max-warnings", "fail-on-warnings", "Werror"],
  help: ["usage", "?"],
} as const;

type Intent = keyof typeof OTHER_NAMES | Flag;

const MEANINGS: ReadonlyMap<string, Intent> = new Map([
  ...[...FLAG_NAMES, ...COMMANDS].map((name) => [name, name] as const),
  ...Object.entries(OTHER_NAMES).flatMap(([meaning, names]) =>
    names.map((name) => [name, meaning as Intent] as const),
  ),
]);

const SAMPLE_SETTINGS: Readonly<Record<Exclude<keyof Options, Flag>, string>> = {
  include: '["src/methods"]',
  exclude: '["**/*.test.*"]',
  packages: '["a-package"]',
  format: "false",
  split: "true",
  markClasses: "true",
  trustTypes: "true",
  importExtension: '"js"',
};

const SAMPLE_CALL = "meets(Dog, Cat)";

function meaningOf(word: string): Intent | undefined {
  // Any short word is one letter away from some other.
  const longNames = [...MEANINGS.keys()].filter((name) => name.length > 3);
  return MEANINGS.get(word) ?? MEANINGS.get(misspellingOf(word, longNames) ?? "");
}

/** `argument` is all that was typed, such as `-watch` where the parser found an `-a`. */
export function unknownFlag(name: string, rawName: string, argument: string): Diagnostic {
  const isLong = rawName.startsWith("--");
  const typed = isLong ? rawName : argument;
  const word = isLong ? name : argument.slice(1);
  const unknown = `Unknown option ${typed}.`;
  const settings = Object.keys(OPTION_RULES).filter((key) => !Object.hasOwn(FLAGS, key));
  const setting = misspellingOf(word.replace(/^no-|-/g, ""), settings);
  if (setting !== undefined) {
    const sample = SAMPLE_SETTINGS[setting as keyof typeof SAMPLE_SETTINGS];
    return wrongCall(
      `${unknown} "${setting}" is a setting in package.json.`,
      `Write it there, as in "dispatchgen": { "${setting}": ${sample} }.`,
    );
  }
  const meaning = meaningOf(word) ?? FLAG_NAMES.find((flag) => flag.startsWith(word.toLowerCase()));
  if (meaning === undefined) return wrongCall(unknown);
  return Object.hasOwn(FLAGS, meaning)
    ? wrongCall(`${unknown} Did you mean --${meaning}?`)
    : wrongCall(unknown, fixFor(meaning, [], new Map()));
}

/** `words` are the arguments that are no flags, of which the first is no command. */
export function unknownCommand(words: readonly string[], flags: Flags): Diagnostic {
  const [word = "", ...operands] = words;
  const unknown = `Unknown command ${JSON.stringify(word)}.`;
  if (/^[^\s/\\(]+\(/.test(word) && !fs.existsSync(word))
    return wrongCall(unknown, fixFor("which", words, flags));
  const isPath = !MEANINGS.has(word) && (/[/\\.*]/.test(word) || fs.existsSync(word));
  if (isPath) {
    const message = `dispatchgen takes no bare path, such as ${JSON.stringify(word)}.`;
    return wrongCall(message, fixForPath(word, flags));
  }
  const meaning = meaningOf(word);
  if (meaning === undefined) {
    const fix = `Run ${commandLine([], flags)} to generate, or \`dispatchgen --help\` for the rest.`;
    return wrongCall(`${unknown} The commands are "list" and "which".`, fix);
  }
  const hint = COMMANDS.some((each) => each === meaning) ? ` Did you mean "${meaning}"?` : "";
  return wrongCall(unknown + hint, fixFor(meaning, operands, flags));
}

function fixFor(meaning: Intent, operands: readonly string[], flags: Flags): string {
  const run = (words: readonly string[], ...added: [Flag, string?][]): string =>
    `Run ${commandLine(words, new Map([...flags, ...added.map(([flag, value]) => [flag, value] as const)]))}`;
  switch (meaning) {
    case "generate":
      return `${run([])}: it generates when it is given no command.`;
    case "init":
      return `There is nothing to set up. Tag an exported function /** @method name */. ${run([])}.`;
    case "list":
      return `${run(["list", ...operands.slice(0, 1)])}.`;
    case "grid":
      return `${run(["list", ...operands.slice(0, 1)], ["grid"])}.`;
    case "which":
      return `${run(["which", operands.join(" ") || SAMPLE_CALL])}.`;
    case "project":
      return `${run([], ["project", operands[0] ?? "tsconfig.json"])}.`;
    case "out":
      return `${run([], ["out", operands[0] ?? "src/dispatch.gen.ts"])}.`;
    default:
      return `${run([], [meaning])}.`;
  }
}

function fixForPath(file: string, flags: Flags): string {
  const isProject =
    /^[jt]sconfig.*\.json$/.test(path.basename(file)) ||
    ["tsconfig.json", "jsconfig.json"].some((name) => fs.existsSync(path.join(file, name)));
  if (isProject) return fixFor("project", [file], flags);
  if (/\.gen(erated)?\.[cm]?[jt]sx?$/.test(file)) return fixFor("out", [file], flags);
  return (
    `Run ${commandLine([], flags)}, which searches every file of the nearest tsconfig. ` +
    'To search fewer, list them under "dispatchgen": { "include": [...] } in package.json.'
  );
}

/** A command to paste into a shell, in backticks. */
function commandLine(words: readonly string[], flags: Flags): string {
  const options = [...flags].flatMap(([flag, value]) =>
    value === undefined ? [`--${flag}`] : [flag === "out" ? "-o" : "-p", value],
  );
  const quoted = (word: string): string =>
    /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
  return `\`${["dispatchgen", ...words, ...options].map(quoted).join(" ")}\``;
}

import { type Diagnostic, Halt } from "../diagnostics/diagnostic.js";
import { misencodedOption, unknownOption, wrongOption } from "../diagnostics/messages/project.js";
import type { Place } from "../dispatch/source/place.js";
import { isRecord, type PackageJson } from "./packages/package-json.js";

const IMPORT_EXTENSIONS = ["js", "ts", "none"] as const;

type ImportExtension = (typeof IMPORT_EXTENSIONS)[number];

/** What may stand under `"dispatchgen"` in package.json. */
export interface Options {
  /** The tsconfig, or its folder. */
  readonly project?: string | undefined;
  /** The generated module. */
  readonly out?: string | undefined;
  /** Globs: only these of the project's files are searched for tags. */
  readonly include?: readonly string[] | undefined;
  /** Globs: these files are not searched for tags. */
  readonly exclude?: readonly string[] | undefined;
  /** A name adds a dependency to those scanned; `!name` leaves one out. */
  readonly packages?: readonly string[] | undefined;
  /** Whether Prettier formats the output. Default: true. */
  readonly format?: boolean | undefined;
  /** Whether each generic also gets a module of its own, which loads only its methods. */
  readonly split?: boolean | undefined;
  /** Whether dispatchers may number the prototypes of the project's own classes, for speed. */
  readonly markClasses?: boolean | undefined;
  /** Whether dispatchers make only the tests that calls which compile need. */
  readonly trustTypes?: boolean | undefined;
  /** How generated relative imports end. Default: as those of the project's own sources do. */
  readonly importExtension?: ImportExtension | undefined;
}

export type OptionRule = readonly [wanted: string, accepts: (value: unknown) => boolean];

const isText = (value: unknown): boolean => typeof value === "string" && /^[^\0]+$/.test(value);

const PATH: OptionRule = ["a path", isText];
export const FLAG: OptionRule = ["true or false", (value) => typeof value === "boolean"];
const LIST: OptionRule = [
  "a list of strings",
  (value) => Array.isArray(value) && value.every(isText),
];
const EXTENSION: OptionRule = [
  '"js", "ts" or "none"',
  (value) => IMPORT_EXTENSIONS.some((each) => each === value),
];

export const OPTION_RULES: Readonly<Record<keyof Options, OptionRule>> = {
  project: PATH,
  out: PATH,
  include: LIST,
  exclude: LIST,
  packages: LIST,
  format: FLAG,
  split: FLAG,
  markClasses: FLAG,
  trustTypes: FLAG,
  importExtension: EXTENSION,
};

/** `generate()` and the Vite plugin also take a `cwd`. */
export const CALLER_OPTION_RULES: Readonly<Record<string, OptionRule>> = {
  ...OPTION_RULES,
  cwd: PATH,
};

export function checkOptions(
  given: object,
  rules: Readonly<Record<string, OptionRule>>,
  placeOf: (key: string) => Place | undefined = () => undefined,
): void {
  const faults = Object.entries(given).flatMap(([key, value]): Diagnostic[] => {
    const rule = Object.hasOwn(rules, key) ? rules[key] : undefined;
    if (!rule) return [unknownOption(placeOf(key), key, Object.keys(rules))];
    // What the bytes of a legacy code page turn into: a path or a glob would quietly be another.
    if ([value].flat().some((each) => typeof each === "string" && each.includes("\uFFFD")))
      return [misencodedOption(placeOf(key), key)];
    return value === undefined || rule[1](value) ? [] : [wrongOption(placeOf(key), key, rule[0])];
  });
  if (faults.length > 0) throw new Halt(...faults);
}

export function hasOptIn(packageJson: PackageJson | undefined): boolean {
  return packageJson?.fields.dispatchgen !== undefined;
}

export function optionsIn(packageJson: PackageJson | undefined): Options {
  const given = packageJson?.fields.dispatchgen;
  if (!packageJson || given === undefined) return {};
  if (!isRecord(given)) {
    const place = packageJson.placeOf("dispatchgen");
    throw new Halt(wrongOption(place, "dispatchgen", "an object, such as {}"));
  }
  checkOptions(given, OPTION_RULES, (key) => packageJson.placeOf(key, "dispatchgen"));
  return given;
}

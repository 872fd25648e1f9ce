import type { Generic, OutputRange } from "./generic.js";

/**
 * What a library's generated module tells its dependents. This is a stored format: a later
 * release may add a version, and must go on reading this one. See docs/reference.md.
 */
export const MANIFEST_VERSIONS = [1, 2] as const;

/** The prefix of the manifest type's name, and of the exports that a library carries for dependents. */
export const CARRIED_PREFIX = "dispatchgen$";

interface Manifest {
  readonly version: (typeof MANIFEST_VERSIONS)[number];
  readonly entries: readonly ManifestEntry[];
}

export interface ManifestEntry {
  readonly role: "method" | "conversion" | "guard" | "generic";
  /** Empty for a guard, which serves every generic. */
  readonly generic: string;
  /** The package that declared it. */
  readonly package: string;
  /** An export of the same module, then members of it. */
  readonly export: readonly string[];
  /** Which of the function's signatures; default 0. */
  readonly signature?: number;
  readonly priority?: number;
  /** The least and, unless unbounded, the greatest count. */
  readonly outputs?: readonly [min: number, max?: number];
  readonly next?: true;
  readonly open?: true;
  /** Since version 2. */
  readonly diagonal?: true;
  /**
   * For a `@symmetric` method, the export of each mirror, by `Mirror.index`; empty where the module
   * has none. A release that does not know this field reads the `standIn` entries instead.
   */
  readonly mirrors?: readonly string[];
  /** Like `export`. */
  readonly adapter?: readonly string[];
  /** Marks a shim: a mirror listed as an ordinary method, for releases that lack `mirrors`. */
  readonly standIn?: true;
}

export function storedRange({ min, max }: OutputRange): NonNullable<ManifestEntry["outputs"]> {
  return max === Infinity ? [min] : [min, max];
}

/**
 * The oldest version that can say all this, so that older releases read all that they can. One that
 * knows only version 1 would give a `@diagonal` method mixed arguments, and must ask for an
 * upgrade.
 */
export function versionFor(generics: readonly Generic[]): Manifest["version"] {
  const needsSecond = ({ methods, contract }: Generic): boolean =>
    methods.some(({ isDiagonal }) => isDiagonal) || (contract?.signatures.length ?? 0) > 1;
  return generics.some(needsSecond) ? 2 : 1;
}

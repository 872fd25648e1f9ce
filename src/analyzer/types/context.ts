import { ts } from "ts-morph";
import type { Shape } from "../../dispatch/sets/value-set.js";
import { References } from "../names/references.js";
import { Classes } from "./classes.js";
import { KnownClasses } from "./known-classes.js";

/** The three readings of a type that `ArgumentType` describes. */
export type View = "values" | "tested" | "admitted";

/** Below the argument itself, tagged and recursive types are cut short. */
export type Level = "argument" | "below";

export interface TypeContext {
  readonly checker: ts.TypeChecker;
  readonly references: References;
  readonly classes: Classes;
  readonly knownClasses: KnownClasses;
  readonly isRecursive: (type: ts.Type) => boolean;
  /** What a type promises of each property, by key. */
  readonly promisesOf: (type: ts.Type) => NonNullable<Shape["promised"]>;
  /** Counts one more type read, and throws past the limit. */
  readonly step: () => void;
}

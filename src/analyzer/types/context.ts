import { ts } from "ts-morph";
import type { Guard, Shape, SourceType, ValueSet } from "../../dispatch/sets/value-set.js";
import { Classes } from "../classes/classes.js";
import { KnownClasses } from "../classes/known-classes.js";
import type { OpenUnions } from "../kinds/open-unions.js";
import { References } from "../names/references.js";
import { type Growth, NO_GROWTH } from "./growth.js";

/** Which of the three sets of an `ArgumentType` is being read. */
export type View = "values" | "tested" | "admitted";

/** Where in an argument a type stands. */
export interface Nesting {
  /** The argument itself, one of its properties or items, or anything further down. */
  readonly level: "argument" | "part" | "deep";
  /** The guards whose own types are being read, and which therefore do not apply again. */
  readonly expanding: readonly Guard[];
  readonly growth: Growth;
}

export type Read = (type: ts.Type, position: Nesting) => ValueSet;

export interface TypeContext {
  readonly checker: ts.TypeChecker;
  readonly references: References;
  readonly classes: Classes;
  readonly knownClasses: KnownClasses;
  /** What a type promises of each property, by key. */
  readonly promisesOf: (type: ts.Type) => NonNullable<Shape["promised"]>;
  readonly sourceTypeOf: (type: ts.Type) => SourceType;
  readonly open: OpenUnions;
}

export const ARGUMENT: Nesting = { level: "argument", expanding: [], growth: NO_GROWTH };
export const DEEP: Nesting = { ...ARGUMENT, level: "deep" };

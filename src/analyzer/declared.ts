import { ts } from "ts-morph";
import type { Place } from "../dispatch/source/place.js";
import type { Reference } from "../dispatch/source/reference.js";
import type { Tags } from "./tags/tags.js";

/** One signature of a tagged function or function type. */
export interface Declared {
  readonly symbol: ts.Symbol;
  readonly name: string;
  readonly package: string;
  /** Whether it is the project's own, rather than a dependency's. */
  readonly isOwn: boolean;
  readonly place: Place;
  readonly reference: Reference;
  /** For a constant that holds one of the project's generics, that generic. */
  readonly heldGeneric: Reference | undefined;
  readonly tags: Tags;
  readonly signature: ts.Signature;
  /** Its index among all the signatures, and their number. */
  readonly overload: readonly [index: number, count: number];
  /** Whether the function is itself a generic, whose overloads may overlap. */
  readonly isOverloadOfGeneric: boolean;
  readonly documentation: readonly string[];
  /** Set for a `@symmetric` method, unless its adapter cannot be found. */
  readonly symmetry?: Symmetry | undefined;
}

export interface Symmetry {
  readonly place: Place;
  readonly adapter: ts.Symbol | undefined;
  /** For each generic, what a library exports for the mirrors. */
  readonly published?: ReadonlyMap<string, readonly (ts.Symbol | undefined)[]>;
}

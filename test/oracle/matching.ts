import { type Atom, parameterAt, type Property, takes, type Type } from "./model.js";
import { atomText, membersOf } from "./source.js";
import type { World } from "./world.js";

type Fields = Record<string, unknown>;

/** The outer form, or everything that a type says. */
type Depth = "outer" | "full";

const TRAITS = ["kind", "x", "y", "tag", "w"];

const isObject = (value: unknown): value is Fields => Object(value) === value;
const isTag = ({ type, optional }: Property) =>
  !optional && type.every(({ is }) => is === "literal");

/** What a type matches, decided value by value; one type is compared to another by trying them all. */
export class Matcher {
  private readonly plainValues = new Map<string, unknown[]>();
  private readonly comparisons = new Map<Type, Map<Type, boolean>>();

  constructor(readonly world: World) {}

  matches(type: Type, value: unknown, depth: Depth = "full"): boolean {
    return type.some((atom) => this.has(atom, value, depth));
  }

  has(atom: Atom, value: unknown, depth: Depth = "full"): boolean {
    switch (atom.is) {
      case "unknown":
        return true;
      case "typeof":
        if (atom.name === "object") return isObject(value);
        if (atom.name === "typeof object") return typeof value === "object" && value !== null;
        return atom.name === (value === null ? "null" : typeof value);
      case "literal":
        return value === atom.value;
      case "class":
        return value instanceof this.world.constructors[atom.index];
      case "guard":
        return this.guardsPassedBy(value).includes(atom.name);
      case "list":
        if (!Array.isArray(value)) return false;
        if (depth === "outer") return true;
        return (
          takes(atom, value.length) &&
          value.every((each, at) => this.matches(parameterAt(atom, at)!, each))
        );
      case "object": {
        if (!isObject(value)) return false;
        const tags = atom.properties.filter(isTag);
        const isByTags = tags.length > 0 && depth !== "full";
        return (isByTags ? tags : atom.properties).every(({ key, type, optional }) =>
          key in value && !(optional && value[key] === undefined)
            ? (depth === "outer" && !isByTags) || this.matches(type, value[key])
            : optional,
        );
      }
    }
  }

  private guardsPassedBy(value: unknown) {
    if (typeof value !== "string") return this.world.marks.has(value as object) ? ["Marked"] : [];
    return [...(value.includes("u") ? ["HasU"] : []), ...(value.includes("v") ? ["HasV"] : [])];
  }

  /** Whether the value is of this type and has no trait of any object type or guard besides. */
  isPlain(atom: Atom, value: unknown): boolean {
    if (!this.has(atom, value)) return false;
    if (this.guardsPassedBy(value).some((name) => atom.is !== "guard" || atom.name !== name))
      return false;
    if (!isObject(value)) return true;
    const declared = this.declaredBy(atom);
    if (TRAITS.some((key) => key in value && !declared.includes(key))) return false;
    if (atom.is === "object") return Object.getPrototypeOf(value) === Object.prototype;
    if (atom.is === "guard")
      return !this.world.constructors.slice(1).some((C) => value instanceof C);
    if (atom.is !== "list") return true;
    return (value as unknown as unknown[]).every((each, at) =>
      parameterAt(atom, at)!.some((part) => this.isPlain(part, each)),
    );
  }

  private declaredBy(atom: Atom) {
    if (atom.is === "object") return atom.properties.map(({ key }) => key);
    if (atom.is === "guard") return membersOf(this.world.classes, 0);
    return atom.is === "class" ? membersOf(this.world.classes, atom.index) : [];
  }

  plainValuesOf(atom: Atom) {
    const key = atomText(atom);
    if (!this.plainValues.has(key)) {
      const values = this.world.universe.filter((value) => this.isPlain(atom, value));
      if (values.length === 0) throw new Error(`The universe has no value of ${key}.`);
      this.plainValues.set(key, values);
    }
    return this.plainValues.get(key)!;
  }

  /** Assignability, which overlooks what a value may have beyond its type. */
  fits(a: Type, b: Type) {
    return a.every((atom) => this.plainValuesOf(atom).every((value) => this.matches(b, value)));
  }

  /** Of two types that fit each other, the one that demands more is the narrower. */
  isWithin(a: Type, b: Type) {
    const known = this.comparisons.get(a) ?? new Map<Type, boolean>();
    this.comparisons.set(a, known);
    if (!known.has(b)) {
      const isSubset = (a: Type, b: Type) =>
        this.world.universe.every((value) => !this.matches(a, value) || this.matches(b, value));
      known.set(b, this.fits(a, b) && (!this.fits(b, a) || isSubset(a, b)));
    }
    return known.get(b)!;
  }
}

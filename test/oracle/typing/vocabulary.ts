/** The types that arguments have, each with values of that type as source text. */
export const VALUES: Record<string, string[]> = {
  number: ["1.5"],
  string: [`"ab"`],
  boolean: ["true", "false"],
  Big: ["new Big()"],
  Complex: ["new Complex()"],
  Pet: ["new Pet()", "new Dog()", "new Cat()"],
  Dog: ["new Dog()"],
  Cat: ["new Cat()"],
  "number[]": ["[2]", "[]"],
  "string[]": [`["c"]`, "[]"],
  "Set<number>": ["new Set([3])"],
  "Set<string>": [`new Set(["d"])`],
  OnNumber: ["onNumber"],
  OnText: ["onText"],
};

export const TYPES = Object.keys(VALUES);

const PETS = ["Pet", "Dog", "Cat"];
const ARRAYS = ["number[]", "string[]"];
const SETS = ["Set<number>", "Set<string>"];

/** A parameter's type. In its texts, `T` is its own type parameter and `p` its name. */
export interface Parameter {
  type: string;
  /** The declaration of `T`, if it has one. */
  declares?: string;
  /** The types of `VALUES` that TypeScript lets a caller pass for it. */
  takes: string[];
  /** Results that can be made from it: a type, and an expression of that type. */
  gives: [type: string, value: string][];
}

const ELEMENT = "[...p][0]";

export function plain(...members: string[]): Parameter {
  const type = members.join(" | ");
  const element = { string: "string", "number[]": "number", "Set<string>": "string" }[type];
  return {
    type,
    takes: members.flatMap((member) => (member === "Pet" ? PETS : member)),
    gives: [
      [type, "p"],
      ...(element ? [[`${element} | undefined`, ELEMENT] as [string, string]] : []),
    ],
  };
}

export const UNKNOWN: Parameter = { type: "unknown", takes: TYPES, gives: [["unknown", "0n"]] };

const collection = (type: string, takes: string[]): Parameter => ({
  type,
  declares: "T",
  takes,
  gives: [
    ["T | undefined", ELEMENT],
    ["T[]", "[...p]"],
  ],
});

export const WITH_TYPE_PARAMETER: Parameter[] = [
  {
    type: "T",
    declares: "T",
    takes: TYPES,
    gives: [
      ["T", "p"],
      ["[T]", "[p]"],
    ],
  },
  { type: "T", declares: "T extends Pet = Dog", takes: PETS, gives: [["T", "p"]] },
  collection("T[]", ARRAYS),
  collection("Set<T>", SETS),
  collection("Iterable<T>", [...ARRAYS, ...SETS, "string"]),
  { type: "unknown[]", takes: ARRAYS, gives: [["unknown", "0n"]] },
  { type: "On<T>", declares: "T", takes: ["OnNumber", "OnText"], gives: [["On<T>", "p"]] },
];

/** Methods for one instantiation of a collection, which answer for an empty one in their own way. */
export const FAST_PATHS: Parameter[] = [
  { type: "number[]", takes: ["number[]"], gives: [["number", "p[0] ?? 0"]] },
  { type: "number[]", takes: ["number[]"], gives: [["number[]", "[...p, 0]"]] },
  { type: "string[]", takes: ["string[]"], gives: [["string", `p.join()`]] },
  { type: "string", takes: ["string"], gives: [["string", "p"]] },
];

export const CONVERSIONS = [
  { from: "number", to: "Big", value: "new Big()" },
  { from: "number", to: "Complex", value: "new Complex()" },
  { from: "Big", to: "Complex", value: "new Complex()" },
  { from: "string", to: "number", value: "7" },
  { from: "boolean", to: "Dog", value: "new Dog()" },
  { from: "number[]", to: "Set<number>", value: "new Set([8])" },
];

export const WRAPPERS = [
  "<R>(next: () => R, PARAMETERS): R => next()",
  "async <R>(next: () => R, PARAMETERS): Promise<Awaited<R>> => await next()",
  "<R>(next: () => R, PARAMETERS): R | null => next()",
  "<R>(next: () => R, PARAMETERS): { wrapped: R } => ({ wrapped: next() })",
  // Its `T0` is also the name of a method's type parameter.
  `<R>(next: () => R, PARAMETERS): { [T0 in "wrapped"]: R } => ({ wrapped: next() })`,
  `<R>(next: () => R, PARAMETERS): R extends string ? 1 : 2 => (typeof next() === "string" ? 1 : 2) as never`,
  "<R extends {}>(next: () => R, PARAMETERS): Held<R> => ({ wrapped: next() })",
  `<R>(next: () => R, p0: R, OTHERS): R => (typeof p0 === "number" ? p0 : next())`,
  `<R, A>(next: () => R, p0: A, OTHERS): [R] | A => (typeof p0 === "object" ? p0 : [next()])`,
];

/** `print` gives an expression whose type is as narrow as the value allows. */
export const WORLD = `
export class Big { big = 0; }
export class Complex { complex = 0; }
export class Pet { pet = 0; }
export class Dog extends Pet { dog = 0; }
export class Cat extends Pet { cat = 0; }
export interface On<T> { handle: (x: T) => string }
export type Held<T extends {}> = { wrapped: T };
export type OnNumber = On<number>;
export type OnText = On<string>;
export const onNumber: OnNumber = { handle: (x) => x.toFixed() };
export const onText: OnText = { handle: (x) => x.toUpperCase() };

export async function print(value: any): Promise<string> {
  const all = async (items: Iterable<unknown>) => (await Promise.all([...items].map(print))).join();
  if (value === onNumber || value === onText) return value === onText ? "onText" : "onNumber";
  if (value instanceof Promise) return \`Promise.resolve(\${await print(await value)})\`;
  if (value instanceof Set) return \`new Set([\${await all(value)}])\`;
  if (Array.isArray(value)) return \`[\${await all(value)}]\`;
  if (typeof value === "bigint") return \`\${value}n\`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value) ?? "undefined";
  return "wrapped" in value ? \`{ wrapped: \${await print(value.wrapped)} }\` : \`new \${value.constructor.name}()\`;
}
`;

export const IMPORT_WORLD = `import { Big, Cat, Complex, Dog, type Held, type On, type OnNumber, type OnText, onNumber, onText, Pet, print } from "./world.js";`;

import fc from "fast-check";
import {
  arrayOf,
  type Atom,
  type Class,
  type Generic,
  instance,
  type List,
  literal,
  longest,
  type Method,
  range,
  type Type,
  typeOf,
  UNKNOWN,
  withMirrors,
} from "./model.js";
import { MOST_OUTPUTS } from "./source.js";

const CLASSES = 6;

const weighted = <T>(...choices: [number, fc.Arbitrary<T>][]) =>
  fc.oneof(...choices.map(([weight, arbitrary]) => ({ weight, arbitrary })));
export const chance = (percent: number) => fc.nat(99).map((roll) => roll < percent);
export const several = <T>(item: fc.Arbitrary<T>, minLength: number, maxLength: number) =>
  fc.array(item, { minLength, maxLength, size: "max" });
const distinct = <T>(items: T[]) => [
  ...new Map(items.map((item) => [JSON.stringify(item), item])).values(),
];
const union = (atoms: Atom[]): Type =>
  atoms.some(({ is }) => is === "unknown") ? [UNKNOWN] : distinct(atoms);
const unionOf = (atom: fc.Arbitrary<Atom>) =>
  weighted([6, several(atom, 1, 1)], [3, several(atom, 2, 2)], [1, several(atom, 3, 3)]).map(union);
const object = (properties: Record<string, Type>): Atom => ({
  is: "object",
  properties: Object.entries(properties).map(([key, type]) => ({ key, type, optional: false })),
});

const [NUMBER, STRING] = [typeOf("number"), typeOf("string")];

/** The last class adds nothing to its parent, so that every tree has look-alikes. */
export const classTree: fc.Arbitrary<Class[]> = fc.tuple(
  ...range(CLASSES - 1).map((index) =>
    fc.record({
      parent: fc.constantFrom(undefined, ...range(index), ...range(index)),
      isDistinct: chance(75),
      trait: fc.constantFrom(undefined, undefined, undefined, undefined, "x", "kind"),
    }),
  ),
  fc.nat(CLASSES - 2).map((parent) => ({ parent, isDistinct: false, trait: undefined })),
);

const classAtom = fc.nat(CLASSES - 1).map(instance);
const primitive = fc.constantFrom(
  ...["number", "number", "string", "string", "boolean", "null", "undefined"].map(typeOf),
  ...[1, 2, "a", "b", true].map(literal),
);
const guarded = fc.constantFrom<Atom>(
  { is: "guard", name: "HasU" },
  { is: "guard", name: "HasV" },
  { is: "guard", name: "Marked" },
  STRING,
  instance(0),
);

const propertyType = fc.constantFrom<Type>(
  [NUMBER],
  [NUMBER],
  [NUMBER],
  [STRING],
  [NUMBER, STRING],
  [UNKNOWN],
  [arrayOf([NUMBER])],
);
const property = (key: string) =>
  fc.record({ key: fc.constant(key), type: propertyType, optional: chance(25) });
const payload = fc
  .tuple(property("x"), property("y"), fc.constantFrom([0], [0], [1], [0, 1]))
  .map(([x, y, picks]) => picks.map((pick) => [x, y][pick]));
const plainObject = payload.map((properties): Atom => ({
  is: "object",
  properties: properties.every(({ optional }) => optional)
    ? properties.map((each, index) => ({ ...each, optional: index > 0 }))
    : properties,
}));
const taggedObject = fc
  .tuple(fc.constantFrom(["a"], ["a"], ["b"], ["a", "b"]), fc.oneof(fc.constant([]), payload))
  .map(([tags, properties]): Atom => ({
    is: "object",
    properties: [{ key: "kind", type: tags.map(literal), optional: false }, ...properties],
  }));

const element = unionOf(
  weighted<Atom>(
    [6, fc.constantFrom(NUMBER, STRING)],
    [3, classAtom],
    [1, fc.constant(UNKNOWN)],
    [
      3,
      fc.constantFrom<Atom>(
        literal(1),
        { is: "guard", name: "HasU" },
        arrayOf([NUMBER]),
        object({ tag: [literal("p")], z: [NUMBER] }),
        object({ tag: [literal("q")] }),
        object({ w: [NUMBER] }),
      ),
    ],
  ),
);

function listOf(type: fc.Arbitrary<Type>, length: fc.Arbitrary<number>, looseness: number) {
  return fc
    .tuple(several(type, 4, 4), length, chance(looseness), chance(looseness / 3), chance(looseness))
    .map(([types, length, isOptional, isMoreOptional, hasRest]): List => {
      const head = types.slice(0, hasRest && !isMoreOptional ? Math.max(0, length - 1) : length);
      const optional = Number(isOptional) + Number(isMoreOptional && isOptional);
      const required = Math.max(0, head.length - optional);
      return { head, required, rest: hasRest ? types[3] : undefined };
    });
}

const list = fc.oneof(
  element.map(arrayOf),
  listOf(element, fc.nat(2), 20).map((elements): Atom => ({ is: "list", ...elements })),
);
const wide = fc.constantFrom(UNKNOWN, UNKNOWN, UNKNOWN, typeOf("object"), typeOf("function"));

/** The methods of one generic draw from few families, or they would seldom meet. */
const family = fc
  .constantFrom<fc.Arbitrary<Atom>[]>(
    [classAtom],
    [classAtom, primitive],
    [primitive],
    [plainObject],
    [taggedObject],
    [plainObject, taggedObject, classAtom],
    [list],
    [list, primitive],
    [guarded],
    [guarded, classAtom, primitive],
    [classAtom, primitive, plainObject, taggedObject, list, guarded],
  )
  .map((atoms) => weighted([7, fc.oneof(...atoms)], [1, wide]));

const priority = fc.constantFrom(0, 0, 0, 0, 0, 0, 1, 1, -1, 2);
const outputRange = fc
  .tuple(fc.constantFrom(0, 1, 1, 2, 2, 3), fc.constantFrom(0, 0, 1, 2, Infinity))
  .map(([min, span]) => ({
    min,
    max: span === Infinity ? span : Math.min(min + span, MOST_OUTPUTS - 1),
  }));

const addedType = weighted<Atom>(
  [4, classAtom],
  [2, fc.constant(UNKNOWN)],
  [
    4,
    fc
      .constantFrom(..."number string boolean null undefined function".split(" "), "typeof object")
      .map(typeOf),
  ],
).map((atom) => [atom]);

/** The narrowest signature that holds all of these. */
export function envelope(lists: List[]): List {
  const length = Math.max(...lists.map(({ head }) => head.length));
  const rests = lists.flatMap(({ rest }) => rest ?? []);
  return {
    head: range(length).map((at) => union(lists.flatMap((l) => l.head[at] ?? l.rest ?? []))),
    required: Math.min(...lists.map(({ required }) => required)),
    rest: rests.length > 0 ? union(rests) : undefined,
  };
}

const shape = fc.record({
  pool: family.chain((atom) => several(unionOf(atom), 3, 7)),
  arity: fc.constantFrom(1, 1, 2, 2, 2, 3),
  isLoose: chance(40),
  hasOutputs: chance(22),
  hasNext: chance(25),
  hasConversions: chance(30),
  isOpen: chance(22),
  hasSymmetry: chance(45),
});

export const generic = (name: string): fc.Arbitrary<Generic> =>
  shape.chain(
    ({ pool, arity, isLoose, hasOutputs, hasNext, hasConversions, isOpen, hasSymmetry }) => {
      const type = fc.constantFrom(...pool);
      const length = fc
        .constantFrom(...(isLoose ? [arity, arity, arity - 1, arity + 1] : [arity]))
        .map((each) => Math.min(each, 3));
      const method = fc
        .tuple(
          listOf(type, length, isLoose ? 35 : 0),
          fc.record({
            priority,
            outputs: hasOutputs
              ? fc.option(outputRange, { nil: undefined })
              : fc.constant(undefined),
            nargout: fc.boolean(),
            next: chance(hasNext ? 50 : 0),
            defaults: chance(30),
          }),
          fc.constantFrom(undefined, "plain", "adapted"),
        )
        .map(([parameters, tags, form]): Omit<Method, "name"> => {
          const isSymmetric = hasSymmetry && longest(parameters) > 1 && !tags.next;
          const symmetric = form && tags.outputs ? "plain" : form;
          return { ...parameters, ...tags, symmetric: isSymmetric ? symmetric : undefined };
        });
      const conversion = fc.record({
        from: weighted([2, type], [3, unionOf(fc.oneof(primitive, classAtom))]),
        to: fc.oneof(
          type,
          type.map((atoms) => atoms.slice(0, 1)),
        ),
        priority,
      });
      const added = fc.record({ head: length.chain((n) => several(addedType, n, n)), priority });
      return fc
        .tuple(
          several(method, 2, 6),
          several(conversion, Number(hasConversions), hasConversions ? 3 : 0),
          several(added, 1, 3),
          fc.constantFrom(0, -1),
        )
        .map(([drawn, conversions, added, basePriority]) => {
          const contract = envelope(withMirrors(drawn as Method[]));
          const base = isOpen ? [{ ...contract, priority: basePriority }] : [];
          const named = <T>(items: T[], letter: string) =>
            items.map((item, index) => ({ ...item, name: `${name}${letter}${index}` }));
          const additions: Method[] = named(added, "a").map((each) => ({
            ...each,
            required: each.head.length,
          }));
          return {
            name,
            methods: named([...base, ...drawn], "m"),
            conversions: named(conversions, "c"),
            open: isOpen ? { contract, added: additions } : undefined,
          };
        });
    },
  );

export const draw = <T>(arbitrary: fc.Arbitrary<T>, seed: number) =>
  fc.sample(fc.noBias(arbitrary), { seed, numRuns: 1 })[0];

/** Seeded choices for what needs no arbitrary: which value stands for its like, and shuffles. */
export function chooser(seed: number) {
  const stream = draw(fc.infiniteStream(fc.nat()), seed)[Symbol.iterator]();
  const below = (limit: number): number => stream.next().value % limit;
  return {
    below,
    pick: <T>(items: readonly T[]) => items[below(items.length)],
    shuffled: <T>(items: readonly T[]) =>
      items
        .map((item) => ({ item, key: below(1e9) }))
        .sort((a, b) => a.key - b.key)
        .map(({ item }) => item),
  };
}

export type Chooser = ReturnType<typeof chooser>;

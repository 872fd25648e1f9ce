import fc from "fast-check";
import { chance, envelope, several } from "./draw.js";
import {
  arrayOf,
  type Atom,
  type Generic,
  instance,
  literal,
  type Method,
  range,
  type Type,
  typeOf,
  UNKNOWN,
} from "./model.js";

const ATOMS: Atom[] = [
  ...["number", "string", "boolean", "null"].map(typeOf),
  ...range(4).map(instance),
  literal(1),
  arrayOf([typeOf("number")]),
  { is: "guard", name: "HasU" },
  { is: "object", properties: [{ key: "x", type: [typeOf("number")], optional: false }] },
];

const rarely = <T>(value: T, otherwise: T, percent: number) =>
  chance(percent).map((happens) => (happens ? value : otherwise));

/** Most steps lead up, some are missing, and a few lead back down. */
function conversionsAmong(levels: Type[], hasPriorities: boolean) {
  const steps = levels.flatMap((from, low) =>
    levels.flatMap((to, high) => (low === high ? [] : { from, to, isUp: low < high })),
  );
  const drawn = steps.map(({ from, to, isUp }) =>
    fc
      .tuple(chance(isUp ? 88 : 6), rarely(1, 0, hasPriorities ? 25 : 0))
      .map(([exists, priority]) => (exists ? [{ from, to, priority }] : [])),
  );
  return fc.tuple(...drawn).map((lists) => lists.flat());
}

/** Most methods take one level throughout; the others mix levels, or take two at once. */
function methodAt(level: Type, levels: Type[], arity: number, traits: Traits) {
  const stray = fc
    .uniqueArray(fc.constantFrom(...levels), { minLength: 1, maxLength: 2 })
    .map((types) => types.flat());
  const parameter = chance(12).chain((strays) => (strays ? stray : fc.constant(level)));
  return fc
    .record({
      types: several(parameter, arity, arity),
      hasRest: chance(traits.hasRest ? 75 : 0),
      priority: rarely(1, 0, 5),
      next: chance(traits.hasNext ? 20 : 0),
      outputs: rarely<Method["outputs"]>({ min: 1, max: 2 }, undefined, traits.hasOutputs ? 50 : 0),
      nargout: fc.boolean(),
    })
    .map(({ types, hasRest, ...tags }) => {
      const head = traits.hasRest ? types.slice(hasRest ? 2 : 1) : types;
      return { head, required: head.length, rest: hasRest ? types[0] : undefined, ...tags };
    });
}

const traits = fc.record({
  hasRest: chance(30),
  hasNext: chance(30),
  hasOutputs: chance(20),
  hasPriorities: chance(30),
});
type Traits = typeof traits extends fc.Arbitrary<infer Drawn> ? Drawn : never;

/** A generic over a tower of types, with too many routes through its conversions to list. */
export const tower = (name: string): fc.Arbitrary<Generic> =>
  fc
    .tuple(
      fc.shuffledSubarray(ATOMS, { minLength: 3, maxLength: 5 }),
      fc.constantFrom(2, 3, 4, 4),
      traits,
    )
    .chain(([atoms, arity, traits]) => {
      const levels = atoms.map((atom) => [atom]);
      const methods = levels.map((level, index) =>
        fc.tuple(chance(index < 2 ? 60 : 100), methodAt(level, levels, arity, traits)),
      );
      return fc
        .tuple(fc.tuple(...methods), conversionsAmong(levels, traits.hasPriorities))
        .map(([drawn, conversions]) => {
          const own = drawn.flatMap(([exists, method]) => (exists ? method : []));
          const widest = envelope(own);
          const anything = { ...widest, head: widest.head.map(() => [UNKNOWN]) };
          const wrappers = traits.hasNext ? [{ ...anything, priority: 2, next: true }] : [];
          const named = <T>(items: T[], letter: string) =>
            items.map((item, index) => ({ ...item, name: `${name}${letter}${index}` }));
          return {
            name,
            methods: named([...own, ...wrappers], "m"),
            conversions: named(conversions, "c"),
          };
        });
    });

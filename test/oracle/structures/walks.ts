import type { Chooser } from "../draw.js";
import { FUNCTION, NAMES, named, textOf, type Type, type Types, word } from "./types.js";
import { substituted } from "./values.js";

/** What makes the method of a named type look inside its argument. */
const COMPANIONS = [
  (name: string) =>
    `/** @method ${name} */ export const ${name}Other = (_: unknown): string => "other";`,
  (name: string) =>
    `/** @method ${name} @next @priority 1 */ export const ${name}Logs = <R>(next: () => R, _: unknown): R => next();`,
  (name: string) =>
    `/** @generic ${name} @open */ export type ${name}Contract = (x: unknown) => string;`,
];

/** A generic for each recursive type, whose method dispatches on the named values inside its argument. */
export function drawWalks(types: Types, { pick }: Chooser) {
  const [number, string] = [word("number"), word("string")];
  const walked = [
    ...NAMES.map((name) => named(name)),
    named("List", number),
    named("List", named(pick(NAMES))),
    named("Swap", number, string),
    named("Swap", string, number),
    named("Nested", number),
  ];
  const generics = new Map(walked.map((type, index) => [textOf(type), `w${index}`]));
  const methods = [...generics].flatMap(([text, name]) => [
    `/** @method ${name} */ export const ${name}Walks = (x: ${text}): string => hooks.inside(x);`,
    pick(COMPANIONS)(name),
  ]);
  const hooks = "export const hooks = { inside: (_: unknown): string => '' };";
  return { walked, generics, source: [types.text(), hooks, ...methods].join("\n") };
}

// eslint-disable-next-line @typescript-eslint/no-explicit-any
type Module = Record<string, any>;

const DEPTH = 200;

/** Walks a long, thin value of each type. Gives how many of its parts were met, and their reads. */
export function walkEach(
  { walked, generics }: ReturnType<typeof drawWalks>,
  types: Types,
  world: Module,
  dispatchers: Module,
  { pick }: Chooser,
) {
  return walked.map((root) => {
    const result = { type: textOf(root), objects: 0, reads: 0, calls: 0, strays: 0 };
    type Call = [generic: string, value: unknown];
    const callsInside = new Map<unknown, Call[]>();
    const counted = (value: object) => {
      result.objects++;
      return new Proxy(value, { get: (own, key) => (result.reads++, Reflect.get(own, key)) });
    };

    /** Only a value's last part goes on deep, so its size is linear in its depth. */
    const draw = (type: Type, fuel: number, calls: Call[]): unknown => {
      const parts = (all: Type[]) =>
        all.map((each, at) => draw(each, at === all.length - 1 ? fuel - 1 : 0, calls));
      const some = (each: Type) => parts(fuel > 0 ? [each, each] : []);
      switch (type.is) {
        case "array":
          return counted(some(type.of));
        case "tuple":
          return counted(parts(type.of));
        case "record":
          return counted({ ...some(type.of) });
        case "union": {
          const fitting = type.of.filter(({ is }) => (is === "word") === fuel <= 0);
          return draw(pick(fitting.length > 0 ? fitting : type.of), fuel, calls);
        }
        case "object": {
          const fields = type.fields.filter(({ optional }) => !optional || fuel > 0);
          const values = parts(fields.map((field) => field.type));
          return counted(Object.fromEntries(fields.map(({ key }, at) => [key, values[at]])));
        }
        case "named": {
          if (type.name === "Box") return new world.Box(draw(type.args[0], 0, calls));
          const { parameters, body } = types.declarations[type.name];
          const generic = generics.get(textOf(type));
          const inside = generic ? [] : calls;
          const value = draw(substituted(body, parameters, type.args), fuel, inside);
          if (generic) calls.push([generic, value]);
          if (generic && typeof value === "object") callsInside.set(value, inside);
          return value;
        }
        case "word":
          if (type.text === FUNCTION) return () => 1;
          if (/^[ABC]$/.test(type.text)) return new world[type.text]();
          if (type.text.startsWith("typeof")) return world[type.text.at(-1)!];
          return { number: 1, string: "t", unknown: 1 }[type.text] ?? JSON.parse(type.text);
      }
    };
    const run = (calls: Call[]) => {
      for (const [generic, value] of calls) {
        result.calls++;
        if (dispatchers[generic](value) !== "walked") result.strays++;
      }
      return "walked";
    };
    world.hooks.inside = (value: unknown) => run(callsInside.get(value) ?? []);
    const outermost: Call[] = [];
    draw(root, DEPTH, outermost);
    run(outermost);
    return result;
  });
}

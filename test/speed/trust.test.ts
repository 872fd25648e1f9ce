import { expect, test } from "vitest";
import { project, succeeds } from "../support/project.js";

const TYPES = `
  export abstract class Shape { isShape = true; }
  export class Circle extends Shape { radius = 1; }
  export class Ring extends Circle { hole = 1; }
  export class Box extends Shape { width = 1; }
  export class Plane extends Shape { offset = 1; }
  export class Dog { name = ""; }
  export class Cat { name = ""; }
  export enum Mode { Read = 1, Write = 2 }
  export interface Leaf { type: "leaf" }
  export interface Pair { type: "pair" }
  export interface Gap { type: "gap" }`;

const method = (generic: string, name: string, parameters: string) =>
  `/** @method ${generic} */ export const ${name} = (${parameters}): string => "${name}";`;

const METHODS = [
  `import type { Box, Cat, Circle, Dog, Gap, Leaf, Mode, Pair, Plane, Ring, Shape } from "./types.js";
  import type { World } from "./world.js";
  /** @generic @allow missing-method */ export type Hit = (a: Shape, b: Shape, world: World) => string;
  /** @generic @open @allow missing-method */ export type Name = (shape: Shape) => string;`,
  ...["Circle", "Ring", "Box", "Plane"].flatMap((type) => [
    method("area", `area${type}`, `_a: ${type}, _world: World`),
    method("hit", `hit${type}`, `_a: ${type}, _b: Box, _world: World`),
  ]),
  method("name", "nameCircle", "_a: Circle"),
  method("name", "nameBox", "_a: Box"),
  method("visit", "leaf", "_node: Leaf, _parent: Leaf | Pair | Gap"),
  method("visit", "inPair", "_node: Leaf, _parent: Pair"),
  method("visit", "node", "_node: Leaf | Pair | Gap, _parent: Leaf | Pair | Gap"),
  method("size", "round", "_a: { radius: number }"),
  method("size", "square", "_a: { width: number }"),
  method("feed", "dog", "_a: Dog, _food: number"),
  method("feed", "cat", "_a: Cat, _food: string"),
  method("open", "flags", "_file: { mode: Mode }, _n: number"),
  method("open", "text", "_file: string, _n: number"),
  method("open", "read", "_file: { mode: Mode.Read }, _n: number"),
].join("\n");

const MAIN = `
  import { Box, Cat, Circle, Dog, Mode, Plane, Ring, Shape } from "./types.js";
  import type { World } from "./world.js";
  import * as marked from "./marked.gen.js";
  import * as plain from "./plain.gen.js";
  import * as trusted from "./trusted.gen.js";

  class Unseen extends Ring {}
  const Stranger = (() => class extends Shape {})();
  const results = ({ area, hit, name, visit, size, feed, open }: typeof plain, world: World, parent: { type: "gap" }) => {
    const shapes = [new Circle(), new Ring(), new Box(), new Plane(), new Unseen()];
    const both = { radius: 1, width: 1 };
    return [
      ...shapes.map((shape) => () => area(shape, world)),
      ...[...shapes, new Stranger()].flatMap((shape: Shape) => [
        () => hit(shape, new Box(), world), () => hit(new Box(), shape, world), () => name(shape),
      ]),
      () => (name.add([Plane], () => "added"), name(new Plane())),
      () => visit({ type: "leaf" }, { type: "pair" }), () => visit({ type: "leaf" }, { type: "gap" }),
      () => visit({ type: "pair" }, parent),
      () => size({ width: 1 }), () => size(both),
      () => feed(new Dog(), 1), () => feed(new Cat(), 1), () => feed(new Dog(), ""),
      () => open({ mode: Mode.Read | Mode.Write }, 1), () => open({ mode: Mode.Read }, 1), () => open("", 1),
    ].map((call) => { try { return call(); } catch (error) { return (error as Error).name; } });
  };
  const fail = () => { throw new Error("read"); };
  const untouchable = new Proxy({}, { get: fail, has: fail, getPrototypeOf: fail }) as never;
  const lean = [trusted, marked].map((module) => results(module, untouchable, untouchable));
  console.log(JSON.stringify({ lean, usual: results(plain, new (await import("./world.js")).World(), { type: "gap" }) }));`;

test("calls that compile end as they do without trustTypes, and nothing else is read", async () => {
  const app = project({
    "src/types.ts": TYPES,
    "src/world.ts": "export class World { gravity = 1; }",
    "src/methods.ts": METHODS,
    "src/main.ts": MAIN,
  });
  await app.generate({ out: "src/plain.gen.ts" });
  await app.generate({ out: "src/trusted.gen.ts", trustTypes: true });
  await app.generate({ out: "src/marked.gen.ts", trustTypes: true, markClasses: true });
  await succeeds(app.tsc());
  const { lean, usual } = JSON.parse(await succeeds(app.node("dist/main.js")));
  expect(usual).toEqual(
    expect.arrayContaining(["areaRing", "added", "flags", "NoMethodError", "AmbiguousMethodError"]),
  );
  expect(lean).toEqual([usual, usual]);
  expect(app.read("dist/plain.gen.js")).toContain("./world.js");
  expect(app.read("dist/trusted.gen.js")).not.toContain("./world.js");
});

test("a helper keeps its name when a class joins, and a shared argument is tested once", async () => {
  const classes = (names: string[]) =>
    names
      .flatMap((name) => [
        `export class ${name} { is${name} = true; }`,
        method("draw", `draw${name}`, `_a: ${name}, _canvas: Canvas`),
      ])
      .join("\n");
  const textFor = async (names: string[]) => {
    const source = `export class Canvas { ink = 1; }\n${classes(names)}`;
    return (await project({ "src/a.ts": source }).generate()).text!;
  };
  const [before, after] = [await textFor([..."BCDEF"]), await textFor([..."ABCDEF"])];
  const namesIn = (text: string) => text.match(/^(function|var) \w+/gm);
  expect(namesIn(after)).toEqual(namesIn(before));
  expect(after.match(/instanceof Canvas/g)).toHaveLength(1);
});

import { expect, test } from "vitest";
import { project, succeeds } from "../support/project.js";

const CLASSES = `import { Stranger } from "stranger";
  export class Pet { name = ""; }
  export class Dog extends Pet { barks = true; }
  export class Cat extends Pet { lives = 9; }
  export class Fish { fins = 2; }
  export class Shark extends Fish { teeth = 300; }
  export class Failure extends Error { code = 1; }
  export class Guest extends Stranger { guest = true; }
  Object.freeze(Shark.prototype);`;

const NAMES = ["Pet", "Dog", "Cat", "Fish", "Shark", "Failure", "Guest", "Stranger", "Error"];

const METHODS = `import type { Stranger } from "stranger";
  import type { Cat, Dog, Failure, Fish, Guest, Pet, Shark } from "./classes.js";
  ${NAMES.map((name) => `/** @method kind */ export const of${name} = (_: ${name}) => "${name}";`).join("\n")}
  /** @method kind @method other */ export const anything = (_: unknown) => "unknown";
  ${["Cat", "Dog", "Guest"].map((name) => `/** @method other */ export const other${name} = (_: ${name}) => "${name}";`).join("\n")}`;

const MAIN = `import { Stranger } from "stranger";
  import { Cat, Dog, Failure, Fish, Guest, Pet, Shark } from "./classes.js";
  import * as marked from "./marked.gen.js";
  import * as plain from "./plain.gen.js";
  const again: typeof marked = await import("./marked.gen.js?again" as string);
  const twins = await import("./classes.js?again" as string);

  const dog = new Dog();
  const refusing = (target: object, key: string | symbol) => {
    if (key === "constructor") return Reflect.get(target, key);
    throw new Error("no such key");
  };
  class Copied extends Cat {}
  const values = () => [
    new Pet(), dog, new Cat(), new Fish(), new Shark(), new Failure(), new Guest(), new Stranger(), new TypeError(),
    new (class extends Dog {})(), new (class extends Shark {})(), Object.freeze(new Cat()), new Copied(),
    new Proxy(dog, {}), new Proxy(dog, { get: () => 0 }), new Proxy(dog, { get: refusing }),
    new Proxy({}, { get: (_, key) => Reflect.get(dog, key) }), new Proxy(dog, { getPrototypeOf: () => Cat.prototype }),
    Object.setPrototypeOf(new Dog(), Cat.prototype), Dog.prototype, { ...dog }, new twins.Dog(), null, 1, Dog,
  ];
  const results = (module: typeof plain) => values().flatMap((value) => [module.kind(value), module.other(value)]);
  const first = results(marked);
  // A mixin helper copies every own property of one prototype to another.
  Object.defineProperties(Copied.prototype, Object.getOwnPropertyDescriptors(Dog.prototype));
  const hasMark = (type: { prototype: object }) => Object.getOwnPropertyNames(type.prototype).length > 1;
  const keys = [];
  for (const key in dog) keys.push(key);
  console.log(JSON.stringify({
    plain: results(plain),
    runs: [first, results(again), results(marked)],
    marks: [Pet, Dog, Failure, Guest, Fish, Shark, Stranger].map(hasMark),
    builtIn: Object.getOwnPropertyNames(Error.prototype),
    keys,
  }));`;

test("marking changes no result, and touches only the project's own classes", async () => {
  const app = project(
    {
      "node_modules/stranger/package.json": {
        name: "stranger",
        type: "module",
        exports: "./index.js",
      },
      "node_modules/stranger/index.js": "export class Stranger { strange = true; }",
      "node_modules/stranger/index.d.ts": "export class Stranger { strange: boolean; }",
      "src/classes.ts": CLASSES,
      "src/methods.ts": METHODS,
      "src/main.ts": MAIN,
    },
    { lib: ["es2022", "dom"] },
  );
  await app.generate({ out: "src/plain.gen.ts" });
  await app.generate({ out: "src/marked.gen.ts", markClasses: true });
  await succeeds(app.tsc());
  const { plain, runs, marks, builtIn, keys } = JSON.parse(
    await succeeds(app.node("dist/main.js")),
  );
  expect(plain.filter((_, index) => index % 2 === 0).slice(0, NAMES.length)).toEqual(NAMES);
  expect(runs).toEqual([plain, plain, plain]);
  // The frozen `Shark` would inherit a mark from `Fish`, so `Fish` gets none.
  expect(marks).toEqual([true, true, true, true, false, false, false]);
  expect(builtIn).toEqual(Object.getOwnPropertyNames(Error.prototype));
  expect(keys).toEqual(["name", "barks"]);
});

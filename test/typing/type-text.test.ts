import { expect, test } from "vitest";
import { project } from "../support/project.js";

test("overloads keep mapped types, computed keys, inferred parts and const parameters", async () => {
  const app = project({
    "src/methods.ts": `export const KEY: unique symbol = Symbol();
      /** @method flags */
      export const ofObject = <T extends object>(x: T): { [K in keyof T]: boolean } =>
        Object.fromEntries(Object.keys(x).map((key) => [key, true])) as never;
      /** @method keyed */ export const ofText = (x: string): { [KEY]: string } => ({ [KEY]: x });
      /** @method item */
      export const ofList = <T extends unknown[]>(x: T): T extends (infer I)[] ? I : never => x[0] as never;
      /** @method same */ export const exactly = <const T extends readonly unknown[]>(x: T): T => x;`,
    "src/main.ts": `import { flags, item, keyed, same } from "./dispatch.gen.js";
      import { KEY } from "./methods.js";
      const results: [boolean, string, number, readonly [1, 2]] =
        [flags({ a: 1 }).a, keyed("b")[KEY], item([3]), same([1, 2])];
      // @ts-expect-error Only the argument's keys are there.
      flags({ a: 1 }).b;
      console.log(results.join());`,
  });
  expect(await app.run()).toBe("true,b,3,1,2");
});

import { expect, test } from "vitest";
import { project, succeeds } from "../support/project.js";

test("list tells a project with no methods how to write the first", async () => {
  const app = project({ "src/main.ts": "export {};" });
  expect(await succeeds(app.cli("list"))).toMatch(/^No methods found\./);
});

test("the grid marks the cell where two methods tie", async () => {
  const app = project({
    "src/pets.ts": `export class Pet { name = ""; }
      export class Dog extends Pet { barks = true; }
      /** @method meets */ export const chase = (_a: Dog, _b: Pet) => 1;
      /** @method meets */ export const flee = (_a: Pet, _b: Dog) => 2;`,
  });
  const { status, stdout } = await app.cli("list", "--grid");
  expect([status, stdout.match(/! \w+ ! \w+/g)]).toEqual([1, ["! chase ! flee"]]);
});

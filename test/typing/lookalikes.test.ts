import { expect, test } from "vitest";
import { project } from "../support/project.js";

test("results allow for a look-alike in any file of a large project", async () => {
  const crowd = Array.from({ length: 210 }, (_, index) => [
    `src/crowd${index}.ts`,
    `export class Crowd${index} { field${index} = 1; }`,
  ]);
  const app = project(
    {
      ...Object.fromEntries(crowd),
      "src/pets.ts": `export class Dog { name = ""; barks = true; }
        export class Cat { name = ""; lives = 9; }
        export class Fish { name = ""; fins = 2; }
        /** @method kind */ export const dog = (_: Dog) => "dog" as const;
        /** @method kind */ export const cat = (_: Cat) => "cat" as const;
        /** @method kind */ export const fish = (_: Fish) => "fish" as const;
        /** @method kind */ export const other = (_: unknown) => "other" as const;`,
      "src/fox.ts": `export class Fox { name = ""; barks = true; }`,
      "src/lucky.ts": `export class Lucky { lives = 9; }`,
      "src/stray.ts": `import { Lucky } from "./lucky.js"; export class Stray extends Lucky { name = ""; }`,
      "src/main.ts": `import { kind } from "./dispatch.gen.js";
        import { Fox } from "./fox.js";
        import { Fish } from "./pets.js";
        import { Stray } from "./stray.js";
        // @ts-expect-error A Fox passes for a Dog.
        const fox: "dog" = kind(new Fox());
        // @ts-expect-error A Stray passes for a Cat, by a member that it inherits.
        const stray: "cat" = kind(new Stray());
        const fish: "fish" = kind(new Fish());
        console.log(fox, stray, fish);`,
    },
    { lib: ["es2022", "dom"] },
  );
  expect(await app.run()).toBe("other other fish");
});

import { expect, test } from "vitest";
import { project, succeeds, tsconfig } from "../support/project.js";

const METHODS = `import { halves, negate, show } from "./dispatch.gen.js";
  /** @generic @open */ export type Show = (x: string) => string;
  /** @method show */ export const text = (x: string): string => x;
  /** @method halves @outputs 1..2 */ export const parts = (x: number): [number, number] => [x / 2, x / 2];
  /** @method negate */ export const not = (x: boolean): boolean => !x;
  /** @method all */ export const ofText = show;
  /** @method all */ export const ofNumber = halves;
  /** @method all */ export const ofBoolean = negate;`;

const MAIN = `import { all, halves, show } from "./dispatch.gen.js";
  const before = all("a");
  show.add(["string"], (x) => x.toUpperCase(), { priority: 1 });
  const pair: [number, number] = halves.outputs(2, 8);
  console.log(before, all("a"), all(4), all(true), pair.join(), show.name, show.methods().length);`;

test.each([
  ["module", false],
  ["module", true],
  ["commonjs", false],
  ["commonjs", true],
])(
  "a constant may hold any generic as a method, in a %s package with split %s",
  async (type, split) => {
    const app = project({
      "package.json": { name: "app", type, dispatchgen: { split } },
      "tsconfig.json": tsconfig({ verbatimModuleSyntax: false, lib: ["es2022", "dom"] }),
      "src/methods.ts": METHODS,
      "src/main.ts": MAIN,
    });
    expect((await app.cli()).stderr).toBe("");
    await succeeds(app.tsc());
    expect(await succeeds(app.node("dist/main.js"))).toBe("a A 2 false 4,4 show 2\n");
  },
);

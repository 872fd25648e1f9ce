import { expect, test } from "vitest";
import { app, build, EXPORT_GENERATED, pkg, under, workspace } from "../packages/support.js";
import { project } from "../support/project.js";
import { codesOf, mend } from "./support.js";

const MEANT = `
export abstract class Shape { abstract id: number; }
export class Ball extends Shape { id = 1; radius = 1; width = 1; }
export class Wall extends Shape { id = 2; height = 1; }
/**
 * The size.
 * @generic
 */
export type Size = (shape: Shape) => number;
/** @method size */ export const ball = (_: Ball): number => 1;
/** @method show - Scores.*/ export function scores(_: Map<string, number>): number { return 1; }
/** @method show */ export const anything = (_: unknown): number => 2;
/** @method show @priority -1 */ export const idle = (_: string): number => 3;
/** @method area */ export const round = (_: { radius: number }): number => 1;
/** @method area */ export const wide = (_: { width: number }): number => 2;`;

test("the action adds an @allow that accepts the warning, and that is no documentation", async () => {
  const folder = project({ "src/methods.ts": MEANT, "src/main.ts": `console.log("built");` });
  const diagnostics = await mend(folder, ({ actions }) => actions?.at(-1));
  expect(
    diagnostics.map(({ fix }) => /`@allow (.*?)` on (\w+)/.exec(fix)?.slice(1).join()),
  ).toEqual(["missing-method,Size", "erased,scores", "unreachable,idle", "ambiguous,wide"]);
  expect(folder.read("src/methods.ts")).toContain(" * @generic\n * @allow missing-method\n */");
  expect(await folder.run()).toBe("built");
  expect(folder.read()).not.toContain("allow");
});

test("@allow reaches only the warnings that name its declaration, and no error", async () => {
  const { diagnostics } = await project({
    "src/methods.ts": `
      /** @method f */ export const a = (_: Map<string, number>) => 1;
      /** @method f @allow erased, unreachable - It is meant. */ export const b = (_: unknown) => 2;
      /** @method f @priority -1 */ export const c = (_: string) => 3;
      /** @method g */ export const d = (_: Set<string>) => 1;
      /** @method g */ export const e = (_: unknown) => 2;
      /** @method g @allow erased */ export const f = (_: number) => 3;
      /** @method h @allow ambiguous */ export const g = (_: 1 | 2) => 1;
      /** @method h @allow */ export const h = (_: 2 | 3) => 2;
      /** @method h @allow everything bad-tag */ export const i = (_: 4) => 3;`,
  }).generate();
  expect(
    diagnostics.map(({ line, code, message }) => `${line} ${code === "bad-tag" ? message : code}`),
  ).toEqual([
    "5 erased",
    "7 `@allow erased` silences nothing, because no erased warning names this declaration.",
    "8 `@allow ambiguous` silences nothing, because it never hides an error.",
    "9 @allow names no code.",
    "9 ambiguous",
    `10 @allow names "everything", which is no code of a warning.`,
    "10 `@allow bad-tag` silences nothing, because no bad-tag warning names this declaration.",
  ]);
});

test("a library's @allow holds for its dependents, from its sources or its build", async () => {
  const root = workspace({
    shapes: pkg("shapes", { "src/index.ts": `${MEANT}\n${EXPORT_GENERATED}` }),
    app: app("export {};", ["shapes"]),
  });
  const [library, dependent] = [root.at("packages/shapes"), root.at("packages/app")];
  expect(codesOf((await dependent.generate()).diagnostics)).toHaveLength(4);
  await mend(library, ({ actions }) => actions?.at(-1));
  expect(await dependent.codes()).toEqual([]);
  await build(library);
  root.write(under("packages/shapes", { src: undefined, "tsconfig.json": undefined }));
  expect(await dependent.codes()).toEqual([]);
});

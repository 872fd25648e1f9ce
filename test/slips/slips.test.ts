import { expect, test } from "vitest";
import { type Files, type Folder, type generate, project, tsconfig } from "../support/project.js";

const LIB = { lib: ["es2022"] };
const AREA = `
/** @method area */ export const square = (side: number) => side * side;
/** @method area */ export const text = (s: string) => s.length;`;

const checkout = (files: Files) => project({ "src/area.ts": AREA, ...files }, LIB);
const method = (tag: string, name = "f", type = "boolean") =>
  `/** ${tag} */ export const ${name} = (x: ${type}) => x;\n`;

const saying = (text: string) =>
  expect.objectContaining({ message: expect.stringContaining(text) });

/** The warnings by `file:line`, which must be all the diagnostics, one to a line. */
async function slipsIn(app: Folder, options: Parameters<typeof generate>[0] = {}) {
  const { diagnostics } = await app.generate({ format: false, ...options });
  for (const each of diagnostics)
    expect(each).toMatchObject({ severity: "warning", code: "bad-tag" });
  const slips = Object.fromEntries(
    diagnostics.map((each) => [`${each.file?.slice(app.dir.length + 1)}:${each.line}`, each]),
  );
  expect(Object.keys(slips)).toHaveLength(diagnostics.length);
  return slips;
}

test("a lone method is doubted where its generic looks like a typo of another", async () => {
  const app = checkout({
    "src/a.ts": method("@method aera"),
    "src/b.ts": method("@method Area"),
    "src/c.ts": method("@method", "areaa"),
    "src/d.ts": method("@method length") + method("@method lenght", "g"),
    "src/e.ts": `/** @method raea */
      export function f(x: 1): 1;
      export function f(x: 2): 2;
      export function f(x: number) { return x; }`,
    "src/f.ts": `/** @generic */ export type Collide = (x: number) => number;
      ${method("@method collide", "f", "number")}${method("@method colide", "g")}`,
    "src/meant.ts": method("@method areas") + method("@method are", "g"),
  });
  const slips = await slipsIn(app);
  expect(Object.keys(slips).join(" ")).toBe(
    "src/a.ts:1 src/b.ts:1 src/c.ts:1 src/d.ts:2 src/e.ts:1 src/f.ts:3",
  );
  expect(slips["src/d.ts:2"]?.fix).toContain("Spell both alike.");
  expect(slips["src/a.ts:1"]).toMatchObject({
    column: 5,
    fix: expect.stringContaining("Write `@method area`."),
    related: [{ file: app.path("src/area.ts") }],
  });
});

test("an import, a @generic or a second method shows that a name is meant", async () => {
  const app = checkout({
    "src/a.ts": method("@method aera") + method("@method raea", "g"),
    "src/b.ts": method("@method Area") + method("@method Area", "g", "null"),
    "src/c.ts": method("@method length") + method("@method lenght", "g"),
    "src/contract.ts": "/** @generic */ export type Raea = (x: boolean) => boolean;",
    "src/main.ts": 'import { aera as a, lenght, length } from "./dispatch.gen.js";',
  });
  expect(await slipsIn(app)).toEqual({});
});

test("a description in place of the name is pointed out, with a tag that mends it", async () => {
  const app = checkout({
    "src/a.ts": method("@method Computes the area of a flag."),
    "src/b.ts": method("@method Computes nothing much", "Idle", "null"),
    "src/c.ts": method("@method returns the size", "size"),
    "src/d.ts": "/** @generic The shape of a call */ export type Call = (x: never) => void;",
    "src/fine.ts": [
      method("@method area of a date", "a", "Date"),
      method("@method Render - draws it", "b"),
      method("@method Paint Paints it", "c"),
      method("@method contains the point", "rectContains"),
      method("@method meets a dog", "e"),
    ].join(""),
  });
  const slips = await slipsIn(app);
  const tags = Object.entries(slips).map(([at, { fix }]) => [at, /`(.*?) - /.exec(fix)?.[1]]);
  expect(Object.fromEntries(tags)).toEqual({
    "src/a.ts:1": "@method area",
    "src/b.ts:1": "@method idle",
    "src/c.ts:1": "@method size",
    "src/d.ts:1": "@generic call",
  });
  app.write({ "src/a.ts": method("@method area - Computes the area of a flag.") });
  expect(await slipsIn(app)).not.toHaveProperty(["src/a.ts:1"]);
});

test("a tag in a test file is pointed out once, with a glob that leaves the file out", async () => {
  const tests = [
    "src/__mocks__/a.ts",
    "src/a.spec.mts",
    "src/a.test.ts",
    "src/deep/test/a.ts",
    "src/run_test.ts",
    "tests/a.ts",
  ];
  const sources = ["src/contest.ts", "src/spec/a.ts", "src/t-test.ts", "src/tests/t_test.ts"];
  const files = [...tests, ...sources].map((file, index) => [
    file,
    method("@method area", "f", `[${index}]`) +
      method("@method other", "g", `[${index}]`) +
      (file === "src/run_test.ts" ? "declare const Deno: any; Deno.test(() => {});" : ""),
  ]);
  const app = checkout({
    ...Object.fromEntries(files),
    "tsconfig.json": tsconfig({ ...LIB, rootDir: "." }, { include: ["src", "tests"] }),
  });
  const slips = await slipsIn(app);
  expect(Object.keys(slips)).toEqual(tests.map((file) => `${file}:1`));

  const exclude = Object.values(slips).flatMap(({ fix }) => JSON.parse(/\[.*\]/.exec(fix)![0]));
  expect(await slipsIn(app, { exclude })).toEqual({});
  expect(app.read().match(/(?<=from "\.\/).*(?=\.js")/g)).toEqual(
    ["src/area.ts", ...sources].map((file) => file.slice("src/".length, -".ts".length)),
  );
  expect(await slipsIn(app, { out: "tests/dispatch.gen.ts" })).toEqual({});
});

test("a tag on an instance method is pointed out only if it names a generic", async () => {
  const app = checkout({
    "src/a.ts": `export class Shape {
      /** @method area */ size() { return 1; }
      /** @method */ area() { return 1; }
      /** @method area */ arrow = () => 1;
      /** @method grow */ grow() {}
      /** @method area */ static of(_: Shape) { return 1; }
    }
    export const members = { /** @method area */ area() {} };
    export interface Sized { /** @method area */ area(): number }`,
  });
  expect(Object.keys(await slipsIn(app))).toEqual(["src/a.ts:2", "src/a.ts:3", "src/a.ts:4"]);
});

test("a generic named then, and a @diagonal that does nothing, still build", async () => {
  const app = checkout({
    "src/a.ts": method("@method then") + method("@method then", "g", "null"),
    "src/b.ts": "/** @conversion @diagonal */ export const c = (x: bigint) => Number(x);",
    "src/c.ts": `/** @method same @diagonal */ export const any = <T>(a: T, b: T) => a === b;
      /** @method less @diagonal */ export const less = <T extends number | string>(a: T, b: T) => a < b;`,
  });
  expect(await slipsIn(app)).toEqual({
    "src/a.ts:1": saying("import()"),
    "src/b.ts:1": saying("@diagonal is ignored"),
    "src/c.ts:1": saying("@diagonal does nothing"),
  });
  expect(app.read()).toContain("export function then");
});

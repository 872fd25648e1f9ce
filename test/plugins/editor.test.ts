import fs from "node:fs";
import { afterAll, describe, expect, test } from "vitest";
import { WARNING_CODES } from "../../dist/diagnostics/diagnostic.js";
import { run } from "../../dist/pipeline/run.js";
import { OUR_TAGS } from "../../dist/pipeline/queries/tag-names.js";
import { type Folder, project, scratch, succeeds, tsconfig } from "../support/project.js";
import { PETS } from "./support.js";
import { openEditor, sharedServer, stopServers } from "./tsserver-client.js";

afterAll(stopServers);

const OPTIONS = { lib: ["es2022"], plugins: [{ name: "dispatchgen" }] };
const PRINT = "declare const console: { log(...values: unknown[]): void };\n";

async function generated(app: Folder) {
  const { diagnostics } = await run({ cwd: app.dir, options: { format: false }, mode: "write" });
  expect(diagnostics).toEqual([]);
  return app;
}

const checkout = (files, dispatchgen = {}) =>
  generated(
    project({ "package.json": { name: "app", type: "module", dispatchgen }, ...files }, OPTIONS),
  );

/** Generates, compiles and runs. */
async function output(app: Folder) {
  await succeeds((await generated(app)).tsc());
  return (await succeeds(app.node("dist/main.js"))).trim();
}

const SHAPES = {
  "src/shapes.ts": `export class Circle { radius = 1; }
export class Square { side = 2; }
/** How much paint it takes. @generic */
export type Area = (shape: Circle | Square) => number;
/** @method */
export function area(circle: Circle) { return 3 * circle.radius ** 2; }
/**
 * Not the area of a circle.
 * @method area @priority 1
 * @method size
 */
export const ofSquare = (square: Square) => square.side ** 2;
/** @conversion size,area - a number is a square's side */
export function toSquare(side: number): Square { return Object.assign(new Square(), { side }); }
`,
  "src/index.ts": `export { area } from "./dispatch.gen.js";
export { area as measure } from "./dispatch.gen.js";
`,
  "src/main.ts": `import { area, size } from "./dispatch.gen.js";
import * as all from "./dispatch.gen.js";
import { area as aliased, measure } from "./index.js";
import { Circle, Square } from "./shapes.js";
${PRINT}const held = { area };
function inner() { const { area } = all; return area(5); }
console.log(area(new Circle()), size(3));
console.log(all.area(new Square()), held.area(1), inner());
console.log(aliased(new Circle()), measure(new Square()));
`,
};
const SHAPES_OUTPUT = "3 9\n4 1 25\n3 4";

describe("rename", () => {
  test.each([
    ["a call", "src/main.ts", "area(new Circle()), size", "typescript"],
    ["an import", "src/main.ts", "area‸, size }", "typescript-5"],
    ["a tag", "src/shapes.ts", "area @priority", "typescript"],
  ])("of a generic from %s changes every tag and use", async (_, file, needle, typescript) => {
    const app = await checkout(SHAPES);
    const before = app.read();
    const editor = openEditor(app, sharedServer(typescript));
    expect(await editor.rename(file, needle, "surface")).toBeUndefined();
    expect(app.read()).toBe(before);
    expect(app.read("src/shapes.ts")).toBe(
      SHAPES["src/shapes.ts"]
        .replace("@generic", "@generic surface")
        .replace("@method */", "@method surface */")
        .replace("area @priority", "surface @priority")
        .replace("size,area", "size,surface"),
    );
    expect(app.read("src/index.ts")).not.toContain("area");
    expect(await output(app)).toBe(SHAPES_OUTPUT);
  });

  test("of an alias, or of a declaration that implies the name, leaves the generic", async () => {
    const app = await checkout(SHAPES);
    const editor = openEditor(app);
    await editor.rename("src/main.ts", "aliased(new", "other");
    expect(app.read("src/main.ts")).toContain("{ area as other, measure }");
    await editor.rename("src/shapes.ts", "area(circle", "ofCircle");
    await editor.rename("src/shapes.ts", "Area =", "Contract");
    expect(app.read("src/shapes.ts")).toContain("@method area */\nexport function ofCircle(");
    expect(app.read("src/shapes.ts")).toContain("@generic area */\nexport type Contract =");
    expect(await output(app)).toBe(SHAPES_OUTPUT);
  });

  test("follows a generic into its own module's path, members and a referencing project", async () => {
    const root = scratch().write({
      "package.json": { name: "app", type: "module", dispatchgen: { split: true } },
      "tsconfig.json": tsconfig({ ...OPTIONS, composite: true }),
      "src/lu.ts": `/** @method lu @outputs 1..2 */
export function two(a: number): [number, number] { return [a, -a]; }`,
      "src/main.ts": `import { lu } from "./dispatch.gen/lu.js";
import * as all from "./dispatch.gen.js";
${PRINT}console.log(lu.outputs(2, 1), all.lu(2));`,
      "other/tsconfig.json": tsconfig(OPTIONS, { references: [{ path: ".." }] }),
      "other/src/use.ts": 'import { lu } from "../../src/dispatch.gen/lu.js";\nlu(1);',
    });
    const editor = openEditor(await generated(root));
    await editor.type("other/src/use.ts");
    expect(await editor.rename("src/lu.ts", "lu @outputs", "factor")).toBeUndefined();
    expect(root.read("other/src/use.ts")).not.toContain("lu");
    expect(await output(root)).toBe("[ 1, -1 ] 2");
  });

  test("in a workspace library reaches a dependent that reads its sources, and not the reverse", async () => {
    const member = (name: string, json: object) => ({
      [`${name}/package.json`]: { name, type: "module", dispatchgen: {}, ...json },
      [`${name}/tsconfig.json`]: tsconfig(OPTIONS),
    });
    const root = scratch().write({
      ...member("lib", { exports: "./src/index.ts" }),
      "lib/src/index.ts": `export * from "./dispatch.gen.js";
/** @generic @open */ export type Show = (x: unknown) => string;
/** @method show */ export const any = (_x: unknown): string => "any";`,
      ...member("app", { dependencies: { lib: "*" } }),
      "app/src/numbers.ts": `import { show } from "lib";
/** @method show */ export const number = (_x: number): string => show("");`,
      "app/src/main.ts": 'import { show } from "./dispatch.gen.js";\nshow(1);',
    });
    fs.mkdirSync(root.path("node_modules"));
    fs.symlinkSync(root.path("lib"), root.path("node_modules/lib"));
    const generateAll = async () => {
      for (const name of ["lib", "app"]) await generated(root.at(name));
    };
    await generateAll();
    const editor = openEditor(root);
    expect(await editor.rename("app/src/main.ts", "show(1)", "x")).toContain("of the package lib");
    expect((await editor.references("lib/src/index.ts", "any =")).join()).toContain('show("")');
    expect(await editor.rename("lib/src/index.ts", "show */", "render")).toBeUndefined();
    expect(root.read("app/src/numbers.ts") + root.read("app/src/main.ts")).not.toContain("show");
    await generateAll();
    await succeeds(root.at("app").tsc());
  });

  test("is refused, with the reason, where it would leave something behind", async () => {
    const library = await generated(
      project({
        "package.json": {
          name: "zoo",
          type: "module",
          exports: "./dist/index.js",
          dispatchgen: {},
        },
        "tsconfig.json": tsconfig({ lib: ["es2022"] }),
        "src/pets.ts": `${PETS}/** @generic @open */\nexport type Meets = (a: Pet, b: Pet) => string;`,
        "src/index.ts": 'export * from "./pets.js";\nexport * from "./dispatch.gen.js";',
      }),
    );
    await succeeds(library.tsc());
    const own = `import { type Cat, meets } from "zoo";
/** @method meets */
export const purr = (a: Cat, b: Cat): string => meets(a, b as never);
/** @method */
export const { plus, minus } = { plus: (a: number) => a, minus: (a: number) => -a };
/** @method fine */
export const one = () => 1;
`;
    const app = project(
      { "package.json": { name: "app", type: "module", dependencies: { zoo: "*" } } },
      OPTIONS,
    ).write({ "src/own.ts": own });
    for (const name of ["package.json", "dist"])
      fs.cpSync(library.path(name), app.path(`node_modules/zoo/${name}`), { recursive: true });
    const editor = openEditor(await generated(app));
    const refusal = async (needle: string, more = "") => {
      await editor.type("src/own.ts", own + more);
      return editor.rename("src/own.ts", needle, "other");
    };
    expect(await refusal("meets */")).toContain("meets is a generic of the package zoo");
    expect(await refusal("meets(a")).toContain("meets is a generic of the package zoo");
    expect(await refusal("plus as", 'import { plus as p } from "./dispatch.gen.js";')).toMatch(
      /src\/own\.ts:5:\d+ names several generics/,
    );
    expect(await refusal("fine", "/** @method fine @priority x */ export function f() {}")).toMatch(
      /src\/own\.ts:8:\d+ has an error/,
    );
    expect(await refusal("fresh", "/** @method fresh */ export function f() {}")).toContain(
      "not generated yet",
    );
    expect(app.read("src/own.ts")).toBe(own);
    expect(await editor.completions("src/own.ts", "meets(a")).not.toContainEqual(
      expect.stringContaining("dispatchgen$"),
    );
  });
});

test("implementation, references and the name in a tag", async () => {
  const app = await checkout({
    ...SHAPES,
    "src/more.ts": `import { area } from "./dispatch.gen.js";
import { Circle, type Square } from "./shapes.js";
declare const either: Circle | Square;
area(either);
[new Circle()].map(area);
/** @method size */
export default function (text: string) { return text.length; }
import { size } from "./dispatch.gen.js";
size("text");
`,
  });
  const editor = openEditor(app);
  const methods = ["src/shapes.ts ofSquare", "src/shapes.ts area"];
  for (const [file, needle] of [
    ["src/main.ts", "area, size }"],
    ["src/main.ts", "measure(new"],
    ["src/shapes.ts", "area @priority"],
  ]) {
    expect(await editor.definitions(file, needle, "implementation")).toEqual(methods);
    const found = await editor.references(file, needle);
    expect(found).toContain("src/more.ts: area(either);");
    expect(found.filter((line) => /^src\/(shapes|dispatch)/.test(line))).toEqual([
      "src/shapes.ts: * @method area @priority 1",
      "src/shapes.ts: /** @conversion size,area - a number is a square's side */",
      "src/shapes.ts: /** @method */",
      "src/shapes.ts: /** How much paint it takes. @generic */",
    ]);
  }

  const ofCircle = await editor.references("src/shapes.ts", "area(circle");
  expect(ofCircle.filter((line) => !/const (held|\{ area)/.test(line))).toEqual([
    "src/main.ts: console.log(aliased(new Circle()), measure(new Square()));",
    "src/main.ts: console.log(area(new Circle()), size(3));",
    "src/more.ts: [new Circle()].map(area);",
    "src/more.ts: area(either);",
    "src/shapes.ts: export function area(circle: Circle) { return 3 * circle.radius ** 2; }",
  ]);
  const { refs } = await editor.at("references", "src/shapes.ts", "ofSquare");
  const words = refs.map(({ lineText, start }) => lineText.slice(start.offset - 1).slice(0, 14));
  expect(words).toEqual(expect.arrayContaining(["size(3));", "area(new Squar", "measure(new Sq"]));
  expect(words).not.toContain("area(new Circl");
  expect(await editor.references("src/more.ts", "default")).toContain('src/more.ts: size("text");');

  expect(await editor.definitions("src/shapes.ts", "area - a")).toEqual(["src/shapes.ts Area"]);
  expect(await editor.definitions("src/shapes.ts", "size,", "definition")).toHaveLength(2);
  expect(await editor.at("quickinfo", "src/shapes.ts", "area @priority")).toMatchObject({
    displayString: "(generic) area",
    documentation: `How much paint it takes.

Methods:
- {@linkcode ofSquare(Square)} Not the area of a circle.
- {@linkcode area(Circle)}`,
  });
});

test("a mirror leads to its method, and an adapter's name is a use of that function", async () => {
  const app = await checkout({
    "src/signs.ts": `export const negate = (n: number) => -n;
export class Signs { static twice(n: number) { return 2 * n; } }`,
    "src/maths.ts": `import { Signs } from "./signs.js";
import { negate } from "./signs.js";
export const used = [Signs, negate], ofTwo = (a: 1, b: 1) => a + b;
/** @method gap @symmetric negate */
export const toText = (a: number, b: string) => a - b.length;
/** @method gap @symmetric Signs.twice */
export const toFlag = (a: number, b: boolean) => a - Number(b);
/** @method gap @symmetric {@link negate} */
export const toNull = (a: number, _b: null) => a;
`,
    "src/main.ts": `import { gap } from "./dispatch.gen.js";
${PRINT}console.log(gap("ab", 5), gap(true, 5), gap(null, 5));`,
  });
  const editor = openEditor(app);
  expect(await editor.definitions("src/main.ts", 'gap("ab"')).toEqual(["src/maths.ts toText"]);
  expect(await editor.definitions("src/main.ts", "gap }", "implementation")).toHaveLength(3);
  expect((await editor.at("quickinfo", "src/main.ts", 'gap("ab"')).documentation).toContain(
    "the mirror of toText(number, string)",
  );
  expect(await editor.references("src/maths.ts", "toText")).toHaveLength(2);

  expect(await editor.definitions("src/maths.ts", "negate */")).toEqual(["src/signs.ts negate"]);
  expect(await editor.definitions("src/maths.ts", "twice */")).toEqual(["src/signs.ts twice"]);
  expect((await editor.at("quickinfo", "src/maths.ts", "twice */")).displayString).toContain(
    "Signs.twice(n: number): number",
  );
  expect(await editor.references("src/signs.ts", "negate")).toContain(
    "src/maths.ts: /** @method gap @symmetric negate */",
  );
  expect(await editor.completions("src/maths.ts", "neg‸ate */")).toEqual(["negate"]);

  await editor.rename("src/signs.ts", "negate", "opposite");
  await editor.rename("src/maths.ts", "twice */", "doubled");
  await editor.rename("src/signs.ts", "Signs", "Scales");
  expect(app.read("src/maths.ts")).toMatch(/opposite \*[^]*Scales\.doubled[^]*@link opposite/);
  expect(await output(app)).toBe("-3 8 -5");
});

test("tags complete, and so do the names in them", async () => {
  const editor = openEditor(await checkout(SHAPES));
  const after = async (typed: string) => {
    await editor.type("src/main.ts", `${typed} */\nexport function f(a: boolean) { return a; }`);
    return editor.completions("src/main.ts", "‸ */");
  };
  for (const typed of ["/** @", "/** @me", "/**\n * Text.\n * @", "/** @method area @pr"])
    expect(await after(typed), typed).toEqual(expect.arrayContaining([...OUR_TAGS]));
  const standard = await after("/** @");
  expect(standard).toContain("param");
  expect(standard.filter((name) => name === "method")).toHaveLength(1);
  for (const typed of ["/** @method ", "/** @method ar", "/** @generic a", "/** @conversion size,"])
    expect(await after(typed), typed).toEqual(["area", "size"]);
  for (const typed of ["/** @method area ", "/** @conversion - a", "/* @"])
    expect(await after(typed), typed).toEqual([]);
  expect(await after("/** @method area @allow erased, miss")).toEqual([...WARNING_CODES]);
  expect(await after("/** me@")).not.toContain("priority");
});

test("hover on a call names every method that it can reach", async () => {
  const editor = openEditor(
    await checkout({
      "src/pets.ts": PETS,
      "src/main.ts": `import { meets } from "./dispatch.gen.js";
import type { Cat, Dog, Pet } from "./pets.js";
declare const dog: Dog, cat: Cat, pet: Pet;
meets(pet, cat); meets(dog, cat); meets(cat, dog);`,
    }),
  );
  const hover = (needle: string) => editor.at("quickinfo", "src/main.ts", needle);
  expect(await hover("meets(pet")).toMatchObject({
    displayString: expect.stringContaining("meets(one: Pet, other: Pet): string"),
    documentation: `Looks the other way.

This call can run:
- {@linkcode chase(Dog, Cat)} Runs after the cat.
- {@linkcode ignore(Pet, Pet)}`,
    tags: [],
  });
  expect(JSON.stringify(await hover("meets(dog"))).not.toContain("ignore");

  // The generated module does not have this one yet, and its overload describes `ignore`.
  const hiss = "/** @method meets */ export const hiss = (_a: Cat, _b: Dog) => '';";
  await editor.type("src/pets.ts", PETS + hiss);
  expect((await hover("meets(cat")).documentation).toBe(
    "This call can run:\n- {@linkcode hiss(Cat, Dog)}",
  );
});

test("a wrong call is explained, and so is a generic that is not generated yet", async () => {
  const maths = `/** @method add */ export const numbers = (a: number, b: number) => a + b;
/** @method add */ export const strings = (a: string, b: string) => a + b;
/** @method add */ export const lists = (a: number[], b: number[]) => [...a, ...b];
/** @method add */ export const none = () => 0;
/** @method draw */ export const circle = (_kind: "circle", _at: { x: number }) => 0;
/** @method each */ export const each = (visit: (item: number) => void) => visit(1);
/** @method lu @outputs 2 */ export const two = (a: number): [number, number] => [a, a];
`;
  const app = await checkout({ "src/maths.ts": maths, "src/main.ts": "" });
  const editor = openEditor(app);
  const errorOf = async (code: string) => {
    await editor.type(
      "src/main.ts",
      `import * as all from "./dispatch.gen.js";
export const { add, draw, each, lu } = all, either = 1 as number | string, own = (a: 1) => a;
${code};`,
    );
    const [error, other] = await editor.diagnostics("src/main.ts");
    expect(other, code).toBeUndefined();
    expect(JSON.stringify(error), code).not.toContain("implementation");
    return error;
  };
  const wrong = await errorOf("add(1, {})");
  expect(wrong.text).toMatch(
    /^No method matches add\(number, \{\}\)\. The closest signatures are:\n {2}numbers\(number, number\)\n.*\n.*$/,
  );
  expect(wrong.relatedInformation[0].span.file).toBe(app.path("src/maths.ts"));
  for (const [code, text] of Object.entries({
    'all.add("a", true)': "add(string, boolean). The closest signatures are:\n  strings(",
    "add(either, 1)": "No method matches add(string, number).",
    "own(1);add(1)": "No method matches add(number).",
    "add(1, own(1) > 0)": "No method matches add(number, boolean).",
    "add(1, String(1))": "No method matches add(number, string).",
    'draw("square", { x: 1 })': 'No method matches draw("square", { x: number; }).',
    "lu.outputs(3, 1)": "No method matches lu.outputs(3, number).",
    // These are not for want of a method.
    "add(1, own(2))": "Argument of type '2' is not assignable",
    "each((item: string) => item)": "is not assignable to parameter",
  }))
    expect((await errorOf(code)).text, code).toContain(text);

  await editor.type(
    "src/maths.ts",
    `${maths}/** @method add @method both */ export const and = (a: boolean, b: boolean) => a && b;`,
  );
  expect((await errorOf("add(true, true)")).text).toMatch(/out of date\. Run `npx dispatchgen`/);
  for (const code of ['export { both } from "./dispatch.gen.js"', "all.both", "both(true, true)"])
    expect((await errorOf(code)).text).toMatch(/both is tagged, but not generated yet\. Run/);
  expect((await errorOf("all.neither")).text).not.toContain("npx");

  const fresh = project({ "src/maths.ts": maths }, OPTIONS).write({
    "src/main.ts": 'export { add } from "./dispatch.gen.js";\nexport * from "./other.js";',
  });
  const errors = await openEditor(fresh).diagnostics("src/main.ts");
  expect(errors.map(({ text }) => text.includes("Run `npx dispatchgen`"))).toEqual([true, false]);
});

test("under split, auto-import offers the generic's own module, and no helper", async () => {
  const main = `import { Cat, Dog } from "./pets.js";\n${PRINT}console.log(meets(new Dog(), new Cat()));`;
  const app = await checkout({ "src/pets.ts": PETS, "src/main.ts": main }, { split: true });
  const editor = openEditor(app);
  const { entries } = await editor.at("completionInfo", "src/main.ts", "‸console.log");
  const offered = (await editor.at("completionInfo", "src/main.ts", "me‸ets")).entries;
  const ours = [...entries, ...offered].filter(({ source }) => source?.includes("dispatch.gen"));
  expect(new Set(ours.map(({ name, source }) => `${name} ${source}`))).toEqual(
    new Set(["meets ./dispatch.gen/meets.js"]),
  );
  const [details] = await editor.at("completionEntryDetails", "src/main.ts", "me‸ets", {
    entryNames: [ours.at(-1)],
  });
  const [fix] = await editor.fixes("src/main.ts");
  expect(fix.changes).toEqual(details.codeActions[0].changes);
  await editor.apply(fix.changes);
  expect(app.read("src/main.ts")).toContain('import { meets } from "./dispatch.gen/meets.js";');
  expect(await output(app)).toBe("chases");
});

describe("a quick fix", () => {
  const method = (head: string, tags = "@method meets") =>
    `/** ${tags} */\nexport function ${head}: string { return ""; }\n`;
  const IMPORTS =
    'import type { Cat, Dog, Pet } from "./pets.js";\nexport type All = Cat | Dog | Pet;\n';

  test.each([
    [
      "settles a tie",
      IMPORTS + method("hide(_a: Pet, _b: Cat)") + method("sniff(_a: Cat, _b: Pet)"),
      /Add the method/,
    ],
    [
      "adds the missing methods, and their imports",
      'import type * as pets from "./pets.js";\n/** @generic */\nexport type Speak = (pet: pets.Cat | pets.Dog | null) => string;\n',
      /Add 2 methods to .*speak/,
    ],
    ["exports a function", IMPORTS + method("one(_a: 1)").replace("export ", ""), /Export/],
    ["exports a class", `class Fish { fins = 2; }\n${method("fish(_a: Fish)")}`, /Export/],
    ["corrects a tag", method("one(_a: 1)", "@Method meets"), /@method/],
    ["corrects a name", IMPORTS + method("hiss(_a: Cat, _b: Dog)", "@method meest"), /meets/],
    [
      "adds @allow",
      method("sizes(_a: Map<string, 1>)") + method("any(_a: unknown)"),
      /@allow erased/,
    ],
  ])("%s, and the result builds", async (_, text, title) => {
    const app = project(
      {
        "src/pets.ts": PETS,
        "src/more.ts": "",
        "src/speak.ts": text.includes("Speak") ? method("none(_a: null)", "@method speak") : "",
      },
      { ...OPTIONS, noUnusedLocals: false },
    );
    const editor = openEditor(app);
    // The text is unsaved, and has Windows' line ends.
    await editor.type("src/more.ts", text.replaceAll("\n", "\r\n"));
    const [{ code }] = await editor.diagnostics("src/more.ts");
    expect(await editor.request("getSupportedCodeFixes")).toContain(String(code));
    const fixes = await editor.fixes("src/more.ts");
    expect(fixes.map(({ description }) => description)).toContainEqual(
      expect.stringMatching(title),
    );
    app.write({ "src/more.ts": text.replaceAll("\n", "\r\n") });
    await editor.apply(fixes.find(({ description }) => title.test(description)).changes);
    expect(await editor.diagnostics("src/more.ts")).toEqual([]);
    await succeeds((await generated(app)).tsc());
  });
});

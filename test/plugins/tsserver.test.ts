import fs from "node:fs";
import { afterAll, describe, expect, test } from "vitest";
import { generate, project, ROOT, scratch, succeeds, tsconfig } from "../support/project.js";
import { CLASH, HISS, MAIN, NEAR_MISS, PETS, snippets } from "./support.js";
import {
  openEditor,
  positionOf,
  sharedServer,
  startServer,
  stopServers,
} from "./tsserver-client.js";

afterAll(stopServers);

const PLUGIN = JSON.parse(snippets("The plugin")[0]).compilerOptions;
const LIB = { lib: ["es2022"] };
const QUIET_MAIN = MAIN.replace("console.log", "export const results = Array.of");

async function checkout(files = {}, compilerOptions = PLUGIN) {
  const app = project(
    { "src/pets.ts": PETS, "src/main.ts": QUIET_MAIN, ...files },
    { ...LIB, ...compilerOptions },
  ).link("dispatchgen");
  const { diagnostics } = await app.generate();
  expect(diagnostics).toEqual([]);
  return app;
}

const joined = (parts) => parts.map(({ text }) => text).join("");

test("with no plugin, completion, signature help and hover show the methods", async () => {
  const editor = openEditor(await checkout({}, {}));
  await editor.type("src/main.ts", `${QUIET_MAIN}mee;`);

  const { entries } = await editor.at("completionInfo", "src/main.ts", "ee;");
  expect(entries.map(({ name }) => name)).toContain("meets");
  const [details] = await editor.at("completionEntryDetails", "src/main.ts", "ee;", {
    entryNames: ["meets"],
  });
  expect(joined(details.displayParts)).toContain("meets(dog: Dog, cat: Cat): string (+1 overload)");
  expect(joined(details.documentation)).toBe("Runs after the cat.");

  const { items } = await editor.at("signatureHelp", "src/main.ts", "new Dog(), new Cat()");
  expect(
    items.map((item) => [item.parameters.map(({ name }) => name), joined(item.documentation)]),
  ).toEqual([
    [["dog", "cat"], "Runs after the cat."],
    [["one", "other"], "Looks the other way."],
  ]);

  expect(await editor.at("quickinfo", "src/main.ts", "meets(new Cat")).toMatchObject({
    displayString: expect.stringContaining("meets(one: Pet, other: Pet): string"),
    documentation: "Looks the other way.",
  });
});

describe.each(["typescript-5", "typescript"])("the plugin in %s", (typescript) => {
  test("follows unsaved text, and builds only when that changes", async () => {
    const app = await checkout({ "src/more.ts": "export {};\n" });
    const generated = app.read();
    const editor = openEditor(app, sharedServer(typescript));
    const builds = () => editor.log().split("dispatchgen: analysing").length - 1;
    await editor.type("src/main.ts");
    expect(await editor.diagnostics("src/main.ts")).toEqual([]);
    await editor.type("src/more.ts");
    expect(await editor.diagnostics("src/more.ts")).toEqual([]);
    expect(builds()).toBe(1);

    await editor.type("src/more.ts", CLASH);
    const [here] = await editor.diagnostics("src/more.ts");
    const [there] = await editor.diagnostics("src/pets.ts");
    expect(here).toMatchObject({
      source: "dispatchgen",
      code: 990002,
      category: "error",
      start: { line: 3, offset: 1 },
      relatedInformation: [{ span: { file: app.path("src/pets.ts") } }],
    });
    expect(there.start).toEqual(positionOf(PETS, "export function chase"));
    expect(await editor.diagnostics("src/main.ts")).toEqual([]);

    const [saved] = (await generate({ cwd: app.write({ "src/more.ts": CLASH }).dir })).diagnostics;
    await editor.close("src/more.ts");
    expect((await editor.diagnostics("src/pets.ts"))[0].text).toContain(saved.message);
    expect(builds()).toBe(2);

    await editor.type("src/more.ts", `${NEAR_MISS}export const wrong: string = 1;`);
    expect(await editor.diagnostics("src/more.ts")).toMatchObject([
      { code: 2322 },
      { code: 990012, category: "warning" },
    ]);

    await editor.type("src/more.ts", `\n\n${HISS}`);
    expect(await editor.definitions("src/main.ts", "meets(new Cat")).toEqual(["src/more.ts hiss"]);

    app.write({ "package.json": { type: "module", dispatchgen: { ot: "x.ts" } } });
    const [{ text }] = await editor.diagnostics("src/main.ts");
    expect(text).toMatch(/package\.json:4:5 - Unknown option "ot"/);
    expect(app.read()).toBe(generated);
  });
});

test("typing in a file that only calls generics needs no build, and still counts", async () => {
  const app = await checkout();
  const editor = openEditor(app);
  const builds = () => editor.log().split("dispatchgen: analysing").length - 1;
  const reached = () => editor.definitions("src/main.ts", "meets(new");
  expect(await reached()).toEqual(["src/pets.ts chase"]);
  const swapped = QUIET_MAIN.replace("new Dog(), new Cat()", "new Cat(), new Cat()");
  await editor.type("src/main.ts", swapped);
  expect([await reached(), builds()]).toEqual([["src/pets.ts ignore"], 1]);

  app.write({ "src/main.ts": swapped });
  await editor.close("src/main.ts");
  expect([await editor.diagnostics("src/pets.ts"), builds()]).toEqual([[], 1]);

  await editor.type("src/main.ts", swapped + NEAR_MISS);
  expect([await editor.diagnostics("src/main.ts"), builds()]).toMatchObject([
    [{ code: 990012 }],
    2,
  ]);
});

test("definition gives the methods that each call can reach", async () => {
  const real = await checkout({
    "src/index.ts": 'export { meets as greet } from "./dispatch.gen.js";',
    "src/maths.ts": `/** @method add */
export function numbers(a: number, b: number) { return a + b; }
/** @method add */
export const strings = (a: string, b: string) => a + b;
/** @conversion add */
export function fromBoolean(a: boolean): number { return +a; }
/** @method add @next @priority 1 */
export function logged<R>(next: (a: string, b: string) => R, a: string, b: string) { return next(a, b); }
/** @method lu @outputs 2 */
export function two(a: number): [number, number] { return [a, a]; }
/** @method lu @outputs 3 */
export function three(a: number): [number, number, number] { return [a, a, a]; }`,
  });
  const app = scratch().at("link");
  fs.symlinkSync(real.dir, app.dir);
  const calls = {
    "meets(dog, cat)": ["pets.ts chase"],
    "meets(cat, dog)": ["pets.ts ignore"],
    "meets(pet, cat)": ["pets.ts chase", "pets.ts ignore"],
    "greet(dog, cat)": ["pets.ts chase"],
    "meets(cat, cat)": ["pets.ts ignore"],
    "held(dog, cat)": ["pets.ts chase"],
    "meets(...pair)": ["pets.ts chase"],
    "meets(...many)": ["pets.ts chase", "pets.ts ignore"],
    "add(add(1, 2), true)": ["maths.ts numbers"],
    'add("a", "b")': ["maths.ts logged", "maths.ts strings"],
    "lu.outputs(2, 1)": ["maths.ts two"],
    "outputs(3, 1)": ["maths.ts three"],
    "outputs(count, 1)": ["maths.ts three", "maths.ts two"],
    // What is no call of a generic keeps the editor's answer.
    "local(1)": ["main.ts local"],
    "dog, dog)": ["main.ts dog"],
  };
  const editor = openEditor(app);
  await editor.type(
    "src/main.ts",
    `import { add, lu, meets } from "./dispatch.gen.js";
import * as all from "./dispatch.gen.js";
import { greet } from "./index.js";
import type { Cat, Dog, Pet } from "./pets.js";
declare const dog: Dog, cat: Cat, pet: Pet, pair: [Dog, Cat], many: any[], count: number;
const held = meets, local = (a: number) => a;
meets(dog, cat); meets(cat, dog); meets(pet, cat); greet(dog, cat); all.meets(cat, cat);
held(dog, cat); meets(...pair); meets(...many); add(add(1, 2), true); add("a", "b");
lu.outputs(2, 1); lu.outputs(3, 1); lu.outputs(count, 1); local(1); meets(dog, dog);`,
  );
  for (const [call, methods] of Object.entries(calls)) {
    const found = await editor.definitions("src/main.ts", call);
    expect(found.sort(), call).toEqual(methods.map((each) => `src/${each}`));
  }
  expect(await editor.definitions("src/main.ts", "greet(dog", "definition")).toEqual([
    "src/pets.ts chase",
  ]);
  expect(editor.log().split("dispatchgen: reading the calls")).toHaveLength(2);

  expect(await editor.references("src/main.ts", "meets(dog, cat)")).toContain(
    "src/pets.ts: * @method meets",
  );
});

test("definition from an installed open generic gives the library's methods and ours", async () => {
  const library = project({
    "package.json": { name: "zoo", type: "module", exports: "./dist/index.js", dispatchgen: {} },
    "tsconfig.json": tsconfig(LIB),
    "src/pets.ts": `${PETS}/** @generic @open */\nexport type Meets = (a: Pet, b: Pet) => string;`,
    "src/index.ts": 'export * from "./pets.js";\nexport * from "./dispatch.gen.js";',
  });
  await library.generate();
  await succeeds(library.tsc());
  const app = project(
    {
      "package.json": { name: "app", type: "module", dependencies: { zoo: "*" } },
      "src/hiss.ts": HISS.replace("./pets.js", "zoo"),
      "src/main.ts": `import { type Dog, meets, type Pet } from "zoo";
declare const dog: Dog, pet: Pet;
meets(pet, dog);`,
    },
    { ...LIB, ...PLUGIN },
  ).link("dispatchgen");
  for (const name of ["package.json", "dist"])
    fs.cpSync(library.path(name), app.path(`node_modules/zoo/${name}`), { recursive: true });
  const editor = openEditor(app);
  await editor.type("src/main.ts");
  expect(await editor.definitions("src/main.ts", "meets(pet")).toEqual([
    "src/hiss.ts hiss",
    "node_modules/zoo/dist/pets.d.ts ignore",
  ]);
});

test("a fault in the plugin leaves the editor's own features up", async () => {
  const app = await checkout();
  // A damaged installation: the package's own files, without the compiler that they need.
  app.write({ "node_modules/dispatchgen": undefined });
  for (const name of ["package.json", "dist"])
    fs.cpSync(`${ROOT}/${name}`, app.path(`node_modules/dispatchgen/${name}`), { recursive: true });
  app.link("prettier", "picomatch", "yaml").write({
    "node_modules/ts-morph/index.js": 'throw new Error("damaged installation");',
  });
  const editor = openEditor(app, startServer("typescript", app));
  await editor.type("src/main.ts", `${QUIET_MAIN}export const wrong: string = 1;`);
  expect(await editor.diagnostics("src/main.ts")).toMatchObject([{ code: 2322 }]);
  expect(await editor.definitions("src/main.ts", "meets(new Dog")).toEqual([
    "src/dispatch.gen.ts meets",
  ]);
  const { documentation } = await editor.at("quickinfo", "src/main.ts", "meets(new Dog");
  expect(documentation).toBe("Runs after the cat.");
  expect(await editor.completions("src/main.ts", "new Dog")).toContain("Cat");
  expect(await editor.references("src/main.ts", "meets(new Dog")).not.toEqual([]);
  expect(await editor.rename("src/main.ts", "wrong", "right")).toBeUndefined();
  expect(editor.log()).toContain("dispatchgen: failed: Error: damaged installation");
});

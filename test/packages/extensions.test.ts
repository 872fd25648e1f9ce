import { buildSync } from "esbuild";
import { describe, expect, test } from "vitest";
import { type Folder, scratch } from "../support/project.js";
import { aliens, core, JOINED, joiner, robots } from "./pets.js";
import {
  app,
  build,
  consumer,
  EXPORT_GENERATED,
  generated,
  install,
  lazy,
  output,
  pkg,
  publish,
  published,
  under,
} from "./support.js";

const library = lazy(() => publish(core()));
const packages = lazy(async () => {
  const base = await library();
  const all = [base, await publish(robots(), base), await publish(aliens(), base)];
  const joining = joiner({ json: { exports: "./dist/dispatch.gen.js" } });
  return [...all, published(await build(consumer(joining, ...all)))];
});

const extension = async (name: string, methods: string) =>
  publish(
    pkg(name, { "src/methods.ts": methods, "src/index.ts": EXPORT_GENERATED }, { needs: ["core"] }),
    await library(),
  );

function orders(names: string[]): string[][] {
  if (names.length < 2) return [names];
  return names.flatMap((first) =>
    orders(names.filter((each) => each !== first)).map((rest) => [first, ...rest]),
  );
}

/** Loads packages one by one, with a call after each, then prints what each export answers. */
const SCRIPT = `
  import { Dog, encounter } from "core";
  const dog = new Dog();
  const generics = [encounter];
  for (const name of process.argv.slice(2)) {
    generics.push((await import(name)).meets);
    encounter(dog, dog);
  }
  const robot = new (await import("robots")).Robot();
  const alien = new (await import("aliens")).Alien();
  const answers = generics.map((meets) =>
    [[dog, dog], [robot, dog], [dog, alien], [robot, alien]].map((pair) => {
      try { return meets(...pair); } catch (error) { return error instanceof TypeError && error.name + ": " + error.message; }
    }).join(" "));
  console.log([...new Set(answers)].join("\\n"));`;

async function inEveryOrder(names: string[], ...more: Awaited<ReturnType<typeof publish>>[]) {
  const folder = consumer({ "load.mjs": SCRIPT }, ...(await packages()), ...more);
  const outputs = [];
  for (const order of orders(names)) outputs.push(await output(folder, "load.mjs", ...order));
  return [...new Set(outputs)];
}

describe("in every load order", () => {
  test("the app that joins two extensions wins", async () => {
    expect(await inEveryOrder(["robots", "aliens", "app"])).toEqual([JOINED]);
  });

  test("two extensions work apart, and a call that both claim names them and the cure", async () => {
    expect(await inEveryOrder(["robots", "aliens"])).toEqual([
      "sniffs beeps flees AmbiguousMethodError: meets(Robot, Alien) matches beeps(Robot, Pet) and flees(Pet, Alien). " +
        'They come from "aliens" and "robots", which were never generated together. ' +
        "Run dispatchgen in a package that depends on both, and import its generated module.",
    ]);
  });

  test("a wrapper with a priority wraps methods that it has never seen", async () => {
    const loud = await extension(
      "loud",
      `import type { Pet } from "core";
       /** @method meets @next @priority 1 */
       export function shout(next: (a: Pet, b: Pet) => string, a: Pet, b: Pet): string { return next(a, b).toUpperCase(); }`,
    );
    expect(await inEveryOrder(["loud", "app"], loud)).toEqual([JOINED.toUpperCase()]);
  });

  test("two conversions of one argument are a tie", async () => {
    const converting = (name: string) =>
      extension(
        name,
        `import { Dog } from "core"; /** @conversion meets */ export function ${name}(_a: string): Dog { return new Dog(); }`,
      );
    const script = `
      import { Dog, meets } from "core";
      for (const name of process.argv.slice(2)) {
        await import(name);
        try { console.log(meets("rex", new Dog())); } catch (error) { console.log(error.name); }
      }`;
    const folder = consumer(
      { "load.mjs": script },
      await library(),
      await converting("adopt"),
      await converting("buy"),
    );
    for (const order of orders(["adopt", "buy"]))
      expect(await output(folder, "load.mjs", ...order)).toBe("sniffs\nAmbiguousMethodError");
  });
});

test("two copies of one extension are named as that", async () => {
  const twice = await extension(
    "twice",
    `import type { Dog, Pet } from "core"; /** @method meets */ export function wag(_a: Dog, _b: Pet): string { return ""; }`,
  );
  const script = `import { Dog, meets, Pet } from "core"; import "twice"; import "again"; meets(new Dog(), new Pet());`;
  const folder = consumer(
    { "load.mjs": script, ...under("node_modules/again", twice) },
    await library(),
    twice,
  );
  expect((await folder.node("load.mjs")).stderr).toContain(
    'They come from two copies or builds of "twice". Load only one of them.',
  );
});

test("methods() lists each method of separate extensions once", async () => {
  const script = `import { meets } from "core"; import "robots"; import "aliens"; console.log(meets.methods().map((each) => each.package + "." + each.name).sort().join());`;
  const folder = consumer({ "list.mjs": script }, ...(await packages()));
  expect(await output(folder, "list.mjs")).toBe("aliens.flees,core.ignore,core.sniff,robots.beeps");
});

test("an extension says so if its library is open no longer", async () => {
  const closed = core();
  closed["src/methods.ts"] = String(closed["src/methods.ts"]).replace("@open", "");
  const folder = install(
    consumer({ "load.mjs": `import "robots";` }, ...(await packages())),
    await publish(closed),
  );
  expect((await folder.node("load.mjs")).stderr).toContain(
    "meets is not open in the installed library. Run dispatchgen again.",
  );
});

describe("an esbuild bundle", () => {
  async function bundle(folder: Folder) {
    buildSync({
      entryPoints: [folder.path("src/main.ts")],
      bundle: true,
      minify: true,
      outfile: folder.path("bundle.js"),
    });
    return { text: folder.read("bundle.js"), printed: await output(folder, "bundle.js") };
  }

  test("keeps the extensions, and drops an unused generic with its methods", async () => {
    const folder = consumer(joiner(), ...(await packages()));
    expect(await generated(folder)).toContain("export function speak");
    const { text, printed } = await bundle(folder);
    expect(printed).toBe(JOINED);
    expect(text).not.toMatch(/woof|speak|dispatchgen\$/);
  });

  test.each(["core", "./dispatch.gen.js"])(
    "of a closed generic from %s has none of the open machinery",
    async (source) => {
      const folder = consumer(
        app(
          `import { Dog } from "core"; import { speak } from "${source}"; console.log(speak(new Dog()));`,
          ["core"],
        ),
        await library(),
      );
      await generated(folder);
      const { text, printed } = await bundle(folder);
      expect(printed).toBe("woof");
      expect(text).not.toMatch(/dispatchgen|meets|sniffs|priority|AmbiguousMethodError/);
    },
  );

  test("of a closed generic is as long as if the library had no open one", async () => {
    const main = `import { Dog, speak } from "./index.js"; console.log(speak(new Dog()));`;
    const lengths = [];
    for (const tag of ["@open", ""]) {
      const methods = String(core()["src/methods.ts"]).replace("@open", tag);
      const folder = scratch().write({ ...core(), "src/methods.ts": methods, "src/main.ts": main });
      await generated(folder);
      lengths.push((await bundle(folder)).text.length);
    }
    expect(lengths[0]).toBe(lengths[1]);
  });
});

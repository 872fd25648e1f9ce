// Runs the oracles' programs through the previous release and through this one. A program that
// worked must still build, compile and run the same methods, with no more than a few times the reads.

import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { DOC, kindPlugin } from "../../packages/documents.js";
import { app, consumer, output, published } from "../../packages/support.js";
import { type Files, type Folder, generate, project, succeeds } from "../../support/project.js";
import { Caller } from "../calls.js";
import { judge, settle } from "../check-diagnostics.js";
import { perform } from "../check-dispatch.js";
import { chooser, classTree, draw, generic } from "../draw.js";
import { Matcher } from "../matching.js";
import { range } from "../model.js";
import { Resolver } from "../resolution.js";
import { declarations, header, worldText } from "../source.js";
import { drawGeneric as drawStructure, outcomeOf, walkTrial } from "../structures/trial.js";
import { Types } from "../structures/types.js";
import { drawGeneric as drawTyped } from "../typing/generics.js";
import { drawProbe } from "../typing/probes.js";
import { compile, HEADER } from "../typing/trial.js";
import { IMPORT_WORLD, WORLD } from "../typing/vocabulary.js";
import { load, World } from "../world.js";
import { previousRelease } from "./previous.js";

const FIRST_SEED = Number(process.env.ORACLE_SEED ?? 1);
const SEEDS = range(process.env.ORACLE_SEED ? 1 : 5).map((index) => FIRST_SEED + index);

let previous: typeof generate;
beforeAll(async () => void (previous = await previousRelease()), 600_000);

/** Both releases' modules for the generics that the previous one builds, which this one must too. */
async function buildBoth<T extends { name: string }>(
  folder: Folder,
  drawn: T[],
  sourceOf: (generics: T[]) => string,
): Promise<{ generics: T[]; source: string; texts: string[] }> {
  const source = sourceOf(drawn);
  const options = { cwd: folder.write({ "src/methods.ts": source }).dir, format: false };
  const before = await previous(options);
  const refused = before.diagnostics
    .filter(({ severity }) => severity === "error")
    .map(({ lineText }) => /export \w+ (g\d+)/.exec(lineText ?? "")?.[1]);
  const generics = drawn.filter(({ name }) => !refused.includes(name));
  if (generics.length < drawn.length) return buildBoth(folder, generics, sourceOf);
  const after = await generate(options);
  expect(after.diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
  return { generics, source, texts: [before.text!, after.text!] };
}

const isFarMore = (after: number, before: number) => after > 4 * before + 20;

describe.each(SEEDS)("with seed %i", (seed) => {
  test("a well-typed call runs the same methods", async () => {
    const [classes, ...drawn] = draw(
      fc.tuple(classTree, ...range(80).map((index) => generic(`g${index}`))),
      seed,
    );
    const world = new World(classes);
    const caller = new Caller(new Matcher(world), chooser(seed));
    const verdicts = drawn
      .filter(({ methods }) => methods.every(({ symmetric }) => !symmetric))
      .map((each) => ({ name: each.name, ...settle(judge(each, caller), caller) }));
    const { generics, source, texts } = await buildBoth(
      project({ "src/world.ts": worldText(classes) }, { lib: ["es2022"] }),
      verdicts,
      (some) => [header(classes), ...some.flatMap((each) => declarations(each.generic))].join("\n"),
    );
    const imports = { "./world.js": world.module };
    const methods = load(source, imports);
    const modules = texts.map((text) => load(text, { ...imports, "./methods.js": methods }));
    const changes = generics.flatMap(({ name, generic, calls }) => {
      for (const { name, to } of generic.conversions)
        world.module.conversionResults.set(name, caller.matcher.plainValuesOf(to[0])[0]);
      const resolver = new Resolver(caller.matcher, generic);
      return calls
        .filter((call) => resolver.resolve(call).end === "returns")
        .map((call) => {
          const [before, after] = modules.map((module) =>
            perform(world, module[name], call, call.outputs === 1).log.map((each) => each.name),
          );
          return `${before}` === `${after}` ? "" : `${world.show(call.args)}: ${before} → ${after}`;
        });
    });
    expect(changes.length).toBeGreaterThan(1000);
    expect(changes.filter(Boolean).slice(0, 5)).toEqual([]);
  });

  test("a value runs the same method, and is read about as often", async () => {
    const random = chooser(seed);
    const types = new Types(random);
    const { generics, source, texts } = await buildBoth(
      project({}, { lib: ["es2022"] }),
      range(80).map((index) => drawStructure(`g${index}`, types, random)),
      (some) => [types.text(), ...some.map((each) => each.source)].join("\n"),
    );
    const world = load(source);
    const modules = texts.map((text) => load(text, { "./methods.js": world }));
    let reads = 0;
    const counted = (value: unknown): unknown => {
      if (typeof value !== "object" || value === null) return value;
      for (const [key, part] of Object.entries(value)) Reflect.set(value, key, counted(part));
      return new Proxy(value, { get: (own, key) => (reads++, Reflect.get(own, key)) });
    };
    const changes = generics.flatMap(({ name, values }) =>
      values.map(({ code }) => {
        const make = new Function("{ A, B, C, Box }", `return ${code};`);
        const [before, after] = modules.map((module) => {
          const value = counted(make(world));
          reads = 0;
          return { ran: outcomeOf(() => module[name](value)), reads };
        });
        const isWorse = before.ran !== after.ran || isFarMore(after.reads, before.reads);
        const worked = !before.ran.endsWith("Error");
        return worked && isWorse ? `${name}(${code}): ${JSON.stringify([before, after])}` : "";
      }),
    );
    expect(changes.length).toBeGreaterThan(500);
    expect(changes.filter(Boolean).slice(0, 5)).toEqual([]);
  });

  test("a walk reads no more than a few times as much", async () => {
    const [before, after] = [await walkTrial(seed, previous), await walkTrial(seed)];
    // Under a wide `@generic` the previous release read only tags, and ran methods on wrong
    // values. Those walks are held to the structures oracle's bound.
    const worse = after.filter(({ reads, objects }, at) =>
      before[at].reads <= objects ? reads > 20 * objects : isFarMore(reads, before[at].reads),
    );
    expect(worse).toEqual([]);
    expect(after.map(({ calls }) => calls)).toEqual(before.map(({ calls }) => calls));
  });

  test("a call that compiled still does", async () => {
    const choices = chooser(seed);
    const options = { lib: ["es2022"], noUnusedLocals: false, noUnusedParameters: false };
    const folder = project({ "src/world.ts": WORLD }, options);
    const { generics, texts } = await buildBoth(
      folder,
      range(60).map((index) => drawTyped(`g${index}`, choices)),
      (some) => [IMPORT_WORLD, ...some.flatMap(({ source }) => source)].join("\n"),
    );
    const probes = generics.flatMap((each) => range(14).map(() => drawProbe(each, choices)));
    const lines = probes.map(({ text }, index) => `export const p${index} = ${text};`);
    const refusedBy = async (text: string) => {
      folder.write({ "src/dispatch.gen.ts": text });
      return (await compile(folder, "src/probes.ts", HEADER, lines)).own;
    };
    const [before, after] = [await refusedBy(texts[0]), await refusedBy(texts[1])];
    const broken = [...after.keys()].filter((index) => !before.has(index));
    expect(probes.length - before.size).toBeGreaterThan(300);
    expect(broken.map((at) => [probes[at].text, ...probes[at].generic.source])).toEqual([]);
  });
});

describe("a kind that a dependent adds", () => {
  const build = async (by: typeof generate, files: Files, ...installed: Files[]) => {
    const folder = consumer(files, ...installed);
    const { text, diagnostics } = await by({ cwd: folder.dir });
    expect(diagnostics).toEqual([]);
    await succeeds(folder.write({ "src/dispatch.gen.ts": text }).tsc());
    return folder;
  };
  // The previous release takes `label`'s two methods for duplicates.
  const doc = { ...DOC, "src/index.ts": String(DOC["src/index.ts"]).replace("@method label", "") };
  const main = `import "./dispatch.gen.js"; import { render } from "doc";
    declare module "doc" { interface Kinds { rule: { type: "rule" } } }
    console.log(render({ type: "block", children: [{ type: "rule" }] }, "text"));`;

  test("reaches a library of the previous release", async () => {
    const folder = await build(generate, app(main, ["doc"]), published(await build(previous, doc)));
    expect(await output(folder, "dist/main.js")).toBe("block of 1");
  });

  test("reaches this release's library from a plugin of the previous one", async () => {
    const library = published(await build(generate, doc));
    const plugin = published(await build(previous, kindPlugin("math"), library));
    const script = `import "math"; import { render } from "doc";
      console.log(render({ type: "math" }, "text"), render({ type: "block", children: [{ type: "math" }] }, "text"));`;
    const folder = consumer({ "main.mjs": script }, library, plugin);
    expect(await output(folder, "main.mjs")).toBe("math block of 1");
  });
});

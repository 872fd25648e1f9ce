import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { app, consumer, pkg, publish } from "../packages/support.js";
import { ROOT } from "../support/project.js";

const read = (file: string) => fs.readFileSync(path.join(ROOT, file), "utf8");
const blocks = [...read("docs/libraries.md").matchAll(/^```\w+ (.+)\n([^]*?)^```/gm)];
const block = (label: string) => blocks.find((each) => each[1] === label)![2];
const library = (name: string, ...needs: string[]) =>
  pkg(name, { "src/index.ts": block(`in=${name}/src/index.ts`) }, { needs });

test("the manual's merged kinds print what it says", async () => {
  const doc = await publish(library("doc"));
  const math = await publish(library("math", "doc"), doc);
  const printed = await consumer(
    app(block("in=app/src/main.ts"), ["doc", "math"]),
    doc,
    math,
  ).run();
  expect(printed).toBe(block("printed").trim());
});

test("the manual's merged signatures print what it says", async () => {
  const scaling = await publish(library("scaling"));
  const printed = await consumer(app(block("in=lists/src/main.ts"), ["scaling"]), scaling).run();
  expect(printed).toBe(block("scaled").trim());
});

test("the manual quotes the composition example as it is", () => {
  const quotes = blocks.filter(([, label]) => label.startsWith("from="));
  expect(quotes).not.toEqual([]);
  for (const [, label, text] of quotes)
    expect(read(`examples/composition/packages/${label.slice("from=".length)}`)).toContain(text);
});

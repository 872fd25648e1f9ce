import { expect, test } from "vitest";
import { generated, pkg } from "../packages/support.js";
import { scratch } from "../support/project.js";
import { runCalls } from "./calls.js";
import { BLOCKS, checkout } from "./pages.js";

const examples = BLOCKS.filter(({ mark }) => mark === "example");

test.each([...new Set(examples.map(({ page }) => page))])(
  "the examples of %s give what their comments say",
  async (page) => {
    const sources = examples.filter((each) => each.page === page).map(({ body }) => body);
    expect(await runCalls(sources)).toEqual([]);
  },
);

test("an example with a wrong comment is caught", async () => {
  const source = `/** @method twice */ export const number = (x: number) => 2 * x;\ntwice(1); // 3`;
  expect(await runCalls([source])).toEqual(["twice(1) gives 2"]);
});

test.each(BLOCKS.filter(({ mark }) => mark.startsWith("from=")))(
  "$at quotes its file as it is",
  ({ mark, body }) => {
    expect(checkout.read(mark.slice("from=".length))).toContain(body);
  },
);

test("a library carries the manifest that the reference shows", async () => {
  const core = pkg("core", {
    "src/index.ts": `export * from "./dispatch.gen.js";`,
    "src/show.ts": `/** @method show */
      export function plain(value: unknown): string { return String(value); }`,
  });
  const { body } = BLOCKS.find(({ mark }) => mark === "manifest")!;
  expect(await generated(scratch().write(core))).toContain(body);
});

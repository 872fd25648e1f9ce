import fc from "fast-check";
import { expect, test } from "vitest";
import { parseComment } from "../../dist/analyzer/tags/comment.js";
import { project, succeeds } from "../support/project.js";

const SEED = 20261219;
const piece = fc.oneof(
  fc.constantFrom(
    "@method",
    "@priority",
    "@outputs",
    "@next",
    "@open",
    "@generic",
    "@guard",
    "@conversion",
    "@Method",
    "@param",
  ),
  fc.constantFrom(
    "add",
    "1",
    "-1",
    "2..",
    "1..0",
    "..",
    "-",
    ",",
    "`",
    "```",
    "*",
    "/",
    "\\",
    '"',
    "${x}",
    "{@link a}",
    "@ts-ignore",
  ),
  fc.constantFrom(
    "\n * ",
    "\r\n",
    "\u2028",
    "\t",
    "__proto__",
    "constructor",
    "delete",
    "é",
    "𝒳",
    "\0",
  ),
  fc.string({ unit: "binary", maxLength: 4 }),
);
const body = fc
  .array(fc.tuple(piece, fc.constantFrom(" ", " ", "")), { maxLength: 10 })
  .map((pieces) => pieces.flat().join("").replaceAll("*/", "* /"));

test("every tag that the parser finds stands where it says", () => {
  fc.assert(
    fc.property(body, (text) => {
      const comment = `/** ${text} */`;
      const { tags, documentation } = parseComment(comment);
      for (const { name, offset } of tags)
        expect(comment.startsWith(`@${name}`, offset)).toBe(true);
      expect(documentation.join("")).not.toMatch(/[\r\n\u2028]/);
    }),
    { seed: SEED, numRuns: 5000 },
  );
});

test("any comment gives a placed bad-tag diagnostic, or a module that compiles", async () => {
  const bodies = fc.sample(body, { seed: SEED, numRuns: 400 });
  const file = (index: number) => `src/m${index}.ts`;
  const source = (text: string, index: number) =>
    `/** @method f${index % 7} ${text} */\nexport const m${index} = (_: ${index}): number[] => [];`;
  const app = project(
    Object.fromEntries(bodies.map((text, index) => [file(index), source(text, index)])),
  );

  const errors = (await app.generate()).diagnostics.filter(({ severity }) => severity === "error");
  expect(new Set(errors.map(({ code }) => code))).toEqual(new Set(["bad-tag"]));
  for (const { file: refused } of errors)
    app.write({ [refused?.slice(app.dir.length + 1) ?? ""]: undefined });

  const { generics, text } = await app.generate();
  expect(text).toBeDefined();
  expect(generics.flatMap(({ methods }) => methods).length).toBeGreaterThan(200);
  await succeeds(app.tsc());
});

test("a comment of a megabyte is read without a hang", () => {
  for (const unit of ["*", " ", "@", "` ", "@method ", "* "]) {
    expect(
      parseComment(`/** ${unit.repeat(1e6 / unit.length)} @method add */`).tags.at(-1)?.text,
    ).toBe("add");
  }
});

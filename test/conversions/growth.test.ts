import { expect, test } from "vitest";
import { project } from "../support/project.js";
import { levelMethod, PRINT, times, towerSource } from "./sources.js";

const tower = (classes: number, arity: number) =>
  [towerSource(classes), ...times(classes, (level) => levelMethod("f", level, arity))].join("\n");

test("four arguments take at most three times the text of two", async () => {
  const sizeAt = async (arity: number) => {
    const { text, diagnostics } = await project({ "src/a.ts": tower(8, arity) }).generate();
    expect(diagnostics).toEqual([]);
    return { bytes: text!.length, lines: text!.split("\n").length };
  };
  const [two, four] = [await sizeAt(2), await sizeAt(4)];
  expect(four.bytes).toBeLessThan(3 * two.bytes);
  expect(four.lines).toBeLessThan(3 * two.lines);
});

test("twelve classes meet at the highest of six arguments, or of any number", async () => {
  const variadic = times(
    12,
    (level) =>
      `/** @method all */ export const all${level} = (first: C${level}, ...others: C${level}[]) =>
         [${level}, ...[first, ...others].map((x) => x.v${level})];`,
  );
  const levels = times(300, (call) =>
    times(6, (at) => ((call * 7 + 3) ** (at + 1) % 101) % (1 + (call % 12))),
  );
  const app = project({
    "src/a.ts": [tower(12, 6), ...variadic].join("\n"),
    "src/main.ts": `import * as a from "./a.js";
      import { all, f } from "./dispatch.gen.js";
      ${PRINT}
      const classes = [${times(12, (level) => `a.C${level}`)}];
      const calls = ${JSON.stringify(levels)}.map((call) => call.map((level, at) => new classes[level]!(at)));
      console.log(JSON.stringify([f, all].map((generic) => calls.map((args) => (generic as Function)(...args)))));`,
  });
  const expected = levels.map((call) => [Math.max(...call), 0, 1, 2, 3, 4, 5]);
  expect(new Set(expected.map(([level]) => level)).size).toBe(12);
  expect(JSON.parse(await app.run())).toEqual([expected, expected]);
  expect(app.read()).not.toContain("runByTables");
});

test("one missing step among twelve classes is found, though the routes are not listed", async () => {
  const source = [
    towerSource(12, (from, to) => from === 10 && to === 11),
    ...[9, 10, 11].map((level) => levelMethod("fine", level, 6)),
    ...[10, 11].map((level) => levelMethod("tied", level, 6)),
  ];
  const { diagnostics } = await project({ "src/a.ts": source.join("\n") }).generate();
  const expected = times(10, (from) => `The conversions c${from}to10 and c${from}to11 tie in tied`);
  expect(diagnostics.map(({ message }) => message.split(". ")[0])).toEqual(expected);
});

test("thirty arguments of five conversions each build, and convert", async () => {
  const app = project({
    "src/a.ts": [
      "export class Big { constructor(readonly digit: number) {} }",
      ...times(5, (n) => `/** @conversion */ export const c${n} = (_: ${n}) => new Big(${n});`),
      `/** @method */ export const digits = (${times(30, (at) => `a${at}: Big`)}) =>
         [${times(30, (at) => `a${at}.digit`)}].join("");`,
    ].join("\n"),
    "src/main.ts": `import { digits } from "./dispatch.gen.js";
      ${PRINT}
      console.log(digits(${times(30, (at) => at % 5)}));`,
  });
  expect(await app.run()).toBe("01234".repeat(6));
});

test("thirty classes with all their conversions build at four arguments", async () => {
  const { text, diagnostics } = await project({ "src/a.ts": tower(30, 4) }).generate({
    format: false,
  });
  expect(diagnostics).toEqual([]);
  expect(text!.length).toBeLessThan(3 * tower(30, 4).length);
});

import { inspect } from "node:util";
import vm from "node:vm";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { exec } from "../support/project.js";
import { example } from "./checkout.js";
import { OPERANDS, OPERATORS, RETURNING, THROWING } from "./programs.js";

const interpreter = example("interpreter", "example");

let run: (source: string) => unknown;
beforeAll(async () => void ({ run } = await interpreter.load("run.js")));

const runInNode = (source: string) => vm.runInNewContext(`"use strict"; ${source}`);

/** As text, since the values of another context have other prototypes. */
const shown = (value: unknown) => inspect(value, { depth: null, maxArrayLength: null });

test.each(Object.entries(RETURNING))("agrees with Node on %s", (_, source) => {
  expect(shown(run(source))).toBe(shown(runInNode(source)));
});

test.each(THROWING)("`%s` throws a %s, as in Node", (source, name) => {
  expect(() => runInNode(source)).toThrow(expect.objectContaining({ name }));
  expect(() => run(source)).toThrow(expect.objectContaining({ name }));
});

test.each(OPERATORS)("agrees with Node on %s for every pair of operands", (operator) => {
  const source = `
    const operands = [${OPERANDS.join(", ")}];
    operands.flatMap((a, i) => operands.map((b, j) => {
      try { return [i, j, a ${operator} b]; } catch (error) { return [i, j, { threw: error.name }]; }
    }))`;
  const expected = runInNode(source);
  expect(expected).toHaveLength(OPERANDS.length ** 2);
  expect(shown(run(source))).toBe(shown(expected));
});

test.each([
  ["class A {}", "ClassDeclaration on line 1"],
  ["try {\nString.raw`a` } catch {} finally {}", "TaggedTemplateExpression on line 2"],
  ["(async () => 1)()", "An async function on line 1"],
  ["(function* () {})()", "A generator on line 1"],
  ["for await (const x of []);", "`for await` on line 1"],
])("names what it does not support in `%s`", (source, message) => {
  expect(() => run(source)).toThrow(message);
});

test("generation names a node type that has lost its method", async () => {
  const { app } = interpreter;
  const file = "src/statements/exceptions.ts";
  const original = app.read(file);
  onTestFinished(() => void app.write({ [file]: original }));
  app.write({ [file]: original.replace("/** @method execute */", "") });
  expect(await app.cli()).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/\[missing-method\].*ThrowStatement/s),
  });
});

test("the sample's result is Node's", () => {
  expect(interpreter.printed).toContain(runInNode(interpreter.app.read("programs/primes.js")));
});

test.each([
  ["absent.js", undefined, /^absent\.js: .*no such file.*\n$/],
  ["broken.js", "1 +", /^broken\.js: SyntaxError: Unexpected token \(1:3\)\n$/],
  ["throws.js", "throw { code: 1 }", /^throws\.js: \{ code: 1 \}\n$/],
])("reports %s in one line", async (file, source, message) => {
  const { app } = interpreter;
  const env = { INIT_CWD: app.dir };
  app.write({ [file]: source });
  const finished = await exec(app.dir, process.execPath, ["dist/main.js", file], env);
  expect(finished).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
});

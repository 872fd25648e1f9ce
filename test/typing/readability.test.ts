import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { createMessageConnection } from "vscode-jsonrpc/node";
import { levelMethod, times, towerSource } from "../conversions/sources.js";
import { MAIN, PETS, start } from "../plugins/support.js";
import { positionOf } from "../plugins/tsserver-client.js";
import { generate, project, TSC } from "../support/project.js";

const OPTIONS = { lib: ["es2022", "dom"] };

test("a hover in the TypeScript 7 language server links to the overload's method", async () => {
  const app = project({ "src/pets.ts": PETS, "src/main.ts": MAIN }, OPTIONS);
  await app.generate({ format: false });
  const { child } = start(app, process.execPath, [TSC["7"], "--lsp", "--stdio"]);
  const connection = createMessageConnection(child.stdout, child.stdin);
  onTestFinished(() => connection.dispose());
  connection.onRequest(() => null);
  connection.listen();

  const rootUri = pathToFileURL(app.dir).href;
  const uri = `${rootUri}/src/main.ts`;
  const capabilities = { textDocument: { hover: { contentFormat: ["markdown"] } } };
  await connection.sendRequest("initialize", { processId: null, rootUri, capabilities });
  await connection.sendNotification("initialized", {});
  await connection.sendNotification("textDocument/didOpen", {
    textDocument: { uri, languageId: "typescript", version: 1, text: MAIN },
  });
  for (const [call, method] of [
    ["meets(new Dog()", "chase"],
    ["meets(new Cat()", "ignore"],
  ]) {
    const { line, offset } = positionOf(MAIN, call);
    const { contents } = await connection.sendRequest("textDocument/hover", {
      textDocument: { uri },
      position: { line: line - 1, character: offset - 1 },
    });
    const target = positionOf(PETS, `${method}(`);
    expect(contents.value).toContain(`[${method}](${rootUri}/src/pets.ts#${target.line},`);
  }
});

const TOWER = `
export class Big { big = 0; }
/** @conversion add */ export const toBig = (_: number | string): Big => new Big();
/** @method add */ export const one = (a: number): number => a;
/** @method add */ export const flag = (a: boolean): boolean => a;
/** @method add */ export const numbers = (a: number, _: number): number => a;
/** @method add */ export const bigs = (a: Big, _: Big): Big => a;
/** @method add */ export const three = (a: Date, _b: Date, ..._c: [Date, ...Date[]]): Date => a;
/** @method pick */ export const low = (_: 1): string | number => 1;
/** @method pick */ export const high = <T extends number | boolean>(_: number, x?: T): T | string => x ?? "";
`;

test("overloads are few, list no member twice, and blame a wrong call on its own kind", async () => {
  const main = `import { add } from "./dispatch.gen.js";\nadd(1, null);`;
  const folder = project({ "src/tower.ts": TOWER, "src/main.ts": main }, OPTIONS);
  const { text } = await folder.generate({ format: false });
  const overloads = text!.split("\n").filter((line) => /^export function .*;$/.test(line));
  expect(overloads.filter((line) => line.includes("Big")).length).toBeLessThanOrEqual(4);
  for (const union of overloads.join().match(/\w+( \| \w+)+/g)!) {
    const members = union.split(" | ");
    expect(members).toEqual([...new Set(members)]);
  }
  const { stdout } = await folder.tsc("7", "--pretty", "false");
  expect(stdout).toMatch(/last overload.*\n.*'null' .* type 'string \| number \| Big'/);
});

const SHAPES = ["Arc", "Box", "Circle", "Line", "Point", "Polygon", "Ray", "Segment"];

/** A table with gaps, so that several sets of unions have a method for each of their pairs. */
const pairs = (generic: string, shapes: string[]) =>
  shapes.flatMap((a, row) =>
    shapes
      .filter((_, column) => row > 2 || column !== row)
      .map((b) => `/** @method ${generic} */ export const ${a}${b} = (_a: ${a}, b: ${b}) => b;`),
  );

test("a wrong call is explained by the caller's own types", async () => {
  const classes = SHAPES.map((name) => `export class ${name} { is${name} = true; }`);
  const levels = times(8, (level) => levelMethod("lift", level, 2));
  const folder = project({
    "src/shapes.ts": [...classes, ...pairs("intersect", SHAPES)].join("\n"),
    "src/tower.ts": [towerSource(8).replaceAll("@conversion", "@conversion lift"), ...levels].join(
      "\n",
    ),
    "src/main.ts": `import { intersect, lift } from "./dispatch.gen.js";\nintersect(1, 2);\nlift(1, 2);`,
  });
  await folder.generate({ format: false });
  const { stdout } = await folder.tsc("7", "--pretty", "false");
  const wanted = [...stdout.matchAll(/parameter of type '(.*)'/g)].map(([, type]) =>
    type.split(" | "),
  );
  expect(wanted).toHaveLength(2);
  expect(SHAPES).toEqual(expect.arrayContaining(wanted[0]));
  expect(wanted[1].sort()).toEqual(times(8, (level) => `C${level}`));
});

test("a doc comment stands once, and the other overloads link to it and stay deprecated", async () => {
  const folder = project({
    "src/tower.ts": `${towerSource(4)}
      /** Adds two of anything.\n * @generic */
      export type Add = (a: C0 | C1 | C2 | C3, b: C0 | C1 | C2 | C3) => unknown;
      ${times(3, (level) => levelMethod("add", level, 2)).join("\n")}
      /** Adds at the top.\n * @deprecated Too slow.\n * @method add */
      export const top = (a: C3, _: C3) => a;`,
  });
  const { text } = await folder.generate({ format: false });
  const count = (phrase: string) => text!.split(phrase).length - 1;
  expect(["Adds two of anything", "Adds at the top"].map(count)).toEqual([1, 1]);
  expect(count("{@link top}")).toBeGreaterThan(1);
  expect(count("@deprecated Too slow.")).toBe(count("{@link top}"));
  expect(count("{@link Add}")).toBeGreaterThan(0);
});

test("a JavaScript module's declarations keep each lookup flat, a case a line", async () => {
  const shapes = SHAPES.slice(0, 5);
  const classes = shapes.map((name) => `export class ${name} { is${name} = true; }`);
  const folder = project({ "src/shapes.ts": [...classes, ...pairs("meet", shapes)].join("\n") });
  const { files } = await generate({ cwd: folder.dir, out: "src/dispatch.gen.js" });
  const { text } = files.find(({ file }) => file.endsWith(".d.ts"))!;
  expect(text.match(/^ {2}\[Arg1, Arg2\] extends \[\w+, \w+\] \? \w+ :$/gm)).toHaveLength(22);
  expect(text).not.toMatch(/^ {12}/m);
});

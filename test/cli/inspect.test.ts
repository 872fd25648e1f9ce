import fc from "fast-check";
import { expect, test } from "vitest";
import { parseCall } from "../../dist/analyzer/probes/probe.js";
import { Halt } from "../../dist/diagnostics/diagnostic.js";
import { which } from "../../dist/pipeline/queries/explanation.js";
import { list } from "../../dist/pipeline/queries/listing.js";
import { openProject } from "../../dist/pipeline/run.js";
import { Disk } from "../../dist/project/disk.js";
import { CLASH, PETS } from "../plugins/support.js";
import { type Folder, project, succeeds } from "../support/project.js";

const checkout = (files = {}) => project({ "src/pets.ts": PETS, ...files }, { lib: ["es2022"] });

function inspect(app: Folder, command: typeof list | typeof which, ...args: unknown[]) {
  const disk = new Disk();
  return command(openProject(app.dir, {}, disk), disk, ...args);
}

const METHODS = `export interface Round { radius: number }
export interface Wide { width: number }
export enum Colour { Red, Green }
export class Box<T> { content?: T }
/** @method add */ export function numbers(a: number, b: number) {}
/** @method add */ export function strings(a: string, b: string) {}
/** @method add */ export function big(a: bigint, ...b: bigint[]) {}
/** @conversion add */ export function fromBoolean(a: boolean): number { return +a; }
/** @method area */ export function round(a: Round) {}
/** @method area */ export function wide(a: Wide) {}
/** @method show */ export function red(a: Colour.Red) {}
/** @method show */ export function box(a: Box<unknown>) {}
/** @method show */ export function map(a: Map<unknown, unknown>) {}
/** @method lu @outputs 2 */ export function two(a: Date): [1, 2] { return [1, 2]; }
/** @method lu @outputs 3 */ export function three(a: Date): [1, 2, 3] { return [1, 2, 3]; }
/** @method save @next @priority 1 */ export function log(next: (a: unknown) => void, a: unknown) { next(a); }
/** @method save */ export function date(a: Date) {}
/** @method save */ export function other(a: unknown) {}
/** @method */ export function twice(a: string): string;
export function twice(a: number): number;
export function twice(a: any) { return a + a; }
/** @method sum */ export function all(...a: number[]) {}
`;

test("list and which write nothing", async () => {
  const app = checkout();
  expect(await succeeds(app.cli("list"))).toContain("meets: 2 methods");
  expect(await succeeds(app.cli("which", "meets(Dog, Cat)"))).toContain("runs chase(Dog, Cat)");
  expect(app.has("src/dispatch.gen.ts")).toBe(false);
});

test("which gives each method's fate", () => {
  const app = checkout({
    "src/methods.ts": METHODS,
    "src/pup.ts": 'import { Dog } from "./pets.js";\nexport class Pup extends Dog {}',
  });
  const cases = {
    "meets(Dog, Cat)": { chase: "wins", ignore: "loses" },
    "meets(Pup, new Cat())": { chase: "wins", ignore: "loses" },
    "meets(Pet, Pet)": { chase: "wins-some", ignore: "wins" },
    "meets(Cat, Dog, 1)": { chase: "wrong-type", ignore: "wins" },
    "meets(Dog)": { chase: "wrong-length", ignore: "wrong-length" },
    "add(true, 1)": { big: "wrong-type", numbers: "wins", strings: "wrong-type" },
    "add(1n, 2n, 3n)": { big: "wins", numbers: "wrong-length", strings: "wrong-length" },
    "area(Round & Wide)": { round: "ties", wide: "ties" },
    "area(Round | Wide)": { round: "wins-some", wide: "wins-some" },
    "show(Colour.Red)": { red: "wins", box: "wrong-type", map: "wrong-type" },
    "show(Box)": { red: "wrong-type", box: "wins", map: "wrong-type" },
    "show(Map)": { red: "wrong-type", box: "wrong-type", map: "wins" },
    "lu.outputs(3, Date)": { two: "wrong-count", three: "wins" },
    "save(Date)": { log: "wins", date: "runs-next", other: "loses" },
  };
  for (const [call, fates] of Object.entries(cases)) {
    const { methods, winner, diagnostics } = inspect(app, which, call);
    expect(diagnostics).toEqual([]);
    expect(Object.fromEntries(methods.map(({ name, fate }) => [name, fate])), call).toEqual(fates);
    expect(winner?.name, call).toBe(methods.find(({ fate }) => fate === "wins")?.name);
  }
  expect(inspect(app, which, "save(Date)").methods.map(({ reason }) => reason)).toEqual([
    "wins, and may run the next method",
    "runs if log(unknown) calls its next method",
    "applies, but log(unknown) has a higher priority",
  ]);
});

test.each([
  ["meet(Dog, Cat)", 'There is no generic named "meet". Did you mean "meets"?'],
  ["meets(Dgo[], Cat)", "The type Dgo[] does not resolve."],
  ["meets(chase, Cat)", "The type chase does not resolve."],
  ["meets(never, Cat)", "No value has the type never."],
  ["meets(a: Dog, ...b: Cat[])", "its arguments are not a list of types"],
  ["meets(a?: Dog)", "its arguments are not a list of types"],
  ["meets.outputs(Dog)", "the number of outputs must come first"],
  ["meets", "it is not of the form name(...)"],
])("which refuses %s", (call, message) => {
  expect(() => inspect(checkout(), which, call)).toThrow(message);
});

test("which and list answer in spite of errors, with status 1, and as JSON", async () => {
  const app = checkout({ "src/rival.ts": CLASH });
  const explained = await app.cli("which", "meets(Cat, Cat)", "--json");
  expect(explained.status).toBe(1);
  expect(JSON.parse(explained.stdout)).toMatchObject({
    diagnostics: [{ code: "duplicate" }],
    call: "meets(Cat, Cat)",
    winner: { name: "ignore", file: "src/pets.ts" },
    isCovered: true,
  });
  const listed = await app.cli("list", "meets", "--grid", "--json");
  expect(listed.status).toBe(1);
  const [{ columns, rows }] = JSON.parse(listed.stdout).generics[0].grids;
  const { cells } = rows.find(({ types }) => types[0] === "Dog");
  expect(cells[columns.indexOf("Cat")]).toEqual({
    methods: ["chase", "clash"],
    state: "ambiguous",
  });
});

test("grids show conversions, holes, output counts and methods of one name", async () => {
  const text = await succeeds(checkout({ "src/methods.ts": METHODS }).cli("list", "--grid"));
  expect(text).toMatch(/^ +bigint +number +string +boolean$/m);
  expect(text).toMatch(/^ +number +-- none -- +numbers +-- none -- +numbers \(converted\)$/m);
  expect(text).toMatch(/2 outputs:\n +Date +two\n\n +3 outputs:\n +Date +three/);
  expect(text).toMatch(/twice#1\(number\)[^]*number +twice#1\n +string +twice#2/);
  expect(text).toMatch(/all\(\.\.\.number\[\]\).*\n\n +No grid/);
});

test("the grid names the method that runs", async () => {
  const app = checkout({
    "src/pets.ts": `export class A { a = 0 }
export class B extends A { b = 0 }
export class C extends B { c = 0 }
export class D { d = 0 }
/** @conversion */ export function toB(_: D): B { return new B(); }
/** @method f */ export function ab(_a: A, _b: B) { return "ab"; }
/** @method f */ export function bb(_a: B, _b: B) { return "bb"; }
/** @method f @priority 1 */ export function ca(_a: C, _b: A) { return "ca"; }
/** @method f */ export function dc(_a: D, _b: C) { return "dc"; }`,
  });
  const [{ columns, rows }] = inspect(app, list, "f", true).generics[0].grids;
  const calls = rows.flatMap(({ types }) => columns.map((last) => `new ${types}(), new ${last}()`));
  app.write({
    "src/main.ts": `import { f } from "./dispatch.gen.js";
import { A, B, C, D } from "./pets.js";
declare const console: { log(text: string): void };
for (const args of [${calls.map((call) => `[${call}]`)}])
  try { console.log((f as Function)(...args)); } catch { console.log("none"); }`,
  });
  const winners = rows.flatMap(({ cells }) => cells.map(({ methods }) => methods[0] ?? "none"));
  expect(winners).toHaveLength(16);
  expect((await app.run()).split("\n")).toEqual(winners);
});

const TOKENS = [
  ..."()[]{}<>,.;:?|&=`'\"\\/*#@-\n\0\u2028 ",
  ...["...", "=>", "${", "//", "/*", "*/", "];", "1", "1n", "\\u{", "\ud800", "a"],
  ..."Dog Cat new typeof keyof infer extends import this readonly never type outputs"
    .split(" ")
    .map((word) => `${word} `),
];
const soup = fc.array(fc.constantFrom(...TOKENS), { maxLength: 12 }).map((each) => each.join(""));

function expectCleanRefusal(fault: unknown) {
  if (!(fault instanceof Halt)) throw fault;
  expect(fault.diagnostics).toMatchObject([{ code: "config", severity: "error" }]);
}

test("parseCall gives a call or a config error, whatever the text", () => {
  const nested = fc
    .tuple(
      fc.constantFrom("(", "[", "A<", "{a:", "`${", "keyof ", "()=>", "(a=", "<"),
      fc.nat(2500),
    )
    .map(([opening, depth]) => opening.repeat(depth));
  const inner = fc.oneof({ arbitrary: soup, weight: 30 }, { arbitrary: nested, weight: 1 });
  const text = fc.oneof(
    fc.string({ unit: "binary" }),
    soup,
    inner.map((each) => `f(${each})`),
    inner.map((each) => `f.outputs(2, ${each})`),
  );
  const seen = { read: 0, refused: 0 };
  const property = fc.property(text, (each) => {
    let call;
    try {
      call = parseCall(each);
    } catch (fault) {
      seen.refused++;
      return expectCleanRefusal(fault);
    }
    seen.read++;
    // The types go into a source file, so each must stand alone there.
    expect(parseCall(`f(${call.types.join(",\n")})`).types).toEqual(call.types);
  });
  fc.assert(property, { seed: 6, numRuns: 10_000 });
  expect(Math.min(seen.read, seen.refused)).toBeGreaterThan(100);
});

test("which gives an answer or a config error for any call that parses", () => {
  const app = checkout();
  const parses = (text: string) => {
    try {
      return parseCall(text).types.length > 0;
    } catch {
      return false;
    }
  };
  const call = soup.map((each) => `meets(${each})`).filter(parses);
  const property = fc.property(call, (each) => {
    try {
      expect(inspect(app, which, each).methods).toHaveLength(2);
    } catch (fault) {
      expectCleanRefusal(fault);
    }
  });
  fc.assert(property, { seed: 6, numRuns: 30 });
});

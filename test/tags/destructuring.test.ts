import { expect, test } from "vitest";
import { type Folder, project, scratch, succeeds, tsconfig } from "../support/project.js";

const LIB = { lib: ["es2022", "dom"] };

const SUITE = `
export const suite = <T>(f: (a: T, b: T) => T) => ({
  left: (xs: T[], b: T): T[] => xs.map((x) => f(x, b)),
  right: (a: T, ys: T[]): T[] => ys.map((y) => f(a, y)),
  nested: { one: (a: T): T => f(a, a) },
  pair: [(): string => "none", (a: T, b: T, c: T): T => f(f(a, b), c)] as const,
  arity: 2,
});`;

async function tableOf(app: Folder) {
  const { generics, diagnostics } = await app.generate({ format: false });
  const methods = generics.map(({ name, methods: each }) => [
    name,
    each.map((method) => method.name + (method.priority ? `@${method.priority}` : "")).sort(),
  ]);
  const warnings = diagnostics.map(({ severity, code, line }) => `${line} ${severity} ${code}`);
  return { methods: Object.fromEntries(methods), warnings };
}

test("a tag on a pattern makes a method of each function in it", async () => {
  const app = project(
    {
      "src/suite.ts": SUITE,
      "src/methods.ts": `
        import { add } from "./dispatch.gen.js";
        import { suite } from "./suite.js";
        /** @method add */
        export const numbers = (a: number, b: number): number => a + b;
        /** Elementwise. @method add */
        export const { left, right: addRight, nested: { one }, pair: [none, three], arity, ...rest } =
          suite<number>((a, b) => add(a, b));
        /** @method join */
        const { left: joinLeft, right: joinRight } = suite((a: string, b: string) => a + b);
        export { joinLeft, joinRight as renamed };`,
      "src/main.ts": `
        import { add, join } from "./dispatch.gen.js";
        const sums: number[] = [...add([1], 2), ...add(1, [3]), add(4), add(1, 2, 3)];
        console.log(sums.join(), add(), join(["a"], "b")[0], join("c", ["d"])[0]);`,
    },
    LIB,
  );
  expect(await app.run()).toBe("3,4,8,6 none ab cd");
  expect(app.read()).toContain("Elementwise.");
});

test("an element's tags go before the statement's, and what no tag can reach is a warning", async () => {
  const app = project(
    {
      "src/suite.ts": SUITE,
      "src/methods.ts": `import { suite } from "./suite.js"; const s = suite(Math.max);
        /** @method f @priority 1 */ export const { left, /** @priority 2 */ right, /** @method g */ nested: { one } } = s;
        export const { /** @method h */ left: only, right: untagged } = s;
        /** @method */ export const { pair: [, own] } = s;
        /** @method first */ export const a = (x: 1) => x, b = (x: 2) => x;
        /** @method f */ export const { arity } = s;
        /** @method f */ const { left: hidden } = s;
        /** @method f */ export const { untyped } = s as any;
        /** @method f */ export const { absent } = s as { absent?: () => void };
        /** @generic */ export const { left: noType } = s;
        /** @Method f */ export const { left: misspelt } = s;
        export function local() { /** @method f */ const { left } = s; return left; }`,
    },
    LIB,
  );
  expect(await tableOf(app)).toEqual({
    methods: { f: ["left@1", "right@2"], first: ["a"], g: ["one"], h: ["only"], own: ["own"] },
    warnings: [
      "6 warning bad-tag",
      "7 warning not-exported",
      ...[8, 9, 10, 11].map((line) => `${line} warning bad-tag`),
    ],
  });
});

test("a helper may take its types from a generic", async () => {
  const app = project(
    {
      "src/suite.ts": SUITE,
      "src/methods.ts": `
        import { times } from "./dispatch.gen.js";
        import { suite } from "./suite.js";
        /** @method times */ export const numbers = (a: number, b: number): number => a * b;
        /** @method scale */ export const { left, right } = suite(times);`,
      "src/main.ts": `
        import { scale } from "./dispatch.gen.js";
        const scaled: number[] = [...scale([1, 2], 3), ...scale(2, [4])];
        console.log(scaled.join());`,
    },
    LIB,
  );
  expect(await app.run()).toBe("3,6,8");
});

test("patterns are read in JavaScript, with either kind of export", async () => {
  const suite = `const suite = () => ({
    /** @param {TYPE} x */ one: (x) => \`one \${x}\`,
    /** @param {TYPE} x @param {TYPE} y */ two: (x, y) => \`two \${x}\${y}\`,
  });`;
  const app = scratch().write({
    "package.json": { type: "module", dispatchgen: { out: "dispatch.gen.js" } },
    "a.js": `${suite.replaceAll("TYPE", "number")}
      /** @method show */ export const { one, two } = suite();`,
    "b.cjs": `${suite.replaceAll("TYPE", "string").replaceAll("`one", "`ONE")}
      /** @method show */ const { one } = suite();
      module.exports = { one };`,
    "main.js": `import { show } from "./dispatch.gen.js";
      console.log(show(1), show(1, 2), show("a"));`,
  });
  expect(await app.cli()).toMatchObject({ status: 0, stderr: "" });
  expect(await succeeds(app.node("main.js"))).toBe("one 1 two 12 ONE a\n");
});

const LIBRARY = `${SUITE}
  /** @method add */
  export const {
    left,
    arity,
    right: addRight,
    /** @method other */
    nested,
  } = { ...suite(Math.max), nested: (x: null) => x };
  /** @method add */
  export const flag = (x: boolean) => x, helper = (x: boolean) => !x;`;

const manifest = (type: string) => ({
  name: "lib",
  type,
  exports: "./dist/index.js",
  dispatchgen: {},
});

test.each([
  ["5.9", "commonjs"],
  ["6", "module"],
  ["7", "module"],
] as const)("a pattern survives publishing by TypeScript %s, as %s", async (version, type) => {
  const app = project(
    {
      "package.json": { name: "app", type: "module", dependencies: { lib: "1" } },
      "node_modules/lib/package.json": manifest(type),
      "node_modules/lib/tsconfig.json": tsconfig({ lib: ["es2022"], verbatimModuleSyntax: false }),
      "node_modules/lib/src/index.ts": LIBRARY,
      "src/main.ts": `import { add, other } from "./dispatch.gen.js";
        console.log(add([1], 2)[0], add(3, [1])[0], add(true), other(null));`,
    },
    LIB,
  );
  await succeeds(app.at("node_modules/lib").tsc(version));
  app.write({ "node_modules/lib/src": undefined, "node_modules/lib/tsconfig.json": undefined });
  expect(await app.run()).toBe("2 3 true null");
});

test("a library is told of an element's tag that its .d.ts files would lose", async () => {
  const lost = `${LIBRARY}
    export const { /** @method inline */ left: a } = suite(Math.min);`;
  const library = project({ "package.json": manifest("module"), "src/index.ts": lost }, LIB);
  const line = lost.split("\n").length;
  expect((await tableOf(library)).warnings).toEqual([`${line} warning not-exported`]);
  library.write({ "src/index.ts": `${lost} export * from "./dispatch.gen.js";` });
  expect((await tableOf(library)).warnings).toEqual([]);
});

import { expect, test } from "vitest";
import {
  app,
  consumer,
  EXPORT_GENERATED,
  lazy,
  pkg,
  publish,
  published,
} from "../packages/support.js";
import { type Files, scratch, succeeds } from "../support/project.js";

const SHAPES = `
export class Shape { id = 0; }
export class Ball extends Shape { radius = 1; }
export class Marble extends Ball { isSmall = true; }
export class Wall extends Shape { height = 2; }
export class Floor extends Shape { level = 0; }
/** @generic @open */ export type Hit = (a: Shape, b: Shape) => string;`;

const METHODS = `
import type { Ball, Floor, Marble, Shape, Wall } from "./shapes.js";
export const flipped = (text: string): string => \`flipped \${text}\`;
/** @method hit */ export const any = (_a: Shape, _b: Shape): string => "any";
/** @method hit @symmetric flipped */ export const ball = (_a: Ball, _b: Shape): string => "ball";
/** @method hit */ export const marble = (_a: Marble, _b: Shape): string => "marble";
/** @method hit @symmetric flipped */ export const wallFloor = (_a: Wall, _b: Floor): string => "wall";
/** @method hit */ export const floorWall = (_a: Floor, _b: Wall): string => "floor";
/** @method mix @symmetric */
export const mix1 = <T>(a: T[] | string, b: string | number, ...more: T[]): string => [a, b, ...more].join();`;

async function library(entry: string, options: object = {}) {
  const folder = scratch().write(
    pkg(
      "shapes",
      {
        "src/shapes.ts": SHAPES,
        "src/methods.ts": METHODS,
        "src/index.ts": `export * from "./shapes.js";\n${entry}`,
      },
      { json: { dispatchgen: options } },
    ),
  );
  await succeeds(folder.cli("--strict"));
  await succeeds(folder.tsc());
  return published(folder);
}

const whole = lazy(() => library(EXPORT_GENERATED));

/** What a release reads that knows none of the manifest's fields for mirrors. */
function withoutNewFields(files: Files): Files {
  const text = files["dist/dispatch.gen.d.ts"] as string;
  const stripped = text.replace(/(mirrors|adapter): \[[^\]]*\];|standIn: true;/g, "");
  expect(stripped).not.toBe(text);
  return { ...files, "dist/dispatch.gen.d.ts": stripped };
}

const ROBOT = `import { Shape, type Wall } from "shapes";
export class Robot extends Shape { arms: number = 2; }
/** @method hit @symmetric */ export const robot = (_a: Robot, _b: Wall): string => "robot";`;

const MAIN = `
import { Ball, Floor, hit, Marble, Wall } from "shapes";
import * as own from "./dispatch.gen.js";
import { Robot } from "./robot.js";
const [ball, marble, wall, floor] = [new Ball(), new Marble(), new Wall(), new Floor()];
const pairs = [[ball, ball], [wall, ball], [marble, ball], [wall, floor], [floor, wall], [wall, new Robot()]] as const;
const results = () => pairs.map(([a, b]) => hit(a, b)).join();
console.log(results(), own.mix("a", "b"), own.mix(1, "b", 2));
hit.add([Floor, Floor], () => "added");
console.log(results());`;

const RESULTS = "ball,flipped ball,marble,wall,floor,robot";

test.each<[string, () => Promise<Files>]>([
  ["exports its module", whole],
  ["is split", () => library(EXPORT_GENERATED, { split: true })],
  [
    "has only tags",
    () => library(`export * from "./methods.js"; export { hit } from "./dispatch.gen.js";`),
  ],
  ["is read as ordinary methods", async () => withoutNewFields(await whole())],
])("a dependent gets the mirrors of a library that %s", async (_, files) => {
  const folder = consumer(app(MAIN, ["shapes"], { "src/robot.ts": ROBOT }), await files());
  expect(await folder.run()).toBe(`${RESULTS} a,b b,1,2\n${RESULTS}`);
});

test("a dependent's method for the other order beats a library's mirror, in its own calls too", async () => {
  const main = `import { Ball, hit, Shape, Wall } from "shapes";
    import "./dispatch.gen.js";
    console.log(hit(new Wall(), new Ball()), hit.methods().filter(({ name }) => name === "ball").length);
    hit.add([Shape, Ball], () => "added", { priority: 1 });
    console.log(hit(new Wall(), new Ball()));`;
  const own = `import type { Ball, Shape } from "shapes";
    /** @method hit */ export const other = (_a: Shape, _b: Ball): string => "written";
    /** @method hit */ export const balls = (_a: Ball, _b: Ball): string => "balls";
    /** @method hit */ export const marbles = (_a: import("shapes").Marble, _b: Ball): string => "marbles";`;
  const folder = consumer(app(main, ["shapes"], { "src/own.ts": own }), await whole());
  expect(await folder.run()).toBe("written 2\nadded");
});

test("a library publishes mirrors with adapters, type parameters, outputs and a next method", async () => {
  const methods = `import { negate } from "./dispatch.gen.js";
import { wrap } from "./wrap.js";
export class A { a: number = 1 } export class B { b: number = 2 }
/** @method negate */ export const minus = (n: number): number => -n;
/** @method gap @symmetric {@link negate} */ export const gap1 = (a: A, b: B): number => a.a - b.b;
/** @method box @symmetric {@link wrap} @priority 2 */ export function box1<T>(a: T[], b: string): T { return a[b.length] as T }
/** @method two @outputs 1..2 @symmetric */ export const two1 = (nargout: number, a: A, b: unknown): [number, string] => [nargout + a.a, typeof b];
/** @method dg @diagonal @symmetric */ export const dg1 = <T extends number | bigint>(a: T, _b: string): T => a;
/** @method log */ export const log1 = (a: unknown, b: unknown): string => \`\${a}\${b}\`;
/** @method log @next @symmetric */ export const log2 = <R>(next: (s: string, n: number) => R, s: string, n: number): R => next(s + "!", n + 1);`;
  const main = `import {A,B} from "lib"; import * as g from "./dispatch.gen.js";
const b: {w:number} = g.box("", [4]); const l: string = g.log(1,"a");
console.log(JSON.stringify([g.gap(new B(), new A()), b, g.two.outputs(2, 1, new A()), g.two(new A(), new A()), g.dg("",3), l]));`;
  const files = await publish(
    pkg("lib", {
      "src/methods.ts": methods,
      "src/wrap.ts": "export const wrap = <T>(w: T): { w: T } => ({ w });",
      "src/index.ts": `export * from "./methods.js";\n${EXPORT_GENERATED}`,
    }),
  );
  for (const each of [files, withoutNewFields(files)])
    expect(await consumer(app(main, ["lib"]), each).run()).toBe(
      `[1,{"w":4},[3,"number"],2,3,"2a!"]`,
    );
});

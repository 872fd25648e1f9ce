import { expect, test } from "vitest";
import { project } from "../support/project.js";

const MAIN = `
import { deal, mapOutputs } from "dispatchgen/outputs";
type Same<A, B> = 0 extends 1 & A ? false : [A] extends [B] ? ([B] extends [A] ? true : false) : false;
const typed = <T>() => <V>(value: V, ..._: Same<V, T> extends true ? [] : [never]): V => value;
const fault = (call: () => unknown) => { try { return call(); } catch (error) { return (error as Error).name; } };
const divide = (a: number, b: number): [number, string] => [Math.floor(a / b), String(a % b)];
console.log(JSON.stringify([
  typed<[string, number]>()(deal(2, "Ada", 36)),
  typed<[number, number, number]>()(deal(3, 0)),
  typed<number[]>()(deal(2 as number, 7)),
  deal(0, "x"),
  typed<[number[], string[]]>()(mapOutputs(2, divide, [7, 9], [2, 4])),
  typed<[number[]]>()(mapOutputs(1, divide, [7], [2])),
  typed<[number[], string[]]>()(mapOutputs(2, (n) => [n * 2, n.toFixed()], [1])),
  mapOutputs(2, divide, [], []),
  [
    fault(() => deal(3, 1, 2)),
    fault(() => deal(1.5, 1)),
    fault(() => mapOutputs(2, divide, [1], [1, 2])),
    fault(() => mapOutputs(3, divide, [1], [1])),
  ],
]));`;

test.each(["module", "commonjs"])(
  "deal and mapOutputs are typed and run in a %s package",
  async (type) => {
    const app = project(
      { "package.json": { type }, "src/main.ts": MAIN },
      { verbatimModuleSyntax: false },
    );
    expect(JSON.parse(await app.link("dispatchgen").run())).toEqual([
      ["Ada", 36],
      [0, 0, 0],
      [7, 7],
      [],
      [
        [3, 2],
        ["1", "1"],
      ],
      [[3]],
      [[2], ["1"]],
      [[], []],
      Array(4).fill("RangeError"),
    ]);
  },
);

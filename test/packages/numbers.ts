import { EXPORT_GENERATED, pkg, type Settings } from "./support.js";

/** A library that uses every tag and form of method, and exports none of its methods. */
export const numbers = (settings: Settings = {}) =>
  pkg(
    "numbers",
    {
      "src/types.ts": `
        export class Ratio {
          readonly top: number;
          constructor(top: number) { this.top = top; }
          static readonly unit: string = "ratio";
          /** @method show */
          static describe(a: Ratio): string { return this.unit + a.top; }
        }
        export class Half extends Ratio { readonly isHalf: boolean = true; }
        export type Even = number & { readonly even: true };`,
      "src/show.ts": `
        import { type Even, Ratio } from "./types.js";
        interface Note { readonly kind: "note"; readonly text: string }
        export const NOTHING: unique symbol = Symbol();
        /** @generic @open */
        export type Show = (a: unknown) => string;
        /** @guard */
        export function isEven(a: number): a is Even { return a % 2 === 0; }
        /** @method show */
        export function even(_a: Even): string { return "even"; }
        /** @method show */
        export const note = (a: Note): string => a.text;
        /** @method show */
        export function nothing(_a: typeof NOTHING): string { return "nothing"; }
        /** @method show @priority -1 */
        export default function (_a: unknown): string { return "thing"; }
        export function flag(a: true): "yes";
        export function flag(a: false): "no";
        /** @method show */
        export function flag(a: boolean): string { return a ? "yes" : "no"; }
        /** @method show @next @priority 5 */
        export function quote(next: (a: string) => string, a: string): string { return "'" + next(a) + "'"; }
        /** @conversion split half */
        export function toRatio(a: number): Ratio { return new Ratio(a); }`,
      "src/split.ts": `
        import type { Ratio } from "./types.js";
        /** @generic @open */
        export type Split = (a: object) => number;
        /** @method split @outputs 1..3 */
        export function parts(nargout: number, a: Ratio): number[] { return Array(nargout).fill(a.top / nargout); }
        /** @method half */
        export function halve(a: Ratio): number { return a.top / 2; }`,
      "src/index.ts": `export { type Even, Half, Ratio } from "./types.js"; export { NOTHING } from "./show.js"; ${EXPORT_GENERATED}`,
    },
    { ...settings, options: { removeComments: true, ...settings.options } },
  );

/** Methods for a dependent of `numbers`. */
export const EXTENSION = `
  import { type Even, type Half, Ratio } from "numbers";
  /** @method show */
  export function evens(_a: Even[]): string { return "evens"; }
  /** @method show */
  export function text(a: string): string { return a.toUpperCase(); }
  /** @method show @next */
  export function bracket(next: (a: Half) => string, a: Half): string { return "[" + next(a) + "]"; }
  /** @method split @outputs 4 */
  export function quarters(a: Ratio): [number, number, number, number] { return [a.top, 0, 0, 0]; }
  /** @conversion split */
  export function fromBig(a: bigint): Ratio { return new Ratio(Number(a)); }`;

/** Prints `EXTENDED_OUTPUT`: the library's own exports first, then the dependent's. */
export const EXTENDED_MAIN = `
  import * as library from "numbers";
  import { Half, NOTHING, Ratio } from "numbers";
  import { half, show, split } from "./dispatch.gen.js";
  const values = [2, 3, new Ratio(1), new Half(1), { kind: "note", text: "hi" }, NOTHING, true, false, "a", [2], [2, 3]];
  console.log(values.map((each) => library.show(each)).join(" "));
  console.log(library.split(12n as never), library.split.outputs(4 as number, new Ratio(8)).join());
  const [a, b]: [number, number] = split.outputs(2, 6);
  console.log(a, b, show(true), half(5), split.outputs(4, 1n).join());`;

export const EXTENDED_OUTPUT = [
  "even thing ratio1 [ratio1] hi nothing yes no 'A' evens thing",
  "12 8,0,0,0",
  "3 3 yes 2.5 1,0,0,0",
].join("\n");

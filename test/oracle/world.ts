import { inspect } from "node:util";
import { transformSync } from "esbuild";
import { type Class, lineage, range } from "./model.js";
import { worldText } from "./source.js";

export interface Entry {
  name: string;
  args: unknown[];
  nargout?: number | undefined;
}

/** Runs a TypeScript module, given the modules that it imports. */
export function load(text: string, imports: Record<string, unknown> = {}) {
  const { code } = transformSync(text, { loader: "ts", format: "cjs", target: "es2022" });
  const module = { exports: {} };
  new Function("module", "require", `"use strict";${code}`)(module, (id: string) => imports[id]);
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  return module.exports as Record<string, any>;
}

/** A class tree, loaded, and a universe with a value in every region that drawn types can mark. */
export class World {
  readonly module;
  readonly constructors: (new () => object)[];
  readonly marks: WeakSet<object>;
  readonly log: Entry[];
  readonly universe: unknown[];

  /** `isMarked` turns the `markClasses` option on, and `isTrusted` turns on `trustTypes`. */
  constructor(
    readonly classes: Class[],
    readonly isMarked = false,
    readonly isTrusted = false,
  ) {
    this.module = load(worldText(classes));
    this.constructors = classes.map((_, index) => this.module[`C${index}`]);
    this.marks = this.module.marks;
    this.log = this.module.log;
    this.universe = [
      ...[undefined, null, true, false, 0, 1, 2, 7, NaN, 7n, Symbol("s"), () => {}, new Date(0)],
      ...["", "a", "b", "s", "u", "v", "uv"],
      ...this.objects(),
      ...this.arrays(),
    ];
  }

  private objects() {
    const options = (key: string, values: unknown[]) => [{}, ...values.map((v) => ({ [key]: v }))];
    const payloads = [7, "s", null, undefined, [], [7], [7, "s"]];
    const traits = options("kind", ["a", "b", "c"]).flatMap((kind) =>
      options("x", payloads).flatMap((x) =>
        options("y", payloads).map((y) => ({ ...kind, ...x, ...y })),
      ),
    );
    const fewTraits = traits.filter((each) =>
      Object.values(each).every((v) => v !== undefined && !Array.isArray(v)),
    );
    const instances = this.constructors.flatMap((Known, index) =>
      [Known, class Unseen extends Known {}].flatMap((Class) =>
        range(lineage(this.classes, index).includes(0) ? 2 : 1).flatMap((isMarked) =>
          (Class === Known ? fewTraits : [{}]).map((each) => {
            const value = Object.assign(new Class(), each, new Class());
            if (isMarked) this.marks.add(value);
            return value;
          }),
        ),
      ),
    );
    const hybrids = fewTraits.flatMap((each) =>
      [[], [7], ["s"], () => {}].map((carrier) => Object.assign(carrier, each)),
    );
    return [...traits, ...instances, ...hybrids];
  }

  private arrays() {
    const elements = [
      ...[1, 7, "s", "u", null, undefined, [], [7], ["s"], { w: 7 }, { w: "s" }],
      ...[{ tag: "p", z: 7 }, { tag: "p" }, { tag: "q" }, { tag: "q", w: 7 }],
      ...this.constructors.map((Class) => new Class()),
    ];
    return elements.flatMap((a) => [
      [a],
      ...elements.flatMap((b) => [
        [a, b],
        [a, b, b],
        [a, a, b],
      ]),
    ]);
  }

  show(value: unknown) {
    const mark = this.marks.has(value as object) ? "marked " : "";
    return mark + inspect(value, { breakLength: Infinity, compact: true });
  }
}

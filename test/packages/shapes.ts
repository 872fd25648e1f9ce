import { app, pkg, type Settings } from "./support.js";

/** A library that only offers tagged functions, with a class in a file that has no tag. */
export const shapes = (index: string, settings: Settings = {}) =>
  pkg(
    "shapes",
    {
      "src/kinds/square.ts": `export class Square { readonly side: number = 3; }`,
      "src/area.ts": `
        import type { Square } from "./kinds/square.js";
        /** @method area */
        export function ofSquare(a: Square): number { return a.side ** 2; }
        /** @method area */
        export function ofNumber(a: number): number { return a; }`,
      "src/make.ts": `
        import { Square } from "./kinds/square.js";
        export function square(): Square { return new Square(); }`,
      "src/index.ts": `export * from "./make.js"; ${index}`,
    },
    settings,
  );

export const EXPORT_ALL = `export * from "./area.js"; export * from "./kinds/square.js";`;

/** Prints `9 2`. */
export const measurer = (settings: Settings = {}) =>
  app(
    `import { square } from "shapes";
     import { area } from "./dispatch.gen.js";
     console.log(area(square()), area(2));`,
    ["shapes"],
    {},
    settings,
  );

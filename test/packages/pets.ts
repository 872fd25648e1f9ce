import { app, EXPORT_GENERATED, pkg, type Settings } from "./support.js";

/** A library with an open generic, a closed one, and no method among its exports. */
export const core = (settings: Settings = {}) =>
  pkg(
    "core",
    {
      "src/pets.ts": `
        export abstract class Pet { readonly legs: number = 4; }
        export class Dog extends Pet { readonly barks: boolean = true; }`,
      "src/methods.ts": `
        import type { Dog, Pet } from "./pets.js";
        /** @generic @open */
        export type Meets = (a: Pet, b: Pet) => string;
        /** @method meets */
        export function ignore(_a: Pet, _b: Pet): string { return "ignores"; }
        /** @method meets */
        export function sniff(_a: Dog, _b: Dog): string { return "sniffs"; }
        /** @method speak */
        export function bark(_a: Dog): string { return "woof"; }`,
      "src/index.ts": `
        import { meets } from "./dispatch.gen.js";
        import type { Pet } from "./pets.js";
        export * from "./pets.js";
        ${EXPORT_GENERATED}
        const early = meets;
        export function encounter(a: Pet, b: Pet): string { return early(a, b); }`,
    },
    settings,
  );

const plugin = (
  name: string,
  type: string,
  parameters: string,
  result: string,
  settings: Settings,
) =>
  pkg(
    name,
    {
      "src/methods.ts": `
        import { Pet } from "core";
        export class ${type} extends Pet { readonly is${type}: boolean = true; }
        /** @method meets */
        export function ${result}(${parameters}): string { return "${result}"; }`,
      "src/index.ts": `export { ${type} } from "./methods.js"; ${EXPORT_GENERATED}`,
    },
    { needs: ["core"], ...settings },
  );

/** Two extensions that both claim `meets(Robot, Alien)`. */
export const robots = (settings: Settings = {}) =>
  plugin("robots", "Robot", "_a: Robot, _b: Pet", "beeps", settings);
export const aliens = (settings: Settings = {}) =>
  plugin("aliens", "Alien", "_a: Pet, _b: Alien", "flees", settings);

export const SETTLEMENT = `
  import type { Alien } from "aliens";
  import type { Robot } from "robots";
  /** @method meets */
  export function trade(_a: Robot, _b: Alien): string { return "trades"; }`;

/** Joins the two extensions, and prints `JOINED` through the library's own call. */
export const joiner = (settings: Settings = {}) =>
  app(
    `import { Alien } from "aliens";
     import { Dog, encounter } from "core";
     import { Robot } from "robots";
     import "./dispatch.gen.js";
     const [dog, robot, alien] = [new Dog(), new Robot(), new Alien()];
     console.log(encounter(dog, dog), encounter(robot, dog), encounter(dog, alien), encounter(robot, alien));`,
    ["aliens", "core", "robots"],
    { "src/settlement.ts": SETTLEMENT },
    settings,
  );

export const JOINED = "sniffs beeps flees trades";

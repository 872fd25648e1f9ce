import { project } from "../support/project.js";
import { MAIN, PETS, snippets } from "./support.js";

export const [CONFIG] = snippets("Vite and Vitest");

export const checkout = (files = {}) =>
  project({ "src/pets.ts": PETS, "src/main.ts": MAIN, ...files }, { lib: ["es2022"] }).link(
    "dispatchgen",
    "vite",
    "vitest",
  );

import { project, tsconfig } from "../support/project.js";
import { MAIN, PETS } from "./support.js";

export const checkout = (compilerOptions = {}, rest = {}) =>
  project({
    "package.json": { name: "app", type: "module", dispatchgen: { split: true, format: false } },
    "tsconfig.json": tsconfig({ lib: ["es2022"], ...compilerOptions }, rest),
    "src/pets.ts": PETS,
    "src/main.ts": MAIN.replace("dispatch.gen.js", "dispatch.gen/meets.js").replace(
      "console.log",
      "export default Array.of",
    ),
  }).link("dispatchgen");

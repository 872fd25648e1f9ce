import { describe, expect, test } from "vitest";
import { project, scratch, STRICT, succeeds } from "../support/project.js";
import { gathered, PETS } from "./sources.js";

describe("JavaScript projects", () => {
  const documented = (imported: string) => `
    /**
     * @method speak
     * @param {${imported}} _dog
     * @param {number} [times]
     */
    function bark(_dog, times = 1) { return "woof".repeat(times); }
    /**
     * @method speak
     * @template {number | string} T
     * @param {T} value
     * @returns {T}
     */
    const echo = (value) => value;`;
  const CALLS = "console.log(speak(new Dog()), speak(new Dog(), 2), speak(2).toFixed(1));";
  const checked = {
    compilerOptions: { ...STRICT, verbatimModuleSyntax: false, checkJs: true, noEmit: true },
    include: ["src"],
  };

  test("JSDoc types are read under allowJs", async () => {
    const app = project(
      {
        "src/pets.js": PETS,
        "src/methods.js": `${documented('import("./pets.js").Dog')}\nexport { bark, echo };`,
        "src/main.ts": `import { speak } from "./dispatch.gen.js"; import { Dog } from "./pets.js"; ${CALLS}`,
      },
      { allowJs: true },
    );
    expect(await app.run()).toBe("woof woofwoof 2.0");
  });

  test.each([
    {
      type: "module",
      "src/pets.js": PETS,
      "src/methods.js": `${documented('import("./pets.js").Dog')}\nexport { bark, echo };`,
      "src/main.js": `import { speak } from "./dispatch.gen.js"; import { Dog } from "./pets.js"; ${CALLS}`,
    },
    {
      type: "commonjs",
      "src/pets.js": "class Dog { barks = true; }\nmodule.exports = { Dog };",
      "src/methods.js": `const { Dog } = require("./pets.js");${documented("Dog")}\nmodule.exports = { bark, echo };`,
      "src/main.js": `const { speak } = require("./dispatch.gen.js"); const { Dog } = require("./pets.js"); ${CALLS}`,
    },
  ])(
    "a $type project with no compile step gets JavaScript and its types",
    async ({ type, ...files }) => {
      const app = scratch().write({
        ...files,
        "package.json": { type, dispatchgen: { out: "src/dispatch.gen.js" } },
        "jsconfig.json": checked,
      });
      await succeeds(app.cli());
      expect(await succeeds(app.node("src/main.js"))).toBe("woof woofwoof 2.0\n");
      await succeeds(app.tsc("6", "-p", "jsconfig.json"));
      await succeeds(app.cli("--check"));
    },
  );
});

describe("JavaScript output", () => {
  const files = { "package.json": {}, "a.js": "/** @method f */ export const a = (x) => x;" };

  test("is suggested where nothing would compile the default module", async () => {
    expect(await succeeds(scratch().write(files).cli())).toContain("-o dispatch.gen.js");
  });

  test("in an .mjs file has imports that Node can follow", async () => {
    expect(await gathered(scratch().write(files), { out: "f.mjs" })).toEqual(["a", "./a.js"]);
  });
});

test("JavaScript has its @generic on a @typedef, and its method on module.exports", async () => {
  const app = project(
    {
      "src/text.js": `
        /** @generic @typedef {(value: string | number) => number} Size */
        /** @method size
         * @param {string} text */
        export const ofText = (text) => text.length;`,
      "src/main.ts": `import { size } from "./dispatch.gen.js"; console.log(size("ab"), size(7));`,
    },
    { allowJs: true },
  );
  expect(await app.codes()).toEqual(["error missing-method"]);
  app.write({
    "src/number.cjs": `
      /** @method size
       * @param {number} value */
      module.exports = function (value) { return value; };`,
  });
  expect(await app.run()).toBe("2 7");
});

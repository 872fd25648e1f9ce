import { expect, test } from "vitest";
import { project } from "../support/project.js";
import { codesOf, mend } from "./support.js";

test("the action exports a method of a CommonJS file in that file's own way", async () => {
  const app = project(
    {
      "src/a.cjs": `exports.other = 1;
        /** @method twice
         * @param {number} x */
        function ofNumber(x) { return 2 * x; }`,
      "src/main.ts": `import { twice } from "./dispatch.gen.js"; console.log(twice(2));`,
    },
    { allowJs: true },
  );
  expect(codesOf(await mend(app))).toEqual(["error not-exported"]);
  expect(await app.run()).toBe("4");
});

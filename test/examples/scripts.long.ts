import { expect, test } from "vitest";
import { exec, type Folder, scratch, succeeds } from "../support/project.js";
import { copyExample } from "./checkout.js";

const npmRun = (root: Folder, script: string, ...args: string[]) =>
  succeeds(exec(root.dir, "npm", ["run", "--silent", script, "--", ...args]));

test.each([
  ["example", "interpreter"],
  ["example:numerics", "numerics"],
  ["example:collisions", "collisions"],
])("npm run %s prints what the README shows", async (script, name) => {
  const root = copyExample(name, scratch());
  const printed = (await npmRun(root, script)).replace(/^Wrote .*\n/, "");
  expect(root.read(`examples/${name}/README.md`)).toContain(`\`\`\`text\n${printed}\`\`\``);
});

test("the interpreter's script runs the file that it is given", async () => {
  const root = copyExample("interpreter", scratch());
  root.write({ "my program.js": `console.log("hello"); 6 * 7` });
  expect(await npmRun(root, "example", "my program.js")).toMatch(/^hello\n42\n$/m);
});

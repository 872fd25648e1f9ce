import path from "node:path";
import { expect, test } from "vitest";
import { exec, ROOT, succeeds } from "../support/project.js";
import { checkout } from "./split.js";

const EXTRA = `import { Dog } from "./pets.js";\n/** @method name */\nexport const ofDog = (dog: Dog) => dog instanceof Dog;`;

test("tspc compiles the parts that it writes, and not those that it removes", async () => {
  const plugins = [{ transform: "dispatchgen/transformer", transformProgram: true }];
  const app = checkout({ plugins }).write({ "src/extra.ts": EXTRA });
  const tspc = () =>
    succeeds(
      exec(app.dir, process.execPath, [path.join(ROOT, "node_modules/ts-patch/bin/tspc.js")], {
        TSP_COMPILER_TS_PATH: path.join(ROOT, "node_modules/typescript"),
      }),
    );
  await tspc();
  expect(app.has("dist/dispatch.gen/name.js")).toBe(true);
  app.write({ "src/extra.ts": undefined, dist: undefined });
  await tspc();
  expect(app.has("dist/dispatch.gen/name.js")).toBe(false);
  expect(
    await succeeds(
      app.node("-e", `import("./dist/main.js").then((m) => console.log(...m.default))`),
    ),
  ).toBe("chases ignores\n");
});

import path from "node:path";
import { watch as watchRollup } from "rollup";
import { expect, onTestFinished, test } from "vitest";
import dispatchgen from "../../dist/plugins/vite.js";
import { ROOT, scratch, succeeds } from "../support/project.js";
import { eventually, snippets } from "./support.js";

const ROLLUP = path.join(ROOT, "node_modules/rollup/dist/bin/rollup");

const scripts = () =>
  scratch()
    .write({
      "package.json": { type: "module", dispatchgen: { out: "src/dispatch.gen.js" } },
      "src/any.js": '/** @method kind\n * @param {unknown} x */\nexport const any = (x) => "any";',
      "src/main.js": 'import { kind } from "./dispatch.gen.js";\nconsole.log(kind(1));',
    })
    .link("dispatchgen");
const NUMBER = '/** @method kind\n * @param {number} x */\nexport const number = (x) => "number";';

test("Rollup builds from a CommonJS config", async () => {
  const app = scripts().write({ "rollup.config.cjs": snippets("Rollup")[0] });
  await succeeds(app.node(ROLLUP, "--config"));
  expect(await succeeds(app.node("dist/main.js"))).toBe("any\n");
});

test("Rollup's watch mode starts on an error, recovers, and sees a new file", async () => {
  const app = scripts().write({
    "src/twin.js": "/** @method kind */\nexport const twin = (x) => x;",
  });
  const watcher = watchRollup({
    input: app.path("src/main.js"),
    output: { dir: app.path("dist") },
    plugins: [dispatchgen({ cwd: app.dir })],
  });
  onTestFinished(() => watcher.close());
  const errors: string[] = [];
  watcher.on("event", (event) => void (event.code === "ERROR" && errors.push(event.error.message)));
  await eventually(() => expect(errors.join()).toContain("[duplicate]"));
  app.write({ "src/twin.js": "export {};" });
  await eventually(() => expect(app.read("dist/main.js")).toContain('"any"'));
  app.write({ "src/number.js": NUMBER });
  await eventually(() => expect(app.read("dist/main.js")).toContain('"number"'));
});

import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { VERSIONS } from "../support/compilers.js";
import { project, ROOT, succeeds } from "../support/project.js";

const SOURCES = path.join(ROOT, "fixtures/typing");
const names = fs.readdirSync(SOURCES).map((file) => path.basename(file, ".ts"));

// Each file asserts static types with `typed` and `@ts-expect-error`, and values when it is run.
test("the static types of calls hold under every TypeScript, and at run time", async () => {
  const main = [
    `import { checksMade } from "./check.js";`,
    `for (const name of ${JSON.stringify(names)}) {`,
    "  const before = checksMade();",
    "  await (await import(`./${name}.js`)).run();",
    "  if (checksMade() > before) console.log(name);",
    "}",
  ];
  const folder = project({
    "src/check.ts": fs.readFileSync(path.join(ROOT, "fixtures/programs/check.ts")),
    "src/main.ts": main.join("\n"),
  });
  fs.cpSync(SOURCES, folder.path("src"), { recursive: true });
  expect((await folder.generate({ format: false })).diagnostics).toEqual([]);
  for (const version of VERSIONS) await succeeds(folder.tsc(version));
  const ran = await succeeds(folder.node("dist/main.js"));
  expect(ran.trim().split("\n")).toEqual(names);
});

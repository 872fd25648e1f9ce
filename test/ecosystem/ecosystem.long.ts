import fs from "node:fs";
import path from "node:path";
import { buildSync } from "esbuild";
import { beforeAll, describe, expect, test } from "vitest";
import { exec, Folder, ROOT, scratch, succeeds, tsconfig } from "../support/project.js";
import { DATA } from "./cases/data.js";
import { INTERFACES } from "./cases/interfaces.js";
import { SERVERS } from "./cases/servers.js";
import { VALUES } from "./cases/values.js";
import { mainOf, methodsOf } from "./program.js";

const CASES = [...VALUES, ...DATA, ...INTERFACES, ...SERVERS];
const suite = new Folder(__dirname);

const FORMATS = {
  "an ES module": { type: "module", options: {} },
  CommonJS: { type: "commonjs", options: { verbatimModuleSyntax: false } },
  "a bundle": { type: "module", options: { module: "preserve" } },
};

/** Database drivers, which the ORMs only ask for when they connect. */
const DRIVERS = "pg pg-* sqlite3 better-sqlite3 mysql* mariadb* oracledb tedious".split(" ");

beforeAll(async () => {
  const stamp = "node_modules/.installed-lock.json";
  const lock = suite.read("package-lock.json");
  if (suite.has(stamp) && suite.read(stamp) === lock) return;
  await succeeds(exec(suite.dir, "npm", ["ci", "--no-audit", "--no-fund"]));
  suite.write({ [stamp]: lock });
});

describe.each(Object.entries(FORMATS))("as %s", (format, { type, options }) => {
  const cases = CASES.filter(({ isModuleOnly }) => !isModuleOnly || type === "module");
  test.each(cases.map((each) => [each.name, each] as const))("%s", async (_, each) => {
    const lib = each.needsDom ? ["es2023", "dom"] : ["es2023"];
    const settings = { types: ["node"], lib, declaration: false, noUnusedLocals: false };
    const app = scratch().write({
      "package.json": { type },
      "tsconfig.json": tsconfig({ ...settings, exactOptionalPropertyTypes: false, ...options }),
      "src/methods.ts": methodsOf(each),
    });
    fs.symlinkSync(suite.path("node_modules"), app.path("node_modules"));

    // The calls come later, so that their imports show the generator nothing about the package.
    const { diagnostics } = await app.generate({ format: false });
    const said = diagnostics.filter(({ code }) => code !== "erased");
    expect(said.length, said.map(({ code, message }) => `${code}: ${message}`).join("\n")).toBe(0);
    await succeeds(app.write({ "src/main.ts": mainOf(each) }).tsc());

    let main = app.path("dist/main.js");
    if (format === "a bundle") {
      const entryPoints = [main];
      const outfile = (main = app.path("bundle.cjs"));
      const mainFields = ["module", "main"];
      buildSync({
        entryPoints,
        outfile,
        mainFields,
        bundle: true,
        platform: "node",
        external: DRIVERS,
        logLevel: "silent",
      });
    }
    const faults = JSON.parse(await succeeds(app.node(main)));
    expect(faults, faults.join("\n")).toEqual([]);
  });
});

test("the manual's guards are the ones tried here", () => {
  const manual = fs.readFileSync(path.join(ROOT, "docs/dispatch.md"), "utf8");
  const listed = manual.match(/(?<=`)[^`\n]*\): x is [^`\n]*(?=` +\|)/g) ?? [];
  expect(listed.map((guard) => guard.replaceAll("\\|", "|")).sort()).toEqual(
    CASES.flatMap(({ guards }) => guards ?? []).sort(),
  );
});

import { describe, expect, test } from "vitest";
import { generate, scratch, succeeds } from "../support/project.js";
import { VERSIONS } from "../support/compilers.js";
import { foldersIn, programs } from "../support/fixtures.js";

const names = foldersIn(programs);

// `npx vitest run -u` rewrites the expected files.
describe("programs", () => {
  test.each(names)("%s generates the module beside it", async (name) => {
    const out = `${name}/dispatch.gen.ts`;
    const { text, diagnostics } = await generate({ cwd: programs.dir, include: [name], out });
    expect(diagnostics).toEqual([]);
    await expect(text).toMatchFileSnapshot(programs.path(out));
  });

  test.each(VERSIONS)("compile under TypeScript %s, and run", async (version) => {
    const built = scratch().write({ "package.json": { type: "module" } });
    await succeeds(programs.tsc(version, "--outDir", built.dir));
    const script = `
      import { checksMade } from "./check.js";
      for (const name of ${JSON.stringify(names)}) {
        const before = checksMade();
        await import("./" + name + "/main.js");
        if (checksMade() > before) console.log(name);
      }`;
    const ran = await succeeds(built.write({ "all.js": script }).node("all.js"));
    expect(ran.trim().split("\n")).toEqual(names);
  });

  // Some inputs break these rules on purpose, so only the generated modules are held to them.
  test.each(VERSIONS)(
    "generated modules are erasable and isolated under TypeScript %s",
    async (version) => {
      const flags = ["--isolatedDeclarations", "--erasableSyntaxOnly", "--outDir", scratch().dir];
      const { stdout } = await programs.tsc(version, ...flags);
      const complaints = stdout.split("\n").filter((line) => / error TS/.test(line));
      expect(complaints.length).toBeGreaterThan(0);
      expect(complaints.filter((line) => /dispatch\.gen|^error/.test(line))).toEqual([]);
    },
  );
});

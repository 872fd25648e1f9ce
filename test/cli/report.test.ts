import { expect, test } from "vitest";
import { follow, NEAR_MISS, PETS } from "../plugins/support.js";
import { CLI, project, scratch, succeeds, tsconfig } from "../support/project.js";

const LIB = { lib: ["es2022"] };
const WARNED = { "src/pets.ts": PETS, "src/miss.ts": NEAR_MISS };

test("--strict fails on a warning and writes nothing, with or without the cache", async () => {
  const app = project(WARNED, LIB);
  expect(await app.cli("--strict")).toMatchObject({
    status: 1,
    stdout: "1 warning under --strict; src/dispatch.gen.ts was not written.\n",
    stderr: expect.stringContaining("warning [bad-tag]"),
  });
  expect(app.has("src/dispatch.gen.ts")).toBe(false);

  await succeeds(app.cli());
  await succeeds(app.cli("--check"));
  expect(await app.cli("--check", "--strict")).toMatchObject({
    status: 1,
    stdout: "1 warning under --strict; src/dispatch.gen.ts failed the check.\n",
  });
  const { status, stdout } = await app.cli("--strict", "--json");
  expect([status, JSON.parse(stdout)]).toMatchObject([
    1,
    { written: false, diagnostics: [{ severity: "warning" }] },
  ]);
  for (const args of [["list"], ["which", "meets(Dog, Cat)"]]) {
    expect(await app.cli(...args, "--strict")).toMatchObject({
      status: 1,
      stdout: expect.stringContaining("meets"),
    });
  }
});

test("--strict --watch --workspaces holds back only the package with a warning", async () => {
  const root = scratch().write({ "package.json": { workspaces: ["*"] } });
  for (const [name, files] of Object.entries({ a: WARNED, b: { "src/pets.ts": PETS } })) {
    const manifest = { name, type: "module", dispatchgen: {} };
    root.at(name).write({ "package.json": manifest, "tsconfig.json": tsconfig(LIB), ...files });
  }
  expect(await root.cli("--strict", "--workspaces")).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^1 warning under --strict; a\/.*\nWrote b\//),
  });
  const watcher = follow(root, process.execPath, [CLI, "--strict", "--watch", "--workspaces"]);
  await watcher.next(/under --strict[^]*Watching/);
  root.write({ "a/src/miss.ts": undefined });
  await watcher.next(/Wrote a\//);
});

test("past a screenful, like diagnostics are grouped and counted; --json has them all", async () => {
  const bad = (count: number) =>
    Array.from(
      { length: count },
      (_, index) => `/** @method f @priority high */ export const m${index} = (x: ${index}) => x;`,
    ).join("\n");
  const app = project(
    {
      "src/a.ts": NEAR_MISS,
      "src/b.ts": bad(30),
      "src/c.ts": bad(20),
      "src/z.ts": "/** @method g */ export const g = (x: Missing) => x;",
    },
    LIB,
  );
  const { status, stdout, stderr } = await app.cli();
  expect([status, stdout]).toEqual([1, "51 errors; src/dispatch.gen.ts was not written.\n"]);
  expect(stderr.split("\n").length).toBeLessThanOrEqual(60);
  expect(stderr).toMatch(/error \[bad-tag\][^]*error \[unresolved-type\][^]*warning \[bad-tag\]/);
  const shown = stderr.match(/ - error \[bad-tag\]/g)?.length ?? 0;
  expect(stderr).toContain(
    `... and ${50 - shown} more [bad-tag] errors, in src/b.ts (${30 - shown}), src/c.ts (20).`,
  );
  expect(stderr).toContain("`--json` prints all 52 in full.");
  expect(JSON.parse((await app.cli("--json")).stdout).diagnostics).toHaveLength(52);
});

test("the summary of split output names what was written and removed", async () => {
  const methods = (...names: string[]) =>
    names.map((name) => `/** @method */ export const ${name} = (x: number) => x;`).join("\n");
  const app = project(
    {
      "package.json": { type: "module", dispatchgen: { split: true } },
      "src/a.ts": methods("f", "g"),
    },
    LIB,
  );
  expect(await succeeds(app.cli())).toBe(
    "Wrote src/dispatch.gen.ts and 3 files in src/dispatch.gen/: 2 generics, 2 methods.\n",
  );
  expect(await succeeds(app.write({ "src/dispatch.gen/f.ts": undefined }).cli())).toBe(
    "Wrote src/dispatch.gen/f.ts: 2 generics, 2 methods.\n",
  );
  expect(await succeeds(app.write({ "src/a.ts": methods("f") }).cli())).toBe(
    "Wrote src/dispatch.gen.ts, and removed src/dispatch.gen/g.ts: 1 generic, 1 method.\n",
  );
});

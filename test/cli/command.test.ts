import fs from "node:fs";
import { expect, test } from "vitest";
import { CLASH, HISS, NEAR_MISS, PETS } from "../plugins/support.js";
import { CLI, exec, project, ROOT, scratch, succeeds } from "../support/project.js";

const checkout = (files = {}) => project({ "src/pets.ts": PETS, ...files }, { lib: ["es2022"] });

test("the summary and the exit status follow the state of the module", async () => {
  const app = checkout();
  expect(await app.cli("--check")).toMatchObject({
    status: 1,
    stdout: "1 error; src/dispatch.gen.ts failed the check.\n",
    stderr: expect.stringContaining("src/dispatch.gen.ts:1:1 - error [stale]"),
  });
  expect(await succeeds(app.cli())).toBe("Wrote src/dispatch.gen.ts: 1 generic, 2 methods.\n");
  expect(await succeeds(app.cli("--check"))).toBe(
    "src/dispatch.gen.ts is up to date: 1 generic, 2 methods.\n",
  );
  const failed = await app.write({ "src/rival.ts": CLASH }).cli();
  expect(failed).toMatchObject({
    status: 1,
    stdout: "1 error; src/dispatch.gen.ts was not written.\n",
  });
  expect(failed.stderr).toMatch(/^src\/\w+\.ts:\d+:1 - error \[duplicate\][^]*~~~[^]*fix: /);
  expect(failed.text).not.toContain("\x1b");
});

test("--json is one document, with paths from the working directory", async () => {
  const app = checkout({ "src/hiss.ts": HISS, "src/miss.ts": NEAR_MISS });
  const { status, stdout, stderr } = await app.at("src").cli("--json");
  expect([status, stderr]).toEqual([0, ""]);
  const { generics, ...rest } = JSON.parse(stdout);
  expect(rest).toEqual({
    file: "dispatch.gen.ts",
    written: true,
    diagnostics: [
      expect.objectContaining({ code: "bad-tag", severity: "warning", file: "miss.ts", line: 1 }),
    ],
  });
  expect(generics).toMatchObject([{ name: "meets", open: false, conversions: [] }]);
  expect(generics[0].methods).toContainEqual({
    name: "hiss",
    signature: "(Cat, Dog)",
    package: "app",
    priority: 0,
    file: "hiss.ts",
    line: 3,
    column: 1,
  });
});

test.each([
  [["--chek"], "Did you mean --check?"],
  [["lsit"], 'Did you mean "list"?'],
  [["-o"], "-o needs a path."],
  [["-o", "notes.txt"], "must be a TypeScript or JavaScript file"],
  [["-p", "nowhere"], "There is no tsconfig at"],
  [["--check=yes"], "takes no value"],
  [["--check", "--watch"], "--watch cannot be used with --check."],
  [["--grid"], "--grid cannot be used without `list`."],
  [["which"], "`which` needs a call"],
  [["which", "meets(Dog,", "Cat)"], "put it in quotes"],
  [["--workspaces"], "There is no workspace here."],
])("%j is a wrong call", async (args, message) => {
  const { status, stdout, stderr } = await checkout().cli(...args);
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toContain(message);
  expect(stderr).toMatch(/^dispatchgen - error \[config\]: .*\n {2}fix: .*\n\n$/);
});

test("a wrong call is JSON too under --json", async () => {
  const { status, stdout } = await scratch().cli("--json", "--chek");
  expect(status).toBe(2);
  expect(JSON.parse(stdout)).toMatchObject({ diagnostics: [{ code: "config" }] });
});

test("--version and --help need no project", async () => {
  const { version } = JSON.parse(fs.readFileSync(`${ROOT}/package.json`, "utf8"));
  expect(await succeeds(scratch().cli("--version"))).toBe(`${version}\n`);
  expect(await succeeds(scratch().cli("-h"))).toMatch(/^Usage: dispatchgen/);
});

test("a reader that closes its pipe causes no crash", async () => {
  const script = '"$0" "$1" --chek 2>&1 | true; echo "${PIPESTATUS[0]}"';
  const { stdout } = await exec(scratch().dir, "bash", ["-c", script, process.execPath, CLI]);
  expect(stdout).toBe("2\n");
});

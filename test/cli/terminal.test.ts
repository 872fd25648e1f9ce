import { expect, test } from "vitest";
import { follow, NEAR_MISS, PETS } from "../plugins/support.js";
import { CLI, type Folder, project, scratch } from "../support/project.js";

const PTY = "import os, pty, sys; sys.exit(os.waitstatus_to_exitcode(pty.spawn(sys.argv[1:])))";
const RED = "\x1b[31m";
const CLEAR_LINE = "\r\x1b[K";

function inTerminal(app: Folder, args: string[], env = {}) {
  const command = ["-c", PTY, process.execPath, CLI, ...args];
  return follow(app, "python3", command, { TERM: "xterm", NO_COLOR: undefined, ...env });
}

test.each([
  [{}, true],
  [{ NO_COLOR: "1" }, false],
  [{ TERM: "dumb" }, false],
])("colour on a terminal with %o: %s", async (env, isColoured) => {
  const run = inTerminal(scratch(), ["--chek"], env);
  expect(await run.exited).toBe(2);
  expect(run.text()).toContain("Unknown option --chek");
  expect(run.text().includes(`${RED}error`)).toBe(isColoured);
  expect(run.text().includes("\x1b")).toBe(isColoured);
});

test("the grid's holes are red, and colour does not move its columns", async () => {
  const app = project({ "src/pets.ts": PETS.replace("one: Pet", "one: Cat") }, { lib: ["es2022"] });
  const run = inTerminal(app, ["list", "--grid"]);
  expect(await run.exited).toBe(0);
  const shown = run.text().split(CLEAR_LINE).at(-1)!;
  expect(shown).toContain(`${RED}-- none --`);
  // eslint-disable-next-line no-control-regex
  expect(shown.replace(/\x1b\[\d+m|\r/g, "")).toBe((await app.cli("list", "--grid")).stdout);
});

test("a long run shows a progress line, and clears it before the result", async () => {
  const app = project(
    {
      "src/pets.ts": PETS,
      "src/miss.ts": NEAR_MISS,
      // Blocks the main thread, as the compiler does, until the test has seen the line.
      "prettier.config.js": `import fs from "node:fs";
while (!fs.existsSync("go")) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
export default {};`,
    },
    { lib: ["es2022"] },
  );
  const run = inTerminal(app, []);
  await run.next(/\rdispatchgen: working, \d+ s/);
  app.write({ go: "" });
  expect(await run.exited).toBe(0);
  const [progress, result] = run.text().split(CLEAR_LINE);
  expect(progress).toMatch(/^(\rdispatchgen: working, \d+ s)+$/);
  expect(result).toMatch(/bad-tag[^]*Wrote src\/dispatch\.gen\.ts/);
  expect(result).not.toContain("working");
});

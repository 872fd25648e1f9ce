import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { exec, ROOT, scratch, succeeds } from "../support/project.js";

describe("the store of compiled code", () => {
  const setUp = () => {
    const folder = scratch().write({ "lib.js": `exports.word = () => "one";` });
    const script = `const store = require(${JSON.stringify(path.join(ROOT, "dist/project/code-cache.js"))})
        .preload(require.resolve("./lib.js"));
      console.log(require("./lib.js").word(), store ? "miss" : "no miss");
      store?.();`;
    const env = { TMPDIR: folder.dir, NODE_DISABLE_COMPILE_CACHE: "" };
    const run = async () =>
      (await succeeds(exec(folder.dir, process.execPath, ["-e", script], env))).trim();
    return { folder, run, store: folder.path(`dispatchgen-code-${process.getuid?.()}`) };
  };

  test("serves a later process, but not for a changed file or from damaged data", async () => {
    const { folder, run, store } = setUp();
    expect([await run(), await run()]).toEqual(["one miss", "one no miss"]);
    folder.write({ "lib.js": `exports.word = () => "twö";` });
    expect(await run()).toBe("twö miss");
    folder.write({ "lib.js": `exports.word = () => "two";` });
    expect(await run()).toBe("two miss");
    for (const name of fs.readdirSync(store)) fs.truncateSync(path.join(store, name), 40);
    expect([await run(), await run()]).toEqual(["two miss", "two no miss"]);
    for (const name of fs.readdirSync(store)) {
      const bytes = fs.readFileSync(path.join(store, name));
      fs.writeFileSync(path.join(store, name), bytes.fill(0, bytes.length >> 1));
    }
    expect([await run(), await run()]).toEqual(["two miss", "two no miss"]);
  });

  test("is not used where others could write to it", async () => {
    const { run, store } = setUp();
    fs.mkdirSync(store);
    fs.chmodSync(store, 0o777);
    expect(await run()).toBe("one no miss");
    expect(fs.readdirSync(store)).toEqual([]);
  });
});

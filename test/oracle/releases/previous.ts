import fs from "node:fs";
import { createRequire } from "node:module";
import os from "node:os";
import path from "node:path";
import { exec, type generate, ROOT, succeeds } from "../../support/project.js";

/** The commit of the release before this one. `RELEASE` names another. */
const PREVIOUS = process.env.RELEASE ?? "dfa1cc2";

/** Builds that release from the repository's history, once, and gives its `generate`. */
export async function previousRelease(): Promise<typeof generate> {
  const commit = (await succeeds(exec(ROOT, "git", ["rev-parse", PREVIOUS]))).trim();
  const dir = path.join(os.tmpdir(), `dispatchgen-release-${commit}`);
  if (!fs.existsSync(path.join(dir, "dist/esm/package.json"))) {
    fs.rmSync(dir, { recursive: true, force: true });
    fs.mkdirSync(dir);
    fs.symlinkSync(path.join(ROOT, "node_modules"), path.join(dir, "node_modules"), "junction");
    const archive = path.join(dir, "source.tar");
    await succeeds(exec(ROOT, "git", ["archive", "--output", archive, commit]));
    await succeeds(exec(dir, "tar", ["-xf", archive]));
    await succeeds(exec(dir, process.execPath, ["scripts/build.mjs"]));
  }
  return createRequire(__filename)(path.join(dir, "dist/index.js")).generate;
}

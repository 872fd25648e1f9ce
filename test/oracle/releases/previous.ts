import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { exec, type generate, ROOT, succeeds } from "../../support/project.js";

/** The commit of the release before this one. `RELEASE` names another. */
const PREVIOUS = process.env.RELEASE ?? "dfa1cc2";

/** Builds that release from the repository's history, once, and gives its `generate`. */
export async function previousRelease(): Promise<typeof generate> {
  const commit = (await succeeds(exec(ROOT, "git", ["rev-parse", PREVIOUS]))).trim();
  // Under `node_modules` it finds this checkout's dependencies.
  const dir = path.join(ROOT, "node_modules/.cache/dispatchgen-releases", commit);
  if (!fs.existsSync(path.join(dir, "dist/esm/package.json"))) {
    fs.mkdirSync(dir, { recursive: true });
    const archive = path.join(dir, "source.tar");
    await succeeds(exec(ROOT, "git", ["archive", "--output", archive, commit]));
    await succeeds(exec(dir, "tar", ["-xf", archive]));
    await succeeds(exec(dir, process.execPath, ["scripts/build.mjs"]));
  }
  return createRequire(__filename)(path.join(dir, "dist/index.js")).generate;
}

import fs from "node:fs";
import path from "node:path";
import { CLI, ROOT, scratch, TSC } from "../support/project.js";

const EXAMPLE = path.join(ROOT, "examples/monorepo");
export const PACKAGES = ["core", "mines", "ships", "app"];
export const PRINTED = /```text\n([^`]*)\n```/.exec(
  fs.readFileSync(path.join(EXAMPLE, "README.md"), "utf8"),
)?.[1];

/** A copy of the example, with the checkout's tools in place of an install. */
export function example() {
  const root = scratch().write({ ".npmrc": "update-notifier=false\n" });
  const isLeftOver = /^(node_modules|dist|\.turbo|dispatch\.gen\.ts|package-lock\.json)$/;
  fs.cpSync(EXAMPLE, root.dir, {
    recursive: true,
    filter: (file) => !isLeftOver.test(path.basename(file)),
  });
  for (const folder of ["@arcade", ".bin"])
    fs.mkdirSync(root.path(`node_modules/${folder}`), { recursive: true });
  for (const name of PACKAGES)
    fs.symlinkSync(`../../packages/${name}`, root.path(`node_modules/@arcade/${name}`));
  for (const [name, file] of Object.entries({ dispatchgen: CLI, tsc: TSC["7"] })) {
    const script = `#!/bin/sh\nexec "${process.execPath}" "${file}" "$@"\n`;
    fs.writeFileSync(root.path(`node_modules/.bin/${name}`), script, { mode: 0o755 });
  }
  return root;
}

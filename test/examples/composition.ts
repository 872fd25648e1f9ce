import fs from "node:fs";
import path from "node:path";
import { type Folder, ROOT } from "../support/project.js";

const EXAMPLE = path.join(ROOT, "examples/composition");

export const LIBRARIES = ["arith", "dual", "measurement", "units"];

/** What the README says that the app prints. */
export const PRINTED = /```text\n([^`]*)\n```/.exec(
  fs.readFileSync(path.join(EXAMPLE, "README.md"), "utf8"),
)![1];

/** Copies the example's sources, without whatever a run has left there. */
export function copyTo(folder: Folder) {
  const filter = (file: string) =>
    !/^(node_modules|dist|dispatch\.gen\.ts)$/.test(path.basename(file));
  fs.cpSync(EXAMPLE, folder.dir, { recursive: true, filter });
  return folder;
}

import fs from "node:fs";
import path from "node:path";
import { Folder, ROOT } from "./project.js";

export const programs = new Folder(path.join(ROOT, "fixtures/programs"));

export function foldersIn({ dir }: Folder) {
  return fs
    .readdirSync(dir, { withFileTypes: true })
    .filter((entry) => entry.isDirectory() && entry.name !== "node_modules")
    .map(({ name }) => name);
}

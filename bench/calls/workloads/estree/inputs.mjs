import fs from "node:fs";
import { createRequire } from "node:module";
import { Node, parse } from "acorn";

function* walk(parent) {
  for (const child of Object.values(parent).flat()) {
    if (!(child instanceof Node)) continue;
    yield [child, parent];
    yield* walk(child);
  }
}

/** Every node of Prettier's main module with its parent, in the order that a walk meets them. */
export function createCalls() {
  const file = createRequire(import.meta.url).resolve("prettier/index.mjs");
  const text = fs.readFileSync(file, "utf8");
  return [...walk(parse(text, { ecmaVersion: "latest", sourceType: "module" }))];
}

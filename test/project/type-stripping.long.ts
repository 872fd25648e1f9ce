import { expect, test } from "vitest";
import { CLI, exec, project, succeeds } from "../support/project.js";
import { sources } from "./sources.js";

test("a project that imports .ts files gets a module that Node can run as it is", async () => {
  const app = project(sources(".ts"), {
    noEmit: true,
    allowImportingTsExtensions: true,
    erasableSyntaxOnly: true,
  });
  await app.generate();
  await succeeds(app.tsc());
  const onNode24 = (...args: string[]) =>
    succeeds(exec(app.dir, "npm", ["exec", "--yes", "--package=node@24", "--", "node", ...args]));
  await onNode24(CLI, "--check");
  expect(await onNode24("src/main.ts")).toBe("woof 2\n");
});

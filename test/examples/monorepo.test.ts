import { expect, test } from "vitest";
import { succeeds } from "../support/project.js";
import { output } from "../packages/support.js";
import { example, PACKAGES, PRINTED } from "./monorepo.js";

test("the example builds with --workspaces, and needs the method that joins its plugins", async () => {
  const root = example();
  await succeeds(root.cli("--workspaces"));
  for (const name of PACKAGES) await succeeds(root.at(`packages/${name}`).tsc());
  expect(await output(root, "packages/app/dist/main.js")).toBe(PRINTED);
  root.write({ "packages/app/src/ship-and-mine.ts": undefined });
  expect(await root.at("packages/app").codes()).toEqual(["error ambiguous"]);
});

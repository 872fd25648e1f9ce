import { expect, test } from "vitest";
import { succeeds } from "../support/project.js";
import { checkout, isTheCheck } from "./content-mapper.js";

test("tsc 7 is the check", () => isTheCheck({}));

test("a Prettier configuration that logs does not break the protocol", async () => {
  const app = checkout().write({
    "prettier.config.js": 'console.log("loading");\nexport default { semi: false };',
  });
  await succeeds(app.cli());
  app.write({ "node_modules/.cache": undefined });
  expect(await app.tsc("7", "--runExternalCode")).toMatchObject({ status: 0, stdout: "" });
});

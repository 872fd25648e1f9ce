import { expect, test } from "vitest";
import { TSC } from "../support/project.js";
import { follow, HISS, PETS } from "./support.js";
import { checkout, isTheCheck } from "./content-mapper.js";

test("tsc 7 is the check in an incremental build", () => isTheCheck({ incremental: true }));

test("tsc --watch follows the sources and the generated module", async () => {
  const app = checkout();
  await app.generate();
  const watcher = follow(app, process.execPath, [TSC["7"], "--runExternalCode", "--watch"]);
  await watcher.next(/Found 0 errors/);
  app.write({ "src/pets.ts": PETS.replace("Runs", "Races") });
  await watcher.next(/\[stale\][^]*Found 1 error/);
  await app.generate();
  await watcher.next(/Found 0 errors/);
  app.write({ "src/hiss.ts": HISS });
  expect(await watcher.next(/Found 1 error/)).toContain("[stale]");
});

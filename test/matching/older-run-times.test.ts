import { expect, test } from "vitest";
import { project } from "../support/project.js";
import { methods } from "../diagnostics/sources.js";

test("standard interfaces match on a run time that is older than the lib", async () => {
  const app = project(
    {
      "src/methods.ts": methods("_: ReadonlySet<unknown>", "_: Generator"),
      "src/main.ts": `
        import { f } from "./dispatch.gen.js";
        Reflect.deleteProperty(Set.prototype, "union");
        console.log(...f(new Set()), ...f((function* () {})()));`,
    },
    { lib: ["esnext", "dom"] },
  );
  expect(await app.run()).toBe("0 1");
});

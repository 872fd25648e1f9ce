import { expect } from "vitest";
import { type Folder, succeeds } from "../support/project.js";

/** Calls as source text, each with its result, or the name of the error that it throws. */
export type Calls = Record<string, unknown>;

/** A program that prints the outcome of each call as JSON. */
export function callsProgram(preamble: string, calls: Calls, field: "name" | "message" = "name") {
  return `${preamble}
    const outcome = (call: () => unknown) => {
      try { return call(); } catch (error) { return (error as Error).${field}; }
    };
    console.log(JSON.stringify({
      ${Object.keys(calls)
        .map((call) => `${JSON.stringify(call)}: outcome(() => ${call}),`)
        .join("\n")}
    }));`;
}

/** Generates, compiles and runs a project, with one file of calls. */
export async function expectCalls(
  app: Folder,
  preamble: string,
  calls: Calls,
  { field = "name" as "name" | "message", warnings = [] as string[] } = {},
) {
  app.write({ "src/main.ts": callsProgram(preamble, calls, field) });
  const { diagnostics } = await app.generate({ format: false });
  expect(
    diagnostics.map(({ severity, code, message }) => `${severity} ${code}: ${message}`),
  ).toEqual(warnings.map((code) => expect.stringContaining(`warning ${code}`)));
  await succeeds(app.tsc());
  expect(JSON.parse(await succeeds(app.node("dist/main.js")))).toEqual(calls);
}

/** A method for each parameter list, which returns the name that the list is given under. */
export function methods(generic: string, lists: Record<string, string>) {
  return Object.entries(lists)
    .map(([name, list]) => {
      const parameters = /^[<(]/.test(list) ? list : `(_: ${list})`;
      return `/** @method ${generic} */ export const ${generic}_${name} = ${parameters}: string => "${name}";\n`;
    })
    .join("");
}

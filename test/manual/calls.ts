import { project } from "../support/project.js";

const CALL = /^(\S.*); \/\/ (.+)$/gm;

const CHECK = `import { inspect, isDeepStrictEqual } from "node:util";
export function check(text, call, expected) {
  let result;
  try { result = call(); } catch (error) { result = "throws " + error.name; }
  if (!isDeepStrictEqual(result, expected)) console.log(text, "gives", inspect(result));
}`;

/**
 * Builds examples as one project, and lists the calls that do not give what their comments say:
 * a value, `throws NAME`, or `does not compile`.
 */
export async function runCalls(sources: string[]) {
  const app = project(
    {
      ...Object.fromEntries(sources.map((text, index) => [`src/${index}.ts`, asModule(text)])),
      "src/check.d.ts":
        "export function check(text: string, call: () => unknown, is: unknown): void;",
      "dist/check.js": CHECK,
      "src/main.ts":
        sources.map((_, index) => `(await import("./${index}.js")).run();`).join("\n") +
        "export {};",
    },
    { noUnusedLocals: false, noUnusedParameters: false, lib: ["es2022"] },
  ).link("dispatchgen");
  return (await app.run()).split("\n").filter(Boolean);
}

function asModule(source: string) {
  // Statements in the paragraph of the first call, if it declares no method, run with the calls.
  const first = source.search(CALL);
  if (first < 0) throw new Error(`This example calls nothing:\n${source}`);
  const paragraph = source.lastIndexOf("\n\n", first);
  const start = paragraph < 0 || source.includes("export ", paragraph) ? first : paragraph;
  const generics = new Set(source.match(/(?<=@method )\w+/g));
  const calls = source.slice(start).replace(CALL, (_, call, result) => {
    if (result === "does not compile") return `// @ts-expect-error\nvoid (() => ${call});`;
    const expected = result.startsWith("throws ") ? JSON.stringify(result) : result;
    return `check(${JSON.stringify(call)}, () => ${call}, ${expected});`;
  });
  return `import { check } from "./check.js";
import { ${[...generics].join(", ")} } from "./dispatch.gen.js";
${source.slice(0, start)}
export function run() {\n${calls}\n}`;
}

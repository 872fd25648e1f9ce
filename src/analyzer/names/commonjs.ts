import { createRequire, isBuiltin } from "node:module";
import { ts } from "ts-morph";
import type { Origins } from "../packages/origins.js";

/** What an ES module can import from a package's JavaScript under Node. */
export type Script =
  | { readonly format: "module" | "unknown" }
  /** Node finds these `names` by reading the code. The others are only properties of `default`. */
  | { readonly format: "commonjs"; readonly names: ReadonlySet<string> };

/** Reads the JavaScript behind a specifier, without running it. */
export function readScript(specifier: string, { own, resolver }: Origins): Script {
  const file = isBuiltin(specifier)
    ? undefined
    : resolver.resolveScript(specifier, own.sources.project.module, ts.ModuleKind.ESNext);
  if (file === undefined) return { format: "unknown" };
  if (resolver.scriptFormatOf(file) === ts.ModuleKind.ESNext) return { format: "module" };

  // The lexer that Node itself uses, loaded here since few runs need it.
  const { parse } = createRequire(__filename)(
    "cjs-module-lexer",
  ) as typeof import("cjs-module-lexer");
  const names = new Set<string>();
  const files = new Set([file]);
  try {
    for (const each of files) {
      const { exports, reexports } = parse(resolver.host.readFile(each) ?? "");
      for (const name of exports) names.add(name);
      for (const next of reexports) {
        const target = resolver.resolveScript(next, each, ts.ModuleKind.CommonJS);
        if (target !== undefined) files.add(target);
      }
    }
  } catch {
    // It refuses `import` and `export`, which a package made for bundlers may have in any file.
    return { format: "unknown" };
  }
  return { format: "commonjs", names };
}

import { createRequire } from "node:module";
import { once } from "../../util/memo.js";
import type { Resolver } from "../program/resolver.js";
import { isMarkedAsModule, type Loader, resolveScript } from "./script-resolution.js";

/** What a JavaScript file exports, as far as reading it shows. */
export interface Script {
  readonly format: "module" | "commonjs";
  /** Those that an ES module can import by name. CommonJS may have more, on its `default`. */
  readonly names: ReadonlySet<string>;
  /** False only where the code cannot offer anything of this name. */
  readonly mayOffer: (name: string) => boolean;
}

/** The lexers are loaded here, since few runs need them. The one for CommonJS is Node's own. */
const load = createRequire(__filename);
const commonJsLexer = once(() => load("cjs-module-lexer") as typeof import("cjs-module-lexer"));
const moduleLexer = once(() => {
  const lexer = load("es-module-lexer") as typeof import("es-module-lexer", {
    with: { "resolution-mode": "import" },
  });
  lexer.initSync();
  return lexer;
});

/** Reads a file and those that it exports again, without running them. */
export function readScript(entry: string, loader: Loader, resolver: Resolver): Script {
  const names = new Set<string>();
  const files = new Set([entry]);
  let format: Script["format"] | undefined;
  let isComplete = true;
  for (const file of files) {
    const found = lex(resolver.host.readFile(file) ?? "", isMarkedAsModule(file, resolver));
    format ??= found.format;
    isComplete &&= found.isComplete;
    for (const name of found.names)
      if (name !== "default" || file === entry || format === "commonjs") names.add(name);
    for (const specifier of found.reexports) {
      const by = found.format === "commonjs" ? "require" : loader === "require" ? "import" : loader;
      const target = resolveScript(specifier, file, by, resolver);
      if (target === undefined) isComplete = false;
      else files.add(target);
    }
  }
  if (format === "module")
    return { format, names, mayOffer: (name) => !isComplete || names.has(name) };
  const words = once(() => wordsInUse(entry, resolver));
  return { format: "commonjs", names, mayOffer: (name) => words()?.has(name) ?? true };
}

interface Lexed {
  readonly format: Script["format"];
  readonly names: readonly string[];
  readonly reexports: readonly string[];
  readonly isComplete: boolean;
}

function lex(text: string, isModule: boolean): Lexed {
  try {
    if (!isModule) {
      const { exports, reexports } = commonJsLexer().parse(text);
      return { format: "commonjs", names: exports, reexports, isComplete: false };
    }
  } catch {
    // It refuses `import` and `export`, which Node and bundlers take to mean an ES module.
  }
  try {
    const [imports, exports, , hasModuleSyntax] = moduleLexer().parse(text);
    const stars = imports.filter(({ ss, s }) => /^export\s*\*\s*from\b/.test(text.slice(ss, s)));
    return {
      format: isModule || hasModuleSyntax ? "module" : "commonjs",
      names: exports.map(({ n }) => n),
      reexports: stars.flatMap(({ n }) => n ?? []),
      isComplete: true,
    };
  } catch {
    // Such as JSX, which is left for the user's bundler to compile.
    return { format: "module", names: [], reexports: [], isComplete: false };
  }
}

const REQUIRE = /\brequire\s*\(\s*(?:(["'])(\.[^"']*)\1\s*\))?/g;
const WORD = /\b(?:class|function|new|extends|instanceof|const|let|var)\s+[\w$]+|([\w$]+)/g;

/**
 * The words that CommonJS code could make a key of: all but those that it only declares or
 * constructs. `undefined` where keys may come from other packages, or are computed.
 */
function wordsInUse(entry: string, resolver: Resolver): Set<string> | undefined {
  const texts: string[] = [];
  const files = new Set([entry]);
  for (const file of files) {
    const text = resolver.host.readFile(file) ?? "";
    if (/\.name\s*[\],]|\bexports\[/.test(text)) return undefined;
    for (const [, , specifier] of text.matchAll(REQUIRE)) {
      const target = specifier && resolveScript(specifier, file, "require", resolver);
      if (!target) return undefined;
      files.add(target);
    }
    texts.push(text);
  }
  return new Set(Array.from(texts.join("\n").matchAll(WORD), ([, word = ""]) => word));
}

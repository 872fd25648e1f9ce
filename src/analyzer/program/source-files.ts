import { Project, ts } from "ts-morph";
import { once } from "../../util/memo.js";

/** Where ts-morph serves the `lib.*.d.ts` files of its own compiler; it is on no disk. */
export const LIB_DIRECTORY = "/node_modules/typescript/lib";

const libHost = once(() => new Project({ useInMemoryFileSystem: true }).getModuleResolutionHost());

/** The names that `lib` accepts, which the compiler exports without a declaration. */
const { libMap } = ts as unknown as { libMap: ReadonlyMap<string, string> };

export function isLibFile(file: string): boolean {
  return file.startsWith(`${LIB_DIRECTORY}/lib.`);
}

export function readLibFile(file: string): string | undefined {
  return libHost().fileExists(file) ? libHost().readFile(file) : undefined;
}

const PROGRAMS_KEPT = 16;
const parsed = new Map<string, { file: ts.SourceFile; lastUsed: number }>();
let programs = 0;

/** Forgets the files that no recent program has used. */
export function startProgram(): void {
  programs++;
  for (const [key, { lastUsed }] of parsed) {
    if (programs - lastUsed > PROGRAMS_KEPT) parsed.delete(key);
  }
}

/** Parses a file, or hands back the tree of an earlier program: what keeps later runs warm. */
export function parseSource(
  name: string,
  text: string,
  settings: ts.CreateSourceFileOptions,
  options: ts.CompilerOptions,
): ts.SourceFile {
  const { languageVersion, impliedNodeFormat } = settings;
  const { moduleDetection, module, jsx } = options;
  // A library is kept both whole and without its declarations.
  const key = isLibFile(name)
    ? `${name}|${text.length}`
    : [name, languageVersion, impliedNodeFormat, moduleDetection, module, jsx].join("|");
  let file = parsed.get(key)?.file;
  if (file?.text !== text) {
    file = ts.createSourceFile(name, text, settings);
    file.libReferenceDirectives = file.libReferenceDirectives.map(toKnownLib);
  }
  parsed.set(key, { file, lastUsed: programs });
  return file;
}

/** An edition of the standard that only a newer compiler knows stands for the newest that ours has. */
function toKnownLib(directive: ts.FileReference): ts.FileReference {
  const name = directive.fileName.toLowerCase();
  const isNewer = /^es\d{4}\b/.test(name) && !libMap.has(name);
  return isNewer ? { ...directive, fileName: "esnext" } : directive;
}

import { Project, ts } from "ts-morph";
import { once } from "../../util/memo.js";

/** Where ts-morph serves the `lib.*.d.ts` files of its own compiler; it is on no disk. */
export const LIB_DIRECTORY = "/node_modules/typescript/lib";

const libHost = once(() => new Project({ useInMemoryFileSystem: true }).getModuleResolutionHost());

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
  const key = isLibFile(name)
    ? name
    : [name, languageVersion, impliedNodeFormat, moduleDetection, module, jsx].join("|");
  let file = parsed.get(key)?.file;
  if (file?.text !== text) file = ts.createSourceFile(name, text, settings);
  parsed.set(key, { file, lastUsed: programs });
  return file;
}

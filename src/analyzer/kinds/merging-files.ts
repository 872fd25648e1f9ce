import { ts } from "ts-morph";
import type { Loaded } from "../program/load.js";

/**
 * The files that merge into one of some interfaces and that only untagged files lead to. The
 * compiler sees them, so the checks must; the rest of what those files import stays unparsed.
 */
export function filesMergingInto(names: readonly string[], { origins, program }: Loaded): string[] {
  if (names.length === 0) return [];
  const { resolver, own } = origins;
  const { options } = own.sources.config;
  const files = new Set<string>();
  const follow = (specifier: string, from: string): void => {
    const mode = resolver.formatOf(from, options);
    const file = resolver.resolve(specifier, from, options, mode)?.resolvedFileName;
    if (file !== undefined && /\.[cm]?tsx?$/.test(file) && !program.getSourceFile(file))
      files.add(file);
  };
  const mergesInto = (node: ts.Node): boolean =>
    ts.isModuleDeclaration(node) || ts.isModuleBlock(node)
      ? ts.forEachChild(node, mergesInto) === true
      : ts.isInterfaceDeclaration(node) && names.includes(node.name.text);

  for (const [specifier, importers] of own.sources.survey.importers)
    for (const importer of importers) follow(specifier, importer);
  const merging: string[] = [];
  for (const file of files) {
    const text = resolver.host.readFile(file) ?? "";
    for (const { fileName } of ts.preProcessFile(text).importedFiles) follow(fileName, file);
    if (!names.some((name) => text.includes(name)) || !text.includes("declare")) continue;
    const { statements } = ts.createSourceFile(file, text, ts.ScriptTarget.Latest);
    if (statements.filter(ts.isModuleDeclaration).some(mergesInto)) merging.push(file);
  }
  return merging.sort();
}

import { ts } from "ts-morph";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import {
  optionalPeerLoaded,
  strippedDeclaration,
} from "../../diagnostics/messages/dependencies.js";
import { peersThatMayBeAbsent } from "../../project/packages/dependencies.js";
import { installedPackageOf, isInside } from "../../project/paths.js";
import type { Declared } from "../declared.js";
import { ownNameOf, resolveAlias } from "../names/symbols.js";
import type { Loaded } from "../program/load.js";
import { placeOfDeclaration } from "../program/places.js";
import type { Origins } from "./origins.js";

/** Warns of what a library's tagged declarations need and `stripInternal` would not publish. */
export function findStripped(declared: readonly Declared[], loaded: Loaded): Diagnostic[] {
  const { checker, origins } = loaded;
  const isPublished = origins.isLibrary || origins.carriesMethods;
  if (!isPublished || !origins.own.sources.config.options.stripInternal) return [];
  const own = new Set(origins.own.sources.survey.files);
  const needed = new Set(declared.filter(({ isOwn }) => isOwn).map(({ symbol }) => symbol));
  const visit = (node: ts.Node): void => {
    if (ts.isBlock(node)) return;
    const name = ts.isTypeReferenceNode(node) ? node.typeName : undefined;
    const symbol = name && checker.getSymbolAtLocation(name);
    if (symbol) needed.add(resolveAlias(symbol, checker));
    ts.forEachChild(node, visit);
  };
  const found: Diagnostic[] = [];
  for (const symbol of needed) {
    if (symbol.flags & ts.SymbolFlags.TypeParameter) continue;
    for (const declaration of symbol.declarations ?? []) {
      const source = declaration.getSourceFile();
      if (!own.has(source.fileName) || source.isDeclarationFile) continue;
      const isInternal = ts.findAncestor(declaration, (node) =>
        ts.isSourceFile(node) ? "quit" : ts.isInternalDeclaration(node, source),
      );
      const name = ownNameOf(symbol) ?? "The default export";
      if (isInternal) found.push(strippedDeclaration(placeOfDeclaration(declaration), name));
      // A class or an interface is published whole, but for members that dispatch does without.
      else if (!ts.isClassLike(declaration) && !ts.isInterfaceDeclaration(declaration))
        visit(declaration);
    }
  }
  return found;
}

/** The optional peer of the project's that a file belongs to, if any. */
export function optionalPeerAround(file: string, origins: Origins): string | undefined {
  const { project } = origins.own.sources;
  return peersThatMayBeAbsent(project).find((name) => {
    const directory = origins.resolver.packageDirectory(name, project.directory);
    if (directory === undefined) return installedPackageOf(file)?.name === name;
    return isInside(file, directory);
  });
}

/** Warns where the files that the generated module loads include an optional peer's. */
export function findLoadedPeers(files: readonly string[], origins: Origins): Diagnostic[] {
  const { packageJson } = origins.own.sources.project;
  const peers = new Set(files.flatMap((file) => optionalPeerAround(file, origins) ?? []));
  return [...peers].map((name) =>
    optionalPeerLoaded(packageJson?.placeOf(name, "peerDependencies"), name),
  );
}

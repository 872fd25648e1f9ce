import { ts } from "ts-morph";
import type { Report } from "../../diagnostics/diagnostic.js";
import { damagedManifest, newerFormat } from "../../diagnostics/project-messages.js";
import { isBindingName } from "../../dispatch/identifiers.js";
import { CARRIED_PREFIX, MANIFEST_VERSION, type ManifestEntry } from "../../dispatch/manifest.js";
import { isRecord } from "../../project/package-json.js";
import { resolveAlias } from "../names/symbols.js";
import type { Loaded } from "../program/load.js";
import { placeOfDeclaration } from "../program/places.js";
import type { Origin } from "./origins.js";

export interface CarriedEntry {
  readonly entry: ManifestEntry;
  readonly symbol: ts.Symbol;
}

/** The exports that a manifest points to have a second `$` in their names. */
export function isManifest({ name }: ts.Symbol): boolean {
  return name.startsWith(CARRIED_PREFIX) && !name.includes("$", CARRIED_PREFIX.length);
}

/** What a package's entry points export. */
export function exportsOf({ entries }: Origin, loaded: Loaded): ts.Symbol[][] {
  return entries.map(({ file }) => exportsOfFile(file, loaded));
}

export function exportsOfFile(file: string, { program, checker }: Loaded): ts.Symbol[] {
  const source = program.getSourceFile(file);
  const module = source && checker.getSymbolAtLocation(source);
  return module ? checker.getExportsOfModule(module) : [];
}

/** Reads the manifests that a package exports from their types, so that none of its code runs. */
export function readManifests(origin: Origin, loaded: Loaded, report: Report): CarriedEntry[] {
  const { checker } = loaded;
  const seen = new Set<ts.Node>();
  return exportsOf(origin, loaded).flatMap((exports) => {
    const carried = new Map(
      exports
        .filter(({ name }) => name.startsWith(CARRIED_PREFIX))
        .map((each) => [each.name, each]),
    );
    const find = ([first = "", ...members]: readonly string[]): ts.Symbol | undefined => {
      let symbol = carried.get(first);
      for (const member of members) {
        const holder = symbol && resolveAlias(symbol, checker);
        symbol =
          holder &&
          (checker.tryGetMemberInModuleExports(member, holder) ??
            checker.getTypeOfSymbol(holder).getProperty(member));
      }
      const target = symbol && resolveAlias(symbol, checker);
      return target?.declarations?.length ? target : undefined;
    };

    return [...carried.values()]
      .filter(isManifest)
      .flatMap((symbol) => resolveAlias(symbol, checker).declarations ?? [])
      .filter(ts.isTypeAliasDeclaration)
      .filter((declaration) => !seen.has(declaration) && seen.add(declaration))
      .flatMap((declaration) => {
        const place = placeOfDeclaration(declaration);
        const damaged = (reason: string): [] => {
          report(damagedManifest(place, origin.packageName, reason));
          return [];
        };
        const manifest = valueOf(declaration.type);
        if (!isRecord(manifest) || typeof manifest.version !== "number")
          return damaged("it has no version");
        if (manifest.version !== MANIFEST_VERSION) {
          report(newerFormat(place, origin.packageName, manifest.version));
          return [];
        }
        if (!Array.isArray(manifest.entries)) return damaged("it has no entries");
        return manifest.entries.flatMap((entry: unknown): CarriedEntry[] => {
          if (!isEntry(entry)) return damaged("an entry is malformed");
          const symbol = find(entry.export);
          return symbol
            ? [{ entry, symbol }]
            : damaged(`${entry.export.join(".")} does not resolve`);
        });
      });
  });
}

/** The JSON value that a literal type spells. */
function valueOf(node: ts.TypeNode | undefined): unknown {
  if (!node) return undefined;
  if (ts.isTupleTypeNode(node)) return node.elements.map(valueOf);
  if (ts.isTypeLiteralNode(node)) {
    const fields = node.members.filter(ts.isPropertySignature);
    return Object.fromEntries(
      fields.map(({ name, type }) => ["text" in name ? name.text : "", valueOf(type)]),
    );
  }
  if (!ts.isLiteralTypeNode(node)) return undefined;
  if (ts.isStringLiteral(node.literal)) return node.literal.text;
  return node.literal.kind === ts.SyntaxKind.TrueKeyword || Number(node.literal.getText());
}

function isEntry(value: unknown): value is ManifestEntry {
  if (!isRecord(value)) return false;
  const { role, generic, export: path, signature = 0, priority = 0, outputs = [1] } = value;
  const isText = (each: unknown): each is string => typeof each === "string";
  return (
    isText(role) &&
    ["method", "conversion", "guard", "generic"].includes(role) &&
    isText(generic) &&
    (role === "guard" || isBindingName(generic)) &&
    isText(value.package) &&
    Array.isArray(path) &&
    path.every(isText) &&
    Array.isArray(outputs) &&
    outputs.length > 0 &&
    [signature, priority, ...outputs].every(Number.isSafeInteger)
  );
}

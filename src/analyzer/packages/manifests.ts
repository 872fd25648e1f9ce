import { ts } from "ts-morph";
import type { Report } from "../../diagnostics/diagnostic.js";
import { damagedManifest, newerFormat } from "../../diagnostics/messages/packages.js";
import {
  CARRIED_PREFIX,
  MANIFEST_VERSIONS,
  type ManifestEntry,
} from "../../dispatch/model/manifest.js";
import { isRecord } from "../../project/packages/package-json.js";
import { isBindingName } from "../../util/identifiers.js";
import { memberOf } from "../names/member-paths.js";
import { resolveAlias } from "../names/symbols.js";
import type { Loaded } from "../program/load.js";
import { placeOfDeclaration } from "../program/places.js";
import { inCallOrder } from "../signatures/merged-signatures.js";
import type { Origin } from "./origins.js";

export interface CarriedEntry {
  readonly entry: ManifestEntry;
  readonly symbol: ts.Symbol;
  /** False where it is passed on by a dependent, which may have seen an older release. */
  readonly isFirstHand: boolean;
  readonly adapter: ts.Symbol | undefined;
  readonly mirrors: readonly (ts.Symbol | undefined)[] | undefined;
}

/** The exports that a manifest points to have a second `$` in their names. */
function isManifest({ name }: ts.Symbol): boolean {
  return name.startsWith(CARRIED_PREFIX) && !name.includes("$", CARRIED_PREFIX.length);
}

export function exportsOfFile(file: string, { program, checker }: Loaded): ts.Symbol[] {
  const source = program.getSourceFile(file);
  const module = source && checker.getSymbolAtLocation(source);
  return module ? checker.getExportsOfModule(module) : [];
}

/** The signatures that an entry counts among: a function's, or those of a `@generic` type. */
export function signaturesOf(
  symbol: ts.Symbol,
  isContract: boolean,
  checker: ts.TypeChecker,
): readonly ts.Signature[] {
  return isContract
    ? inCallOrder(checker.getDeclaredTypeOfSymbol(symbol).getCallSignatures(), checker)
    : checker.getTypeOfSymbol(symbol).getCallSignatures();
}

/** Reads the manifests that a package exports from their types, so that none of its code runs. */
export function readManifests(origin: Origin, loaded: Loaded, report: Report): CarriedEntry[] {
  const { checker } = loaded;
  const seen = new Set<ts.Node>();
  const files = [
    ...origin.entries.filter(({ isDeep }) => !isDeep).map(({ file }) => file),
    ...origin.generated,
  ];
  return files.flatMap((file) => {
    const exports = exportsOfFile(file, loaded);
    const carried = new Map(
      exports
        .filter(({ name }) => name.startsWith(CARRIED_PREFIX))
        .map((each) => [each.name, each]),
    );
    const find = ([first = "", ...members]: readonly string[]): ts.Symbol | undefined =>
      memberOf(carried.get(first), members, checker);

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
        if (
          !isRecord(manifest) ||
          !Number.isInteger(manifest.version) ||
          Number(manifest.version) < 1
        )
          return damaged("it has no version");
        if (!MANIFEST_VERSIONS.some((version) => version === manifest.version)) {
          report(newerFormat(place, origin.packageName, manifest.version));
          return [];
        }
        if (!Array.isArray(manifest.entries)) return damaged("it has no entries");
        return manifest.entries.flatMap((entry: unknown): CarriedEntry[] => {
          if (!isEntry(entry)) return damaged("an entry is malformed");
          const symbol = find(entry.export);
          const name = entry.export.join(".");
          if (!symbol) return damaged(`${name} does not resolve`);
          const { role, signature = 0 } = entry;
          if (!signaturesOf(symbol, role === "generic", checker)[signature])
            return damaged(`${name} has no signature ${signature}`);
          const adapter = entry.adapter && find(entry.adapter);
          if (entry.adapter && !adapter)
            return damaged(`${entry.adapter.join(".")} does not resolve`);
          const mirrors = entry.mirrors?.map((each) => find([each]));
          const isFirstHand = entry.package === origin.packageName;
          return [{ entry, symbol, isFirstHand, adapter, mirrors }];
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
  if (node.literal.kind === ts.SyntaxKind.FalseKeyword) return false;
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
    [path, value.adapter ?? [], value.mirrors ?? []].every(
      (list) => Array.isArray(list) && list.every(isText),
    ) &&
    Array.isArray(outputs) &&
    outputs[0] >= 0 &&
    outputs[0] <= outputs.at(-1) &&
    [signature, priority, ...outputs].every(Number.isSafeInteger)
  );
}

import { ts } from "ts-morph";
import type { Report } from "../diagnostics/diagnostic.js";
import { tagLostOnPublish } from "../diagnostics/messages/packages.js";
import { wrongForm } from "../diagnostics/messages/tags.js";
import { groupBy } from "../util/lists.js";
import type { Declared } from "./declared.js";
import { isLookup, isOverloadOfGeneric } from "./generated-overloads.js";
import type { References } from "./names/references.js";
import { declarationOf, ownNameOf, resolveAlias } from "./names/symbols.js";
import { importableOnce } from "./packages/copies.js";
import {
  type CarriedEntry,
  exportsOfFile,
  readManifests,
  signaturesOf,
} from "./packages/manifests.js";
import type { Origin, Origins } from "./packages/origins.js";
import { findStripped } from "./packages/publishing.js";
import type { Loaded } from "./program/load.js";
import { placeOfDeclaration } from "./program/places.js";
import { symmetryOf } from "./tags/adapters.js";
import { illegibility } from "./tags/legibility.js";
import { documentationOf, scanFile } from "./tags/scan.js";
import { NO_TAGS, type Tagging, type Tags } from "./tags/tags.js";

interface Source {
  readonly loaded: Loaded;
  readonly origins: Origins;
  readonly references: References;
  readonly report: Report;
}

/** Everything tagged in the project and its packages, each once however it is reached. */
export function findDeclarations(source: Source): Declared[] {
  const { origins, loaded, report } = source;
  const excluded = origins.own.sources.project.packages;
  const carried = origins.others
    .flatMap((origin) => readManifests(origin, loaded, report))
    .filter(({ entry }) => !excluded.includes(`!${entry.package}`));
  const declared = [...groupBy(carried, ({ symbol }) => symbol)].flatMap(([symbol, entries]) =>
    fromManifest(symbol, entries, source),
  );

  const seen = new Set(declared.map(({ symbol }) => symbol));
  for (const origin of [origins.own, ...origins.others]) {
    const taggings = origin.tagged.flatMap((file) => scan(file, source));
    for (const [symbol, group] of groupBy(taggings, (tagging) => tagging.symbol)) {
      if (!seen.has(symbol)) declared.push(...fromTags(symbol, group, origin, source));
      seen.add(symbol);
    }
  }
  findStripped(declared, loaded).forEach(report);
  return importableOnce(declared, loaded, source.references, report);
}

function scan(file: string, { loaded, origins, report }: Source): Tagging[] {
  const source = loaded.program.getSourceFile(file);
  if (!source) return [];
  const fault = illegibility(source);
  if (fault) report(fault);
  return fault
    ? []
    : scanFile(source, loaded.checker, report, (each) => origins.resolver.host.readFile(each));
}

function fromTags(
  symbol: ts.Symbol,
  taggings: readonly Tagging[],
  origin: Origin,
  source: Source,
): Declared[] {
  const [first] = taggings as [Tagging];
  const isContract = first.tags.contractOf.length > 0;
  const signatures = signaturesOf(symbol, isContract, source.loaded.checker);
  if (isContract && signatures.length === 0) {
    const example = "type Add = (a: Vector, b: Vector) => Vector";
    source.report(
      wrongForm(placeOfDeclaration(first.node), "generic", "a type with a call signature", example),
    );
    return [];
  }
  const isOnImplementation = ({ node }: Tagging): boolean =>
    signatures.length > 0 &&
    ts.isFunctionLike(node) &&
    !signatures.some(({ declaration }) => declaration === node);
  if (origin === source.origins.own)
    warnOfLostTag(first, taggings.every(isOnImplementation), source);

  const exported = (name: string): ts.Symbol | undefined =>
    origin.entries
      .flatMap(({ file }) => exportsOfFile(file, source.loaded))
      .find((each) => each.name === name);
  return signatures.flatMap((signature, index) => {
    if (isLookup(signature, source.loaded.checker)) return [];
    const tagging = taggings.find(({ node }) => node === signature.declaration) ?? first;
    const own = documentationOf(
      isOverloadOf(symbol, signature) ? (signature.declaration as ts.Node) : tagging.node,
    );
    return {
      ...describe(symbol, signature, isContract, source),
      package: origin.packageName,
      isOwn: origin.dependency === undefined,
      tags: tagging.tags,
      overload: [index, signatures.length],
      documentation: own.length > 0 ? own : documentationOf(tagging.node),
      symmetry: symmetryOf(tagging, exported, source.loaded.checker, source.report),
    };
  });
}

function fromManifest(
  symbol: ts.Symbol,
  carried: readonly CarriedEntry[],
  source: Source,
): Declared[] {
  if (carried.some(({ entry }) => entry.standIn)) return [];
  const firstHand = carried.filter(({ isFirstHand }) => isFirstHand);
  const trusted = firstHand.length > 0 ? firstHand : carried;
  const entries = trusted.map(({ entry }) => entry);
  const isContract = entries.some(({ role }) => role === "generic");
  const signatures = signaturesOf(symbol, isContract, source.loaded.checker);
  return signatures.flatMap((signature, index): Declared[] => {
    const own = entries.filter((entry) => isContract || (entry.signature ?? 0) === index);
    const generics = (role: string): string[] => [
      ...new Set(own.filter((entry) => entry.role === role).map(({ generic }) => generic)),
    ];
    const outputs = own.find((entry) => entry.outputs)?.outputs;
    const tags: Tags = {
      ...NO_TAGS,
      methodOf: generics("method"),
      contractOf: generics("generic"),
      conversionFor: generics("conversion").length > 0 ? generics("conversion") : undefined,
      isGuard: generics("guard").length > 0,
      isOpen: own.some(({ open }) => open),
      isDiagonal: own.some(({ diagonal }) => diagonal),
      takesNext: own.some(({ next }) => next),
      priority: own.find(({ priority }) => priority)?.priority ?? 0,
      outputs: outputs && { min: outputs[0], max: outputs[1] ?? Infinity },
    };
    const node = isOverloadOf(symbol, signature) ? signature.declaration : declarationOf(symbol);
    const symmetric = trusted.filter(({ entry, mirrors }) => mirrors && own.includes(entry));
    return own.slice(0, 1).map((entry) => ({
      ...describe(symbol, signature, isContract, source),
      package: entry.package,
      isOwn: false,
      tags,
      overload: [index, signatures.length],
      documentation: documentationOf(node as ts.Node),
      symmetry: symmetric[0] && {
        place: placeOfDeclaration(node as ts.Node),
        adapter: symmetric[0].adapter,
        published: new Map(symmetric.map((each) => [each.entry.generic, each.mirrors ?? []])),
      },
    }));
  });
}

function isOverloadOf(symbol: ts.Symbol, { declaration }: ts.Signature): boolean {
  return symbol.declarations?.some((each) => each === declaration) === true;
}

function describe(
  symbol: ts.Symbol,
  signature: ts.Signature,
  isContract: boolean,
  { references, loaded, origins }: Source,
): Pick<
  Declared,
  "isOverloadOfGeneric" | "symbol" | "signature" | "name" | "place" | "reference" | "heldGeneric"
> {
  const node = isOverloadOf(symbol, signature) ? signature.declaration : declarationOf(symbol);
  const reference = references.to(symbol, isContract ? "type" : "value");
  const isOfGeneric = isOverloadOfGeneric(signature, loaded.checker);
  const held = isOfGeneric ? heldBy(symbol, loaded.checker) : symbol;
  const isGenerated =
    declarationOf(held)?.getSourceFile().fileName === origins.own.sources.project.module;
  return {
    symbol,
    signature,
    name:
      ownNameOf(symbol) ?? (reference.kind === "imported" ? reference.preferredName : "default"),
    place: placeOfDeclaration(node as ts.Node),
    reference,
    isOverloadOfGeneric: isOfGeneric,
    heldGeneric: held !== symbol && isGenerated ? references.to(held, "value") : undefined,
  };
}

/** What a constant is another name for, as `b` is in `const a = b`; else the symbol itself. */
function heldBy(symbol: ts.Symbol, checker: ts.TypeChecker): ts.Symbol {
  const node = symbol.valueDeclaration;
  const value = node && ts.isVariableDeclaration(node) ? node.initializer : undefined;
  const held = value && checker.getSymbolAtLocation(value);
  return held ? heldBy(resolveAlias(held, checker), checker) : symbol;
}

/** A library that does not export its generated module is read by the tags in its `.d.ts` files. */
function warnOfLostTag(
  { node }: Tagging,
  isOnImplementation: boolean,
  { origins, report }: Source,
): void {
  if (!origins.isLibrary || origins.carriesMethods) return;
  const { removeComments } = origins.own.sources.config.options;
  if (!removeComments && !isOnImplementation) return;
  report(
    tagLostOnPublish(placeOfDeclaration(node), removeComments ? "comments" : "implementation"),
  );
}

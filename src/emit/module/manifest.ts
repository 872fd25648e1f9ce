import { createHash } from "node:crypto";
import type { ArgumentType } from "../../dispatch/model/argument-type.js";
import { describeParameters } from "../../dispatch/model/display.js";
import type { Generic, GuardFunction } from "../../dispatch/model/generic.js";
import {
  CARRIED_PREFIX,
  type ManifestEntry,
  storedRange,
  versionFor,
} from "../../dispatch/model/manifest.js";
import type { Signature } from "../../dispatch/model/signature.js";
import { entries, setsInside } from "../../dispatch/sets/sequence.js";
import type { ValueSet } from "../../dispatch/sets/value-set.js";
import type { ImportedReference, Reference } from "../../dispatch/source/reference.js";
import type { TypeText } from "../../dispatch/source/type-text.js";
import { toBindingName } from "../../util/identifiers.js";
import { groupBy, sortBy } from "../../util/lists.js";
import { block } from "../text/code.js";
import { reExportStatements } from "../text/imports.js";

/** The parts of one type that are searched for classes; a type may reach a whole library. */
const MOST_SETS_CARRIED = 20_000;

interface Carried {
  readonly reference: ImportedReference;
  isValue: boolean;
  /** The calls that it serves, if it is a method or a conversion. */
  readonly duties: { readonly generic: string; readonly text: string }[];
}

interface Named extends Carried {
  readonly name: string;
}

/** An entry whose export has no name yet. */
type Draft = Omit<ManifestEntry, "export"> & { readonly export: Reference };

/**
 * What a library passes on to its dependents: a re-export of all that their dispatchers could
 * need, and a type that lists the methods. Neither adds anything to a bundle.
 */
export class ManifestWriter {
  readonly #name: string;
  readonly #carried = new Map<string, Carried>();
  readonly #seen = new Set<unknown>();

  constructor(packageName: string) {
    this.#name = CARRIED_PREFIX + toBindingName(packageName).replaceAll("$", "_");
  }

  write(generics: readonly Generic[], guards: readonly GuardFunction[]): string[] {
    const drafts = [
      ...generics.flatMap((generic) => this.#entriesOf(generic)),
      ...sortBy(guards, ({ name }) => name).map((guard) => this.#entry("guard", "", guard)),
    ];
    const named = withNames(this.#name, [...this.#carried.values()]);
    const names = new Map(named.map(({ reference, name }) => [keyOf(reference), name]));
    const pathOf = (reference: Reference): string[] =>
      reference.kind === "imported"
        ? [names.get(keyOf(reference)) as string, ...reference.members]
        : [];
    const list = drafts.map((draft) => ({ ...draft, export: pathOf(draft.export) }));
    const exports = [...groupBy(named, ({ reference }) => reference.specifier)];
    return [
      sortBy(exports, ([specifier]) => specifier).flatMap(([specifier, some]) =>
        reExportStatements(
          specifier,
          some.map(({ reference, name, isValue }) => ({
            exported: reference.exported,
            name,
            isValue,
          })),
        ),
      ),
      [
        "/** Read by dispatchgen in packages that depend on this one. */",
        ...block(
          `export type ${this.#name} =`,
          [
            `version: ${versionFor(generics)};`,
            "entries: [",
            ...list.map((entry) => `  ${asType(entry)},`),
            "];",
          ],
          "};",
        ),
      ],
    ].flatMap((lines) => (lines.length > 0 ? [lines.join("\n")] : []));
  }

  #entriesOf({ name, methods, conversions, contract }: Generic): Draft[] {
    for (const method of methods) {
      const { reference, takesCount, next, outputs } = method;
      const form = [takesCount && "nargout", next && "next", outputs && "outputs"].filter(Boolean);
      this.#noteDuty(reference, name, [describeParameters(method), ...form].join(" "));
    }
    for (const { reference, from, to } of conversions)
      this.#noteDuty(reference, name, `${from.display} to ${to.display}`);
    for (const signature of [...methods, ...(contract?.signatures ?? [])])
      this.#carrySignature(signature);
    for (const { from, to } of conversions) for (const type of [from, to]) this.#carryType(type);
    return [
      ...(contract
        ? [
            {
              ...this.#entry("generic", name, { ...contract, overload: 0 }),
              open: contract.isOpen || undefined,
            },
          ]
        : []),
      ...methods
        .filter(({ isDiagonal, variant }) => !isDiagonal || variant === 0)
        .map((method) => ({
          ...this.#entry("method", name, method),
          priority: method.priority || undefined,
          outputs: method.outputs && storedRange(method.outputs),
          next: method.next && (true as const),
          diagonal: method.isDiagonal || undefined,
        })),
      ...conversions.map((each) => ({
        ...this.#entry("conversion", name, each),
        priority: each.priority || undefined,
      })),
    ];
  }

  #entry(
    role: ManifestEntry["role"],
    generic: string,
    { package: owner, reference, overload }: Omit<GuardFunction, "name">,
  ): Draft {
    this.#carry(reference, role !== "generic");
    return { role, generic, package: owner, export: reference, signature: overload || undefined };
  }

  #noteDuty(reference: Reference, generic: string, text: string): void {
    if (reference.kind === "imported" && reference.members.length === 0)
      this.#carry(reference, true)?.duties.push({ generic, text });
  }

  #carrySignature({
    typeParameters,
    thisType,
    parameters,
    parameterList,
    result,
  }: Signature): void {
    const texts = [
      ...typeParameters.map(({ text }) => text),
      thisType,
      ...parameterList,
      ...result.members,
      result.predicate,
    ];
    for (const text of texts) this.#carryText(text ?? []);
    for (const { type } of entries(parameters)) this.#carryType(type);
  }

  #carryType({ text, values, tested }: ArgumentType): void {
    this.#carryText(text());
    this.#carryValues(values);
    this.#carryValues(tested);
  }

  #carryText(text: TypeText): void {
    for (const part of text) {
      if (typeof part === "string" || !this.#isNew(part)) continue;
      if (part.kind === "copied") for (const body of part.bodies) this.#carryText(body);
      else if (part.kind === "type-parameter") this.#carryText(part.erased);
      else this.#carry(part, false);
    }
  }

  /** A dependent's methods may make it test deeper than this module does. */
  #carryValues(root: ValueSet): void {
    const sets = new Set([root]);
    for (const set of sets) {
      if (!this.#isNew(set)) continue;
      for (const shape of set.shapes) {
        const keys = [...(shape.properties?.values() ?? [])].map(({ key }) => key);
        for (const each of [shape.class, shape.literal, ...keys, ...(shape.guards ?? [])]) {
          const reference = each?.reference;
          // A library must load without its optional peers.
          if (reference?.kind === "imported") this.#carry(reference, !reference.isOptional);
        }
        if (sets.size < MOST_SETS_CARRIED) for (const inner of setsInside(shape)) sets.add(inner);
      }
    }
  }

  #isNew(thing: unknown): boolean {
    return !this.#seen.has(thing) && this.#seen.add(thing).size > 0;
  }

  #carry(reference: Reference, isValue: boolean): Carried | undefined {
    if (reference.kind !== "imported") return undefined;
    const carried = this.#carried.get(keyOf(reference)) ?? { reference, isValue, duties: [] };
    carried.isValue ||= isValue;
    this.#carried.set(keyOf(reference), carried);
    return carried;
  }
}

function keyOf({ specifier, exported }: ImportedReference): string {
  return `${specifier}\0${exported}`;
}

/**
 * Published dependents import these names from later releases of the library. So a method is named
 * for the calls that it serves, which outlasts renaming and moving it, and no name goes by order.
 */
function withNames(prefix: string, all: readonly Carried[]): Named[] {
  const digest = (text: string): string =>
    createHash("sha256").update(text).digest("hex").slice(0, 8);
  const baseOf = ({ reference, duties }: Carried): string => {
    const texts = duties.map(({ generic, text }) => `${generic} ${text}`).sort();
    return duties[0] ? `${duties[0].generic}$${digest(texts.join("\n"))}` : reference.preferredName;
  };
  return [...groupBy(all, baseOf)].flatMap(([base, namesakes]) =>
    namesakes.map((each) => ({
      ...each,
      name: [prefix, base, ...(namesakes.length > 1 ? [digest(keyOf(each.reference))] : [])].join(
        "$",
      ),
    })),
  );
}

function asType(entry: ManifestEntry): string {
  const fields = Object.entries(entry).filter(([, value]) => value !== undefined);
  return `{ ${fields.map(([key, value]) => `${key}: ${JSON.stringify(value)}`).join("; ")} }`;
}

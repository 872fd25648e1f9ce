import { toBindingName } from "../dispatch/identifiers.js";
import { groupBy, sortBy } from "../dispatch/lists.js";
import {
  CARRIED_PREFIX,
  MANIFEST_VERSION,
  type ManifestEntry,
  storedRange,
} from "../dispatch/manifest.js";
import type { ArgumentType, Generic, GuardFunction, Signature } from "../dispatch/model.js";
import type { ImportedReference, Reference, TypeText } from "../dispatch/reference.js";
import { entries, setsInside } from "../dispatch/sequence.js";
import type { ValueSet } from "../dispatch/value-set.js";
import { block, quote } from "./code.js";
import { exportName } from "./scope.js";

interface Carried {
  readonly reference: ImportedReference;
  readonly name: string;
  isValue: boolean;
}

/**
 * What a library passes on to its dependents: a re-export of all that their dispatchers could
 * need, and a type that lists the methods. Neither adds anything to a bundle.
 */
export class ManifestWriter {
  readonly #name: string;
  readonly #carried = new Map<string, Carried>();
  readonly #names = new Set<string>();
  readonly #seen = new Set<unknown>();

  constructor(packageName: string) {
    this.#name = CARRIED_PREFIX + toBindingName(packageName).replaceAll("$", "_");
  }

  write(generics: readonly Generic[], guards: readonly GuardFunction[]): string[] {
    const list = [
      ...generics.flatMap((generic) => this.#entriesOf(generic)),
      ...sortBy(guards, ({ name }) => name).map((guard) => this.#entry("guard", "", guard)),
    ];
    const exports = [...groupBy(this.#carried.values(), ({ reference }) => reference.specifier)];
    return [
      sortBy(exports, ([specifier]) => specifier).flatMap(([specifier, some]) =>
        reExports(specifier, some),
      ),
      [
        "/** Read by dispatchgen in packages that depend on this one. */",
        ...block(
          `export type ${this.#name} =`,
          [
            `version: ${MANIFEST_VERSION};`,
            "entries: [",
            ...list.map((entry) => `  ${asType(entry)},`),
            "];",
          ],
          "};",
        ),
      ],
    ].flatMap((lines) => (lines.length > 0 ? [lines.join("\n")] : []));
  }

  #entriesOf({ name, methods, conversions, contract }: Generic): ManifestEntry[] {
    for (const signature of [...methods, ...(contract ? [contract] : [])])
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
      ...methods.map((method) => ({
        ...this.#entry("method", name, method),
        priority: method.priority || undefined,
        outputs: method.outputs && storedRange(method.outputs),
        next: method.next && (true as const),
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
  ): ManifestEntry {
    const path = this.#carry(reference, role !== "generic");
    return { role, generic, package: owner, export: path, signature: overload || undefined };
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
  #carryValues(set: ValueSet): void {
    if (!this.#isNew(set)) return;
    for (const shape of set.shapes) {
      const keys = [...(shape.properties?.values() ?? [])].map(({ key }) => key);
      for (const each of [shape.class, shape.literal, ...keys, ...(shape.guards ?? [])]) {
        if (each?.reference) this.#carry(each.reference, true);
      }
      for (const inner of setsInside(shape)) this.#carryValues(inner);
    }
  }

  #isNew(thing: unknown): boolean {
    return !this.#seen.has(thing) && this.#seen.add(thing).size > 0;
  }

  #carry(reference: Reference, isValue: boolean): string[] {
    if (reference.kind !== "imported") return [];
    const key = `${reference.specifier}\0${reference.exported}`;
    let carried = this.#carried.get(key);
    if (!carried) {
      const base = `${this.#name}$${reference.preferredName}`;
      let name = base;
      for (let suffix = 2; this.#names.has(name); suffix++) name = `${base}$${suffix}`;
      this.#names.add(name);
      this.#carried.set(key, (carried = { reference, name, isValue }));
    }
    carried.isValue ||= isValue;
    return [carried.name, ...reference.members];
  }
}

function reExports(specifier: string, all: readonly Carried[]): string[] {
  const from = `from ${quote(specifier)};`;
  const isModule = ({ reference }: Carried): boolean => reference.exported === "*";
  const named = [
    ...groupBy(
      sortBy(
        all.filter((each) => !isModule(each)),
        ({ name }) => name,
      ),
      ({ isValue }) => isValue,
    ),
  ];
  return [
    ...all
      .filter(isModule)
      .map(({ name, isValue }) => `export ${isValue ? "" : "type "}* as ${name} ${from}`),
    ...named.map(([isValue, some]) => {
      const list = some.map(
        ({ reference, name }) => `${exportName(reference.exported)} as ${name}`,
      );
      return `export ${isValue ? "" : "type "}{ ${list.join(", ")} } ${from}`;
    }),
  ];
}

function asType(entry: ManifestEntry): string {
  const fields = Object.entries(entry).filter(([, value]) => value !== undefined);
  return `{ ${fields.map(([key, value]) => `${key}: ${JSON.stringify(value)}`).join("; ")} }`;
}

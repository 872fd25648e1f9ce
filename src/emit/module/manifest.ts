import type { ArgumentType } from "../../dispatch/model/argument-type.js";
import { describeParameters } from "../../dispatch/model/display.js";
import type { GuardFunction, Method } from "../../dispatch/model/generic.js";
import { type ManifestEntry, storedRange, versionFor } from "../../dispatch/model/manifest.js";
import type { Signature } from "../../dispatch/model/signature.js";
import type { Plan } from "../../dispatch/plan.js";
import { entries, setsInside } from "../../dispatch/sets/sequence.js";
import type { ValueSet } from "../../dispatch/sets/value-set.js";
import type { ImportedReference, Reference } from "../../dispatch/source/reference.js";
import type { TypeText } from "../../dispatch/source/type-text.js";
import { groupBy, sortBy } from "../../util/lists.js";
import { block } from "../text/code.js";
import { reExportStatements } from "../text/imports.js";
import { carriedName, digestOf } from "./carried-names.js";
import { type MirrorShim, mirrorShimsOf } from "./mirror-shims.js";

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

/** A declaration that is to be exported again, or the name of one of the module's own exports. */
type Exported = Reference | string;

/** An entry whose exports have no names yet. */
type Draft = Omit<ManifestEntry, "export" | "adapter" | "mirrors"> & {
  readonly export: Exported;
  readonly adapter?: Exported | undefined;
  readonly mirrors?: readonly Exported[] | undefined;
};

/**
 * What a library passes on to its dependents: a re-export of all that their dispatchers could
 * need, and a type that lists the methods. Neither adds anything to a bundle.
 */
export class ManifestWriter {
  readonly #package: string;
  readonly #carried = new Map<string, Carried>();
  readonly #seen = new Set<unknown>();

  constructor(packageName: string) {
    this.#package = packageName;
  }

  write(plans: readonly Plan[], guards: readonly GuardFunction[]): string[] {
    const drafts = [
      ...plans.flatMap((plan) => this.#entriesOf(plan)),
      ...sortBy(guards, ({ name }) => name).map((guard) => this.#entry("guard", "", guard)),
    ];
    const named = withNames(this.#package, [...this.#carried.values()]);
    const names = new Map(named.map(({ reference, name }) => [keyOf(reference), name]));
    const pathOf = (target: Exported): string[] => {
      if (typeof target === "string") return [target];
      return target.kind === "imported"
        ? [names.get(keyOf(target)) as string, ...target.members]
        : [];
    };
    const list = drafts.map((draft) => ({
      ...draft,
      export: pathOf(draft.export),
      adapter: draft.adapter === undefined ? undefined : pathOf(draft.adapter),
      mirrors: draft.mirrors?.flatMap(pathOf),
    }));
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
          `export type ${carriedName(this.#package)} =`,
          [
            `version: ${versionFor(plans.map(({ generic }) => generic))};`,
            "entries: [",
            ...list.map((entry) => `  ${asType(entry)},`),
            "];",
          ],
          "};",
        ),
      ],
    ].flatMap((lines) => (lines.length > 0 ? [lines.join("\n")] : []));
  }

  #entriesOf(plan: Plan): Draft[] {
    const { name, methods, conversions, contract } = plan.generic;
    const written = methods.filter(({ mirror }) => !mirror);
    const shims = mirrorShimsOf(plan, this.#package);
    for (const method of written) {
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
      ...written
        .filter(({ isDiagonal, variant }) => !isDiagonal || variant === 0)
        .map((method) => ({
          ...this.#entry("method", name, method),
          ...rankOf(method),
          diagonal: method.isDiagonal || undefined,
          ...this.#symmetry(method, methods, shims),
        })),
      ...shims
        .filter(({ isListed }) => isListed)
        .map((each): Draft => ({
          role: "method",
          generic: name,
          package: this.#package,
          export: each.name,
          ...rankOf(each.method),
          standIn: true,
        })),
      ...conversions.map((each) => ({
        ...this.#entry("conversion", name, each),
        priority: each.priority || undefined,
      })),
    ];
  }

  /**
   * Dependents must call the same mirror functions, since an open generic compares them by
   * identity.
   */
  #symmetry(
    { reference, overload }: Method,
    methods: readonly Method[],
    shims: readonly MirrorShim[],
  ): Pick<Draft, "adapter" | "mirrors"> {
    const mirrors: Exported[] = [];
    let adapter: Reference | undefined;
    for (const method of methods) {
      const { mirror } = method;
      if (!mirror || method.reference !== reference || method.overload !== overload) continue;
      const own = shims.find((each) => each.method === method && !each.overlap);
      mirrors[mirror.index] = own?.name ?? mirror.published ?? "";
      adapter = mirror.adapter?.reference;
      for (const each of [adapter, mirror.published]) if (each) this.#carry(each, true);
    }
    return mirrors.length > 0
      ? { adapter, mirrors: Array.from(mirrors, (each) => each ?? "") }
      : {};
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

function rankOf({ priority, outputs, next }: Method): Pick<Draft, "priority" | "outputs" | "next"> {
  return {
    priority: priority || undefined,
    outputs: outputs && storedRange(outputs),
    next: next && true,
  };
}

function keyOf({ specifier, exported }: ImportedReference): string {
  return `${specifier}\0${exported}`;
}

/**
 * Published dependents import these names from later releases of the library. So a method is named
 * for the calls that it serves, which outlasts renaming and moving it, and no name goes by order.
 */
function withNames(packageName: string, all: readonly Carried[]): Named[] {
  const baseOf = ({ reference, duties }: Carried): string => {
    const texts = duties.map(({ generic, text }) => `${generic} ${text}`).sort();
    return duties[0]
      ? `${duties[0].generic}$${digestOf(texts.join("\n"))}`
      : reference.preferredName;
  };
  return [...groupBy(all, baseOf)].flatMap(([base, namesakes]) =>
    namesakes.map((each) => ({
      ...each,
      name: carriedName(
        packageName,
        base,
        ...(namesakes.length > 1 ? [digestOf(keyOf(each.reference))] : []),
      ),
    })),
  );
}

function asType(entry: ManifestEntry): string {
  const fields = Object.entries(entry).filter(([, value]) => value !== undefined);
  return `{ ${fields.map(([key, value]) => `${key}: ${JSON.stringify(value)}`).join("; ")} }`;
}

import { type Report, reportingHalt } from "../diagnostics/diagnostic.js";
import { LIMITS } from "../diagnostics/limits.js";
import { duplicateDeclaration, pastLimit } from "../diagnostics/messages/sources.js";
import { conversionForNothing } from "../diagnostics/messages/tags.js";
import { misspellingOf } from "../diagnostics/spelling.js";
import { describeParameters } from "../dispatch/model/display.js";
import type { Contract, Conversion, Generic, Method } from "../dispatch/model/generic.js";
import { callsOf } from "../dispatch/model/signature.js";
import { isSubset } from "../dispatch/sets/difference.js";
import { union, type ValueSet } from "../dispatch/sets/value-set.js";
import { groupBy, sortBy } from "../util/lists.js";
import type { Declared } from "./declared.js";
import type { Extension } from "./packages/extension.js";
import type { SignatureContext } from "./signatures/context.js";
import { type MirrorContext, mirrorsAmong } from "./signatures/mirrors.js";
import { readContract, readConversion, readMethods } from "./signatures/roles.js";
import { listIn } from "./tags/comment.js";
import { spanOfWord } from "./tags/tags.js";

interface OfGeneric<T> {
  readonly generic: string;
  readonly declared: Declared;
  readonly value: T;
}

/** Groups what is tagged by generic, in an order that the sources' own order has no part in. */
export function groupGenerics(
  all: readonly Declared[],
  context: MirrorContext,
  extension: Extension,
  report: Report,
): Generic[] {
  const entries = <T>(
    genericsOf: (declared: Declared) => readonly string[],
    read: (declared: Declared, context: SignatureContext) => T | T[],
  ): Map<string, OfGeneric<T>[]> => {
    const found = all.flatMap((declared) => {
      const generics = genericsOf(declared);
      if (generics.length === 0) return [];
      return reportingHalt(report, () => {
        const values = [read(declared, context)].flat() as T[];
        return generics.flatMap((generic) => values.map((value) => ({ generic, declared, value })));
      });
    });
    return groupBy(found, ({ generic }) => generic);
  };

  const genericsByPackage = new Map(
    [...groupBy(all, (declared) => declared.package)].map(([name, some]) => [
      name,
      [...new Set(some.flatMap(({ tags }) => tags.methodOf))],
    ]),
  );
  const named = new Set(all.flatMap(({ tags }) => [...tags.methodOf, ...tags.contractOf]));
  const methods = entries<Method>(({ tags }) => tags.methodOf, readMethods);
  const contracts = entries<Contract>(({ tags }) => tags.contractOf, readContract);
  const conversions = entries<Conversion>(
    ({ tags: { conversionFor, written }, package: owner, isOwn, place }) => {
      for (const name of conversionFor ?? []) {
        if (!isOwn || named.has(name)) continue;
        const text = misspellingOf(name, [...named]);
        const tag = written.find(
          (each) => each.name === "conversion" && listIn(each).includes(name),
        );
        const correction =
          tag && text !== undefined ? { ...spanOfWord(tag, name), text } : undefined;
        report(conversionForNothing(place, name, correction));
      }
      if (conversionFor?.length === 0) return genericsByPackage.get(owner) ?? [];
      return [...new Set(conversionFor)];
    },
    readConversion,
  );

  return [...new Set([...methods.keys(), ...contracts.keys()])]
    .sort()
    .flatMap((name): Generic[] => {
      const [own, converting] = [methods.get(name) ?? [], conversions.get(name) ?? []];
      const [contract, ...others] = sortBy(
        joinSignatures(contracts.get(name) ?? []),
        ({ declared }) => `${Number(declared.isOwn)}`,
      );
      for (const { value } of others) {
        const first = (contract as OfGeneric<Contract>).value.place;
        report(duplicateDeclaration(value.place, `@generic declarations of ${name}`, first));
      }
      if (own.length > LIMITS.methods) {
        report(pastLimit(own[LIMITS.methods]?.value.place, "methods"));
        return [];
      }
      const addition = [...own, ...converting].find(({ declared }) => declared.isOwn)?.declared;
      const written = withoutCoveredOverloads(own);
      const sorted = sortBy(
        converting.map(({ value }) => value),
        (each) => `${each.name} ${each.package}`,
      );
      const mirrors = mirrorsAmong(written, { name, conversions: sorted }, context, report);
      return [
        {
          name,
          methods: sortBy(
            [...written.map(({ value }) => value), ...mirrors],
            (method) => `${describeParameters(method)} ${method.name} ${method.package}`,
          ),
          conversions: sorted,
          contract: contract?.value,
          extended: extension(name, contract?.declared, addition),
        },
      ];
    });
}

/** One contract for each `@generic`, from the one that was read for each of its signatures. */
function joinSignatures(entries: readonly OfGeneric<Contract>[]): OfGeneric<Contract>[] {
  return [...groupBy(entries, ({ declared }) => declared.symbol).values()].map((group) => {
    const first = group[0] as OfGeneric<Contract>;
    const signatures = group.flatMap(({ value }) => value.signatures);
    return { ...first, value: { ...first.value, signatures } };
  });
}

/** A generic's overloads for unions repeat what its earlier ones take, so they are no methods. */
function withoutCoveredOverloads(entries: readonly OfGeneric<Method>[]): OfGeneric<Method>[] {
  const taken = new Map<unknown, ValueSet[]>();
  return entries.filter(({ declared, value }) => {
    if (!declared.isOverloadOfGeneric) return true;
    const earlier = taken.get(declared.symbol) ?? [];
    if (isSubset(callsOf(value), union(earlier))) return false;
    taken.set(declared.symbol, [...earlier, callsOf(value)]);
    return true;
  });
}

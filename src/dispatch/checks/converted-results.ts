import { zip } from "../../util/lists.js";
import type { ArgumentType } from "../model/argument-type.js";
import type { CompiledType } from "../model/compiled-type.js";
import {
  type Conversion,
  type Generic,
  isWrapper,
  type Method,
  ONE_OUTPUT,
} from "../model/generic.js";
import { Counts } from "../model/output-counts.js";
import type { Signature } from "../model/signature.js";
import { type Arity, typesAt } from "../ranking/arities.js";
import { conversionsTo } from "../ranking/conversions/conversion-fit.js";
import { PossibleMethods } from "../ranking/possible-methods.js";
import type { Ranking } from "../ranking/ranking.js";
import { fitsWithin } from "../sets/difference.js";
import { shareValues } from "../sets/intersection.js";
import { tupleOf } from "../sets/sequence.js";
import type { Outside } from "./violations.js";

/** Calls multiply with each argument, and a warning is not worth a slow build. */
const MOST_CALLS = 2048;

type ArgumentTypes = readonly ArgumentType[];

/** The methods that a conversion brings a `@generic`'s call to, and that return something else. */
export function findConvertedOutside(generic: Generic, rankings: readonly Ranking[]): Outside[] {
  const signatures = generic.contract?.signatures ?? [];
  if (signatures.length === 0 || generic.conversions.length === 0) return [];
  const possible = new PossibleMethods(generic, rankings, new Counts(generic.methods));
  const found = new Map<Method, Outside>();
  let searched = 0;

  /** Narrows a call to one member of each union, while some method may return the wrong thing. */
  const search = (
    signature: Signature,
    call: ArgumentTypes,
    position: number,
    arity: Arity,
  ): void => {
    if (++searched > MOST_CALLS) return;
    const earlier = signatures.slice(0, signatures.indexOf(signature));
    if (earlier.some((each) => takes(each, call, arity))) return;
    const members = call[position]?.members();
    // What a signature with type parameters promises is known only once the call is narrow.
    const promised =
      members && signature.result.isGeneric ? undefined : resultOf(signature, call, arity);
    const suspects = possible
      .all({ parameters: tupleOf(call.map((type) => ({ types: [type] }))) }, ONE_OUTPUT)
      .filter((method) => !found.has(method) && !isWrapper(method))
      .filter((method) => !promised || !keeps(method, promised))
      .filter((method) => conversionsFor(call, method, generic, arity).length > 0);
    if (suspects.length === 0) return;
    for (const member of members ?? [])
      search(signature, call.with(position, member), position + 1, arity);
    if (members ?? !promised) return;
    for (const method of suspects) {
      const types = call.map(({ display }) => display);
      found.set(method, {
        kind: "outside-generic",
        method,
        signatures: [signature],
        part: "result",
        promised: [promised.display()],
        converted: { types, conversions: conversionsFor(call, method, generic, arity) },
      });
    }
  };
  for (const signature of signatures) {
    for (const { arity } of rankings) {
      const call = typesAt(signature, arity);
      if (call) search(signature, call, 0, arity);
    }
  }
  return [...found.values()];
}

function takes(signature: Signature, call: ArgumentTypes, arity: Arity): boolean {
  const types = typesAt(signature, arity);
  return types !== undefined && zip(call, types).every(([a, b]) => fitsWithin(a.values, b.values));
}

/** What a signature returns for a call; `undefined` if the compiler refuses the call. */
function resultOf(
  signature: Signature,
  call: ArgumentTypes,
  arity: Arity,
): CompiledType | undefined {
  const { compiled, isGeneric } = signature.result;
  if (!isGeneric) return compiled;
  const [parameters, args] = [typesAt(signature, arity) ?? [], call].map((types) =>
    types.map((type) => type.compiled),
  ) as [CompiledType[], CompiledType[]];
  return signature.instantiate(parameters, args)?.of(compiled);
}

function keeps({ result }: Method, promised: CompiledType): boolean {
  return result.isGeneric
    ? result.compiled.resembles(promised)
    : result.compiled.isAssignableTo(promised);
}

/** The conversions that may bring to a method those arguments that it does not take as they are. */
function conversionsFor(
  call: ArgumentTypes,
  method: Method,
  generic: Generic,
  arity: Arity,
): Conversion[] {
  const conversions = (typesAt(method, arity) ?? []).flatMap((type, position) => {
    const { values } = call[position] as ArgumentType;
    if (fitsWithin(values, type.values)) return [];
    return conversionsTo(type, method, generic).filter(({ from }) =>
      shareValues(values, from.values),
    );
  });
  return [...new Set(conversions)];
}

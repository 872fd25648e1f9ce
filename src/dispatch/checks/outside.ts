import { zip } from "../../util/lists.js";
import type { ArgumentType } from "../model/argument-type.js";
import type { CompiledType } from "../model/compiled-type.js";
import { isErased } from "../model/erasure.js";
import { type Contract, type Method, outputsOf } from "../model/generic.js";
import { instancesFor } from "../model/instances.js";
import { serves } from "../model/output-counts.js";
import { callsOf, type Signature } from "../model/signature.js";
import { findMisfit, fitsWithin } from "../sets/difference.js";
import { shareValues } from "../sets/intersection.js";
import { entries } from "../sets/sequence.js";
import { union } from "../sets/value-set.js";
import type { Outside } from "./violations.js";

/** Methods that take or return more than the `@generic` declares. */
export function findOutside(contract: Contract, methods: readonly Method[]): Outside[] {
  const { signatures } = contract;
  const calls = union(signatures.map(callsOf));
  return methods.flatMap((method): Outside[] => {
    const own = callsOf(method);
    if (!fitsWithin(own, calls)) {
      const example = findMisfit(own, calls)?.().slice(1, -1);
      return [{ kind: "outside-generic", method, signatures, part: "parameters", example }];
    }
    const holders = signatures.filter((signature) => fitsWithin(own, callsOf(signature)));
    const holder = holders.find((signature) => !hasForeignType(method, signature));
    if (holders.length > 0 && !holder)
      return [{ kind: "outside-generic", method, signatures: holders, part: "parameters" }];
    // A method that spans several signatures may return what any of them does.
    const declared = holder
      ? [holder]
      : signatures.filter((each) => shareValues(own, callsOf(each)));
    const part = faultOfResult(method, declared);
    if (!part) return [];
    const promised = declared.flatMap((each) => promisedTo(method, each).slice(0, 1));
    return [
      {
        kind: "outside-generic",
        method,
        signatures: declared,
        part,
        promised: promised.map(({ display }) => display()),
      },
    ];
  });
}

function faultOfResult(
  method: Method,
  declared: readonly Signature[],
): Outside["part"] | undefined {
  const { result, next } = method;
  const isPassedOn = next?.passesResultOn || (next?.carries && isOnlyTypeParameter(method));
  if (isPassedOn || !serves(outputsOf(method), 1)) return undefined;
  if (result.compiled.fitsAmong(declared.flatMap((each) => promisedTo(method, each))))
    return undefined;
  if (!result.isGeneric && !declared.some((each) => each.result.isGeneric)) return "result";
  if (!declared.some((each) => result.compiled.resembles(each.result.compiled))) return "result";
  // What a wrapper makes of the next method's result is judged at that method.
  return next?.setsResult ? undefined : "type-arguments";
}

function isOnlyTypeParameter({ result, typeParameters }: Method): boolean {
  return typeParameters.some(({ compiled }) => compiled === result.whole);
}

/** What a `@generic`'s signature returns for a method's arguments. */
function promisedTo(method: Method, signature: Signature): CompiledType[] {
  const { compiled, erased, isGeneric } = signature.result;
  if (!isGeneric) return [compiled];
  // With a method's own type parameters, a conditional type cannot tell whether the arguments fit.
  return zip(instancesFor(signature, method), instancesFor(signature, method, "unchecked")).flatMap(
    ([instance, guess]) =>
      instance?.of(compiled) ?? [...(guess ? [guess.of(compiled)] : []), erased],
  );
}

/** Whether a parameter differs from the `@generic`'s only in erased parts, as two `Box` types do. */
function hasForeignType(method: Method, contract: Signature): boolean {
  if (method.typeParameters.length + contract.typeParameters.length > 0) return false;
  if (method.parameters.tail.length + contract.parameters.tail.length > 0) return false;
  return entries(method.parameters).some(({ type }, position) => {
    const declared = (contract.parameters.head[position] ?? contract.parameters.rest)?.type;
    if (!declared || !isErased(type)) return false;
    const isForeign = ({ compiled }: ArgumentType): boolean =>
      !compiled.isAssignableTo(declared.compiled) &&
      !declared.members().some((member) => member.compiled.isAssignableTo(compiled));
    return type.members().some(isForeign);
  });
}

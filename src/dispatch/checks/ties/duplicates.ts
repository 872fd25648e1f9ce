import { zip } from "../../../util/lists.js";
import type { ArgumentType } from "../../model/argument-type.js";
import { describeOutputs } from "../../model/display.js";
import { differWhereErased } from "../../model/erasure.js";
import { outputsOf } from "../../model/generic.js";
import { callsOf } from "../../model/signature.js";
import { isConverted } from "../../ranking/candidates.js";
import type { RankedCandidate } from "../../ranking/ranking.js";
import { areEqual } from "../../sets/difference.js";
import { atLength, fixedExtent, maxLength } from "../../sets/sequence.js";
import type { Finding } from "../findings.js";

/** Methods that accept the same calls: written twice, or different only to the compiler. */
export function duplicateFinding(
  candidate: RankedCandidate,
  rival: RankedCandidate,
): Finding | undefined {
  const [first, second] = [candidate.method, rival.method];
  if (isConverted(candidate) || isConverted(rival)) return undefined;
  if (describeOutputs(outputsOf(first)) !== describeOutputs(outputsOf(second))) return undefined;
  if (!zip(candidate.calls, rival.calls).every(([a, b]) => areEqual(a, b))) return undefined;
  if (!areEqual(callsOf(first), callsOf(second))) return undefined;

  // The longest call shows every parameter; the one at hand may leave some out.
  const [head, tail] = fixedExtent([first.parameters, second.parameters]);
  const length = Math.min(
    maxLength(first.parameters),
    maxLength(second.parameters),
    head + tail + 1,
  );
  const pairs = zip(atLength(first.parameters, length), atLength(second.parameters, length));
  const isGeneric = first.typeParameters.length + second.typeParameters.length > 0;
  const isSame = pairs.every(
    ([{ type: a }, { type: b }]) =>
      !differWhereErased(a.values, b.values) && (isGeneric || isSameToCompiler(a, b)),
  );

  return { kind: isSame ? "duplicate" : "indistinguishable", first, second };
}

function isSameToCompiler(a: ArgumentType, b: ArgumentType): boolean {
  const directions = [a.compiled.isAssignableTo(b.compiled), b.compiled.isAssignableTo(a.compiled)];
  // The compiler does not see `{ x: A | B }` in `{ x: A } | { x: B }`.
  const isDistributed = a.members().length !== b.members().length;
  return isDistributed ? directions.includes(true) : !directions.includes(false);
}

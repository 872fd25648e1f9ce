import type { Method } from "../../dispatch/model/generic.js";
import type { Plan } from "../../dispatch/plan.js";
import { atLength } from "../../dispatch/sets/sequence.js";
import { hasKind } from "../../dispatch/sets/value-set.js";
import type { Branches } from "../../dispatch/tree/branches.js";
import { methodForNumbers } from "../../dispatch/tree/number-path.js";
import { block, when } from "../text/code.js";
import { Scope } from "../text/scope.js";
import { callOf, resultOf, withThis } from "./calls.js";
import { type Convention, Frame } from "./frame.js";

/** With fewer candidates, the engine inlines the whole dispatcher, and it keeps its exact errors. */
const FEWEST_CANDIDATES = 4;

/** The same for a head that has to name `arguments`, which gains less. */
const FEWEST_CANDIDATES_IF_COUNTED = 8;

/** A fast path for calls on numbers, small enough for the engine to inline into a hot loop. */
interface NumberHead {
  readonly calls: readonly { readonly length: number; readonly method: Method }[];
  /**
   * False where no method's choice depends on the number of arguments. The head then never names
   * `arguments`, which would make the engine box every number that passes through it.
   */
  readonly countsArguments: boolean;
}

export function planNumberHead(
  { generic, rankings }: Plan,
  all: readonly Branches[],
): NumberHead | undefined {
  const [only] = all;
  const fixed = only && all.length === 1 && !only.arity.rest ? only.arity.length : undefined;
  const lastTypes = [
    ...generic.methods.flatMap(({ parameters }) => parameters.head.at(-1)?.type ?? []),
    ...generic.conversions.map(({ from }) => from),
  ];
  const countsArguments =
    fixed === undefined || lastTypes.some(({ tested }) => hasKind(tested, "undefined"));
  const candidates = rankings.reduce(
    (sum, each) => sum + each.candidates.length + each.families.length,
    0,
  );
  if (
    fixed === 0 ||
    candidates < (countsArguments ? FEWEST_CANDIDATES_IF_COUNTED : FEWEST_CANDIDATES)
  )
    return undefined;
  const calls = (fixed === undefined ? [2, 1] : [fixed]).flatMap((length) => {
    const method = methodForNumbers(all, length);
    return method ? [{ length, method }] : [];
  });
  return calls.length > 0 ? { calls, countsArguments } : undefined;
}

/** The head's declaration. Every other call goes on to the function named `others`. */
export function writeNumberHead(
  { calls, countsArguments }: NumberHead,
  all: readonly Branches[],
  [name, others]: readonly [string, string],
  convention: Convention,
  scope: Scope,
): string[] {
  const required = all[0]?.arity.length ?? 0;
  const longest = Math.max(...calls.map(({ length }) => length));
  const frame = new Frame(scope, convention, { length: longest, rest: undefined });
  const isOnlyArity = all.length === 1 && !all[0]?.arity.rest;
  const lines = calls.flatMap(({ length, method }) => {
    const codes = frame.named().slice(0, length);
    const tests = [
      ...(isOnlyArity ? [] : [`${frame.length()} === ${length}`]),
      ...codes.map((code) => `typeof ${code} === "number"`),
    ];
    const isExact = atLength(method.parameters, length).every(({ type }) => type.isExact);
    const args = {
      codes: codes.map((code) => (isExact ? code : `${code} as never`)),
      hasSpread: false,
    };
    const call = callOf(method, method.takesCount ? [frame.count()] : [], args, scope);
    return when(tests.join(" && "), [
      `return ${resultOf(method, call, "bare", () => frame.count(), scope)};`,
    ]);
  });
  const onward = countsArguments
    ? `${others}.apply(${convention.passesThis ? "this" : "undefined"}, arguments as never)`
    : withThis(others, frame.named(), convention.passesThis);
  return block(`function ${name}(${frame.declare("spread", required).join(", ")}): any`, [
    "// Numbers first, in a function small enough to be inlined into a loop.",
    ...lines,
    `return ${onward};`,
  ]);
}

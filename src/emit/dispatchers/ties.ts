import { describeParameters } from "../../dispatch/model/display.js";
import type { RankedCandidate } from "../../dispatch/ranking/ranking.js";
import type { Branches } from "../../dispatch/tree/branches.js";
import type { Pending } from "../../dispatch/tree/steps.js";
import { idOf, memoize } from "../../util/memo.js";
import type { Conditions } from "../conditions/conditions.js";
import { atom, block, type Condition, or, quote, when } from "../text/code.js";
import type { Scope } from "../text/scope.js";
import { type Convention, Frame } from "./frame.js";
import { conditionFor } from "./steps.js";

/** Up to this many rivals are tested one by one, so that the error can name the one that matched. */
const NAMED_RIVALS = 3;

/** Longer lists are cut into functions from the end, which candidates with a common tail then share. */
const RIVALS_A_FUNCTION = 8;

/** Writes the checks for ties that are left to run time. */
export class TieWriter {
  readonly #generic: string;
  readonly #scope: Scope;
  readonly #conditions: Conditions;
  readonly #convention: Convention;
  readonly #tails = new Map<string, string>();

  constructor(generic: string, convention: Convention, scope: Scope, conditions: Conditions) {
    this.#generic = generic;
    this.#scope = scope;
    this.#conditions = conditions;
    this.#convention = { ...convention, passesThis: false };
  }

  /** Statements that throw if a call that matched a candidate matches one of its rivals too. */
  write(candidate: RankedCandidate, branches: Branches, frame: Frame): string[] {
    const rivals = branches.possibleTiesOf(candidate);
    const fail = (other: string): string[] => [
      `throw ${this.#scope.support("ambiguousMethod")}(${quote(this.#generic)}, [${frame.spread().join(", ")}], [${named(candidate)}, ${other}]);`,
    ];
    const call = (list: readonly Pending[]): string =>
      `${this.#anyMatches(list, branches)}(${frame.forward().join(", ")})`;
    if (rivals.length > NAMED_RIVALS) return when(call(rivals), fail(quote("an unrelated method")));
    return rivals.flatMap((rival) => when(call([rival]), fail(named(rival.candidate))));
  }

  /** In a function of their own, the arguments are free of what the branch has narrowed them to. */
  #anyMatches(rivals: readonly Pending[], branches: Branches): string {
    const key = (list: readonly Pending[]): string =>
      list.map(({ checks }) => keyOf(checks)).join(" ");
    let tail: string | undefined;
    for (let end = rivals.length; end > 0; end -= RIVALS_A_FUNCTION) {
      const some = rivals.slice(Math.max(0, end - RIVALS_A_FUNCTION), end);
      const id = `${idOf(branches.arity)} ${key(some)} ${tail}`;
      const name = this.#tails.get(id) ?? this.#declare(some, tail, branches);
      this.#tails.set(id, (tail = name));
    }
    return tail as string;
  }

  #declare(rivals: readonly Pending[], tail: string | undefined, { arity }: Branches): string {
    const frame = new Frame(this.#scope, this.#convention, arity);
    const tests: Condition[] = rivals.map(({ checks }) =>
      conditionFor(checks, frame, new Set(), (test, _position, subject) =>
        this.#conditions.of(test, subject),
      ),
    );
    if (tail !== undefined) tests.push(atom(`${tail}(${frame.forward().join(", ")})`));
    const [first, last] = [rivals[0], rivals.at(-1)].map((rival) => rival?.candidate.method.name);
    const hint =
      tail === undefined && rivals.length < 3
        ? `matches ${first === last ? first : `${first} or ${last}`}`
        : `matches ${first} or others`;
    const body = [`return ${or(tests).code};`];
    return this.#scope.helper(hint, (name) =>
      block(`function ${name}(${frame.declare("array").join(", ")}): boolean`, body),
    );
  }
}

const keyOf = memoize((checks: Pending["checks"]) => checks.map(idOf).join());

function named({ method }: RankedCandidate): string {
  return `[${quote(method.name)}, ${quote(describeParameters(method))}]`;
}

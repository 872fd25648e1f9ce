import { isConverted } from "../../dispatch/ranking/candidates.js";
import type { RankedCandidate } from "../../dispatch/ranking/ranking.js";
import type { Branches } from "../../dispatch/tree/branches.js";
import { targetsOf } from "../../dispatch/tree/conversion-stage.js";
import { endsCall } from "../../dispatch/tree/steps.js";
import { capitalized } from "../../util/identifiers.js";
import { block, indent, quote, when } from "../text/code.js";
import { type Arguments, argumentsFor, callOf, resultOf, spreadOf, withThis } from "./calls.js";
import type { GenericContext } from "./context.js";
import { StageWriter } from "./conversion-stage.js";
import { type Convention, Frame } from "./frame.js";
import { planNumberHead, writeNumberHead } from "./number-head.js";
import { StepWriter } from "./steps.js";
import { TargetWriter } from "./targets.js";
import { TieWriter } from "./ties.js";

/** Writes the function for plain calls, or the one for `.outputs`. */
export class DispatcherWriter {
  readonly #context: GenericContext;
  readonly #name: string;
  readonly #convention: Convention;
  readonly #ties: TieWriter;
  readonly #continuations = new Map<Branches, string>();

  constructor(context: GenericContext, name: string, takesCount: boolean) {
    const { plan, scope, conditions } = context;
    this.#context = context;
    this.#name = name;
    const callees = [...plan.methods, ...plan.generic.conversions];
    this.#convention = { takesCount, passesThis: callees.some(({ thisType }) => thisType) };
    this.#ties = new TieWriter(plan.generic.name, this.#convention, scope, conditions);
  }

  write(all: readonly Branches[]): string[] {
    const { scope, plan } = this.#context;
    // To the compiler, only an empty list implements an overload with parameters after its rest.
    if (plan.methods.some((method) => method.parameters.tail.length > 0)) {
      const inner = scope.fresh(`${this.#name}Arguments`);
      scope.declare(this.#declare(inner, all, true));
      return block(`function ${this.#name}(this: any): any`, [
        `return ${inner}.apply(this, arguments as never);`,
      ]);
    }
    const head = this.#convention.takesCount ? undefined : planNumberHead(plan, all);
    if (!head) return this.#declare(this.#name, all, true);
    const others = scope.fresh(`${this.#name}Others`);
    return [
      ...writeNumberHead(head, all, [this.#name, others], this.#convention, scope),
      "",
      ...this.#declare(others, all, head.countsArguments),
    ];
  }

  /** `isCounted` is false for a function that is always handed every parameter, given or not. */
  #declare(name: string, all: readonly Branches[], isCounted: boolean): string[] {
    const { scope, plan } = this.#context;
    const exact = all.filter(({ arity }) => !arity.rest);
    const long = all.find(({ arity }) => arity.rest);
    const longest = exact.at(-1)?.arity ?? { length: 0, rest: undefined };
    // If one body serves all but the shortest calls, the arguments stay in one rest array.
    const isPacked = long?.arity.rest?.named === plan.shortestLongCall;
    const frame = new Frame(
      scope,
      { ...this.#convention, isPacked },
      isPacked ? long.arity : longest,
    );
    const check = this.#convention.takesCount
      ? [
          `${scope.support("checkCount")}(${quote(`${plan.generic.name}.outputs`)}, ${frame.count()});`,
        ]
      : [];

    let body: string[];
    const [only] = exact;
    if (only && all.length === 1) {
      body = this.#ofOneArity(only, frame, isCounted);
    } else {
      const length = scope.local("length");
      const branches = exact.flatMap((each) => {
        if (each.arity.length >= plan.shortestLongCall) return [];
        const steps = [
          ...this.#steps(each, frame, undefined),
          ...this.#stage(each, frame, undefined),
        ];
        const isLast = each.arity === longest && !long;
        return steps.length > 0
          ? when(`${length} ${isLast ? ">=" : "==="} ${each.arity.length}`, steps)
          : [];
      });
      const receiver = this.#convention.passesThis ? "this" : "undefined";
      // Otherwise only another function collects a rest array, so that shorter calls allocate
      // nothing.
      const longer = (steps: Branches): string[] =>
        isPacked
          ? this.#steps(steps, frame, undefined)
          : [`return ${this.#longCalls(steps)}.apply(${receiver}, arguments as never);`];
      const forward = long ? when(`${length} >= ${plan.shortestLongCall}`, longer(long)) : [];
      // A copy of the rest array would make the engine build it for every call.
      const given = isPacked ? frame.rest() : undefined;
      const failure = this.#throw(
        given ?? `[${frame.spread().join(", ")}].slice(0, ${length})`,
        frame,
      );
      const counted = `const ${length}: number = ${frame.length()};`;
      body = [counted, ...frame.unpack(), ...branches, ...forward, failure];
    }
    const parameters = frame.declare("spread", exact[0]?.arity.length);
    return block(`function ${name}(${parameters.join(", ")}): any`, [...check, ...body]);
  }

  /**
   * The body for a generic of one arity, which counts its arguments only once no candidate has
   * matched.
   */
  #ofOneArity(branches: Branches, frame: Frame, isCounted: boolean): string[] {
    const steps = this.#steps(branches, frame, undefined);
    if (endsCall(branches.steps)) return steps;
    const stage = this.#stage(branches, frame, undefined);
    const args = `[${frame.spread().join(", ")}]`;
    const [isComplete, given] = isCounted
      ? [`${frame.length()} >= ${branches.arity.length}`, `${args}.slice(0, ${frame.length()})`]
      : [
          `${frame.named().at(-1)} !== undefined`,
          `${this.#context.scope.support("withoutMissing")}(${args})`,
        ];
    return [
      ...steps,
      ...(stage.length > 0 ? when(isComplete, stage) : []),
      this.#throw(given, frame),
    ];
  }

  #longCalls(branches: Branches): string {
    const { scope } = this.#context;
    const name = scope.fresh(`${this.#name}Rest`);
    const frame = new Frame(scope, this.#convention, branches.arity);
    const body = this.#body(branches, frame, undefined);
    scope.declare(block(`function ${name}(${frame.declare("spread").join(", ")}): any`, body));
    return name;
  }

  /** The body for calls that are known to have all their arguments. */
  #body(branches: Branches, frame: Frame, previous: RankedCandidate | undefined): string[] {
    const steps = this.#steps(branches, frame, previous);
    if (endsCall(branches.steps)) return steps;
    const stage = this.#stage(branches, frame, previous);
    return [...steps, ...(stage.length > 0 ? stage : [this.#fail(frame, previous)])];
  }

  /** The statement that passes a call to the conversion stage, which compares costs, if it has one. */
  #stage(
    { arity, steps, stage }: Branches,
    outer: Frame,
    previous: RankedCandidate | undefined,
  ): string[] {
    if (!stage || endsCall(steps)) return [];
    const frame = outer.narrowedTo(arity);
    const name = new StageWriter(this.#context, this.#name, stage, {
      arity,
      convention: this.#convention,
      form: this.#formAfter(previous),
      isContinuation: previous !== undefined,
      fail: (inner) => this.#fail(inner, previous),
    }).declare();
    const given = previous ? [frame.use(this.#context.scope.local("given"))] : [];
    return [
      `return ${withThis(name, [...frame.forward(), ...given], this.#convention.passesThis)};`,
    ];
  }

  /** A `@next` method gets the next one's result in the form that it gives its own. */
  #formAfter(previous: RankedCandidate | undefined): "array" | "bare" {
    return (previous ? previous.method.outputs : this.#convention.takesCount) ? "array" : "bare";
  }

  #fail(frame: Frame, previous: RankedCandidate | undefined): string {
    const args = `[${frame.spread().join(", ")}]`;
    if (!previous) return this.#throw(args, frame);
    const { scope, plan } = this.#context;
    const names = [quote(plan.generic.name), args, quote(previous.method.name)];
    return `throw ${scope.support("noNextMethod")}(${names.join(", ")});`;
  }

  #throw(args: string, frame: Frame): string {
    return `throw ${this.#context.failure()}(${[args, ...(this.#convention.takesCount ? [frame.count()] : [])].join(", ")});`;
  }

  /** `previous` is the `@next` candidate whose call these branches go on with. */
  #steps(branches: Branches, outer: Frame, previous: RankedCandidate | undefined): string[] {
    const { scope, conditions } = this.#context;
    const frame = outer.narrowedTo(branches.arity);
    const run = (candidate: RankedCandidate): string[] => [
      ...this.#ties.write(candidate, branches, frame),
      ...this.#run(candidate, branches, frame, previous),
    ];
    return new StepWriter(branches, frame, scope, conditions, run).write();
  }

  #run(
    candidate: RankedCandidate,
    branches: Branches,
    frame: Frame,
    previous: RankedCandidate | undefined,
  ): string[] {
    const { scope, plan } = this.#context;
    const { method } = candidate;
    const lines: string[] = [];
    let args = previous
      ? this.#handedOn(previous, candidate, frame)
      : argumentsFor(candidate, frame, scope);
    const leading = method.takesCount ? [frame.count()] : [];
    if (method.next) {
      let own = `[${args.codes.join(", ")}]`;
      if (isConverted(candidate) || (previous && plan.generic.conversions.length > 0)) {
        const converted = scope.local("converted");
        lines.push(`const ${converted}: any[] = ${own};`);
        [own, args] = [converted, spreadOf(converted)];
      }
      leading.unshift(this.#next(candidate, branches, frame, own, previous));
    }
    const call = callOf(method, leading, args, scope);
    const result = resultOf(method, call, this.#formAfter(previous), () => frame.count(), scope);
    lines.push(`return ${result};`);
    return lines.length > 1 ? ["{", ...indent(lines), "}"] : lines;
  }

  /** A value that was converted for a `@next` method is converted afresh if the next needs another. */
  #handedOn(previous: RankedCandidate, candidate: RankedCandidate, frame: Frame): Arguments {
    const { scope, conditions, plan } = this.#context;
    const redone = previous.conversions.flatMap((earlier, position) =>
      earlier && earlier !== candidate.conversions[position] ? position : [],
    );
    const targets = targetsOf(candidate.method, plan.generic);
    return new TargetWriter(scope, conditions, []).handedOn(targets, frame, redone);
  }

  /** The function that a `@next` method is handed. Called with nothing, it passes `own` on. */
  #next(
    candidate: RankedCandidate,
    branches: Branches,
    frame: Frame,
    own: string,
    previous?: RankedCandidate,
  ): string {
    const { scope } = this.#context;
    const passed = scope.local("passed");
    const parameters = [
      ...(candidate.method.next?.takesCount ? [`${scope.local("_count")}: any`] : []),
      `...${passed}: any[]`,
    ];
    const args = [...frame.forward(), `${passed}.length > 0 ? ${passed} : ${own}`];
    if (isConverted(candidate)) {
      const sources = previous
        ? frame.use(scope.local(isConverted(previous) ? "sources" : "given"))
        : `[${frame.spread().join(", ")}]`;
      args.push(`${scope.support("beforeConversion")}(${passed}, ${own}, ${sources})`);
    }
    const name = this.#continuation(candidate, branches.after(candidate));
    return `(${parameters.join(", ")}) => ${withThis(name, args, this.#convention.passesThis)}`;
  }

  /**
   * The function behind `next`. The original arguments choose the method, which runs on the given
   * ones.
   */
  #continuation(candidate: RankedCandidate, branches: Branches): string {
    const { scope } = this.#context;
    let name = this.#continuations.get(branches);
    if (name !== undefined) return name;
    const frame = new Frame(scope, this.#convention, branches.arity);
    const body = this.#body(branches, frame, candidate);
    const lists = isConverted(candidate) ? ["given", "sources"] : ["given"];
    const parameters = [
      ...frame.declare("array"),
      ...lists.map((list) => `${frame.marked(scope.local(list))}: any[]`),
    ];
    name = scope.helper(`${this.#name}After${capitalized(candidate.method.name)}`, (helper) =>
      block(`function ${helper}(${parameters.join(", ")}): any`, body),
    );
    this.#continuations.set(branches, name);
    return name;
  }
}

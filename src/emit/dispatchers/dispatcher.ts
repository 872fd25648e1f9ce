import type { Plan } from "../../dispatch/plan.js";
import { convertsLongCalls, isConverted } from "../../dispatch/ranking/candidates.js";
import type { Row } from "../../dispatch/ranking/ranking.js";
import type { Branches } from "../../dispatch/tree/branches.js";
import { endsCall } from "../../dispatch/tree/steps.js";
import { capitalized } from "../../util/identifiers.js";
import type { Conditions } from "../conditions/conditions.js";
import { block, indent, quote, when } from "../text/code.js";
import type { Scope } from "../text/scope.js";
import { argumentsAfter, argumentsFor, callOf, resultOf } from "./calls.js";
import { type Convention, Frame } from "./frame.js";
import { StepWriter } from "./steps.js";
import { TieWriter } from "./ties.js";

/** What the dispatchers of one generic share. The functions are declared when first asked for. */
export interface GenericContext {
  readonly plan: Plan;
  readonly scope: Scope;
  readonly conditions: Conditions;
  readonly failure: () => string;
  /** A function that gives the generic's run-time table. */
  readonly table: () => string;
}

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
    this.#convention = { takesCount, passesThis: plan.methods.some(({ thisType }) => thisType) };
    this.#ties = new TieWriter(plan.generic.name, this.#convention, scope, conditions);
  }

  write(all: readonly Branches[]): string[] {
    const { scope, plan } = this.#context;
    const exact = all.filter(({ arity }) => !arity.rest);
    const long = all.find(({ arity }) => arity.rest);
    const longest = exact.at(-1)?.arity ?? { length: 0, rest: undefined };
    const frame = new Frame(scope, this.#convention, longest);
    const check = this.#convention.takesCount
      ? [
          `${scope.support("checkCount")}(${quote(`${plan.generic.name}.outputs`)}, ${frame.count()});`,
        ]
      : [];

    let body: string[];
    const [only] = exact;
    if (only && all.length === 1) {
      body = this.#body(only, frame, undefined);
    } else {
      const length = scope.local("length");
      const branches = exact.flatMap((each) => {
        const steps = this.#steps(each, frame, undefined);
        const isLast = each.arity === longest && !long;
        return steps.length > 0
          ? when(`${length} ${isLast ? ">=" : "==="} ${each.arity.length}`, steps)
          : [];
      });
      // Only this function collects a rest array, so that shorter calls allocate nothing.
      const receiver = this.#convention.passesThis ? "this" : "undefined";
      const forward =
        long &&
        when(`${length} >= ${long.arity.length}`, [
          `return ${this.#longCalls(long)}.apply(${receiver}, arguments as never);`,
        ]);
      body = [
        `const ${length}: number = ${frame.length()};`,
        ...branches,
        ...(forward ?? []),
        this.#throw(`[${frame.spread().join(", ")}].slice(0, ${length})`, frame),
      ];
    }
    const parameters = frame.declare("spread", exact[0]?.arity.length);
    const declare = (name: string): string[] =>
      block(`function ${name}(${parameters.join(", ")}): any`, [...check, ...body]);
    if (!plan.methods.some((method) => method.parameters.tail.length > 0))
      return declare(this.#name);

    // To the compiler, only an empty list implements an overload with parameters after its rest.
    const inner = scope.fresh(`${this.#name}Arguments`);
    scope.declare(declare(inner));
    return block(`function ${this.#name}(this: any): any`, [
      `return ${inner}.apply(this, arguments as never);`,
    ]);
  }

  #longCalls(branches: Branches): string {
    const { scope, plan, table } = this.#context;
    const name = scope.fresh(`${this.#name}Rest`);
    const frame = new Frame(scope, this.#convention, branches.arity);
    // The next method may need conversions, so with a `@next` the search decides from the start.
    const isPlanned = !plan.methods.some(({ next }) => next);
    let body: string[];
    if (convertsLongCalls(plan.generic) && !(isPlanned && endsCall(branches.steps))) {
      const fields = [
        `generic: ${quote(plan.generic.name)}`,
        `tables: [${table()}()]`,
        `receiver: ${this.#convention.passesThis ? "this" : "undefined"}`,
        `args: [${frame.spread().join(", ")}]`,
        `count: ${frame.count()}`,
      ];
      const search = `return ${scope.support("runByTables")}({ ${fields.join(", ")} })${this.#convention.takesCount ? "" : "[0]"};`;
      body = [...(isPlanned ? this.#steps(branches, frame, undefined) : []), search];
    } else {
      body = this.#body(branches, frame, undefined);
    }
    scope.declare(block(`function ${name}(${frame.declare("spread").join(", ")}): any`, body));
    return name;
  }

  #body(branches: Branches, frame: Frame, previous: Row | undefined): string[] {
    const steps = this.#steps(branches, frame, previous);
    if (endsCall(branches.steps)) return steps;
    const args = `[${frame.spread().join(", ")}]`;
    if (!previous) return [...steps, this.#throw(args, frame)];
    const { scope, plan } = this.#context;
    const names = [quote(plan.generic.name), args, quote(previous.method.name)];
    return [...steps, `throw ${scope.support("noNextMethod")}(${names.join(", ")});`];
  }

  #throw(args: string, frame: Frame): string {
    return `throw ${this.#context.failure()}(${[args, ...(this.#convention.takesCount ? [frame.count()] : [])].join(", ")});`;
  }

  /** `previous` is the `@next` row whose call these branches go on with. */
  #steps(branches: Branches, outer: Frame, previous: Row | undefined): string[] {
    const { scope, conditions } = this.#context;
    const frame = outer.narrowedTo(branches.arity);
    const run = (row: Row): string[] => [
      ...this.#ties.write(row, branches, frame),
      ...this.#run(row, branches, frame, previous),
    ];
    return new StepWriter(branches, frame, scope, conditions, run).write();
  }

  #run(row: Row, branches: Branches, frame: Frame, previous: Row | undefined): string[] {
    const { scope } = this.#context;
    const { method } = row;
    const lines: string[] = [];
    let args = previous
      ? argumentsAfter(previous, row, frame, scope)
      : argumentsFor(row, frame, scope);
    const leading = method.takesCount ? [frame.count()] : [];
    if (method.next) {
      let own = `[${args.join(", ")}]`;
      if (isConverted(row)) {
        const converted = scope.local("converted");
        lines.push(`const ${converted}: any[] = ${own};`);
        [own, args] = [converted, [`...${converted}`]];
      }
      leading.unshift(this.#next(row, branches, frame, own));
    }
    const wantsArray = previous
      ? previous.method.outputs !== undefined
      : this.#convention.takesCount;
    const call = callOf(method, [...leading, ...args], scope);
    lines.push(
      `return ${resultOf(method, call, wantsArray ? "array" : "bare", () => frame.count(), scope)};`,
    );
    return lines.length > 1 ? ["{", ...indent(lines), "}"] : lines;
  }

  /** The function that a `@next` method is handed. Called with nothing, it passes `own` on. */
  #next(row: Row, branches: Branches, frame: Frame, own: string): string {
    const { scope } = this.#context;
    const passed = scope.local("passed");
    const parameters = [
      ...(row.method.next?.takesCount ? [`${scope.local("_count")}: any`] : []),
      `...${passed}: any[]`,
    ];
    const args = [...frame.forward(), `${passed}.length > 0 ? ${passed} : ${own}`];
    const name = this.#continuation(row, branches.after(row));
    const call = this.#convention.passesThis
      ? `${name}.call(this, ${args.join(", ")})`
      : `${name}(${args.join(", ")})`;
    return `(${parameters.join(", ")}) => ${call}`;
  }

  /** The original arguments choose the next method, which is then run on the given ones. */
  #continuation(row: Row, branches: Branches): string {
    const { scope } = this.#context;
    let name = this.#continuations.get(branches);
    if (name !== undefined) return name;
    const frame = new Frame(scope, this.#convention, branches.arity);
    const body = this.#body(branches, frame, row);
    const parameters = [...frame.declare("array"), `${frame.marked(scope.local("given"))}: any[]`];
    name = scope.helper(`${this.#name}After${capitalized(row.method.name)}`, (helper) =>
      block(`function ${helper}(${parameters.join(", ")}): any`, body),
    );
    this.#continuations.set(branches, name);
    return name;
  }
}

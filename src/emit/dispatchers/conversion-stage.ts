import type { Method } from "../../dispatch/model/generic.js";
import type { Arity } from "../../dispatch/ranking/arities.js";
import type { CandidateFamily } from "../../dispatch/ranking/conversions/families.js";
import {
  type ConversionStage,
  type StageEntry,
  targetsOf,
  type TestedTarget,
} from "../../dispatch/tree/conversion-stage.js";
import { ALWAYS, containsMemoized } from "../../dispatch/tree/predicates/predicate.js";
import { groupBy } from "../../util/lists.js";
import { once } from "../../util/memo.js";
import { between } from "../conditions/expressions.js";
import { and, atom, block, or, quote, when } from "../text/code.js";
import { type Arguments, callOf, resultOf, withThis } from "./calls.js";
import type { GenericContext } from "./context.js";
import { type Convention, Frame } from "./frame.js";
import { type Argument, TargetWriter } from "./targets.js";

interface StageSetting {
  readonly arity: Arity;
  readonly convention: Convention;
  readonly form: "array" | "bare";
  /** Whether it goes on with a `@next` method's call, and so takes the arguments that it passed on. */
  readonly isContinuation: boolean;
  /** The statement for a call that no conversion helps. */
  readonly fail: (frame: Frame) => string;
}

/** Writes a function that sums each method's cost over the arguments, and runs the cheapest. */
export class StageWriter {
  readonly #context: GenericContext;
  readonly #name: string;
  readonly #stage: ConversionStage;
  readonly #setting: StageSetting;
  readonly #frame: Frame;
  readonly #targets: TargetWriter;
  /** The variable that holds each family's cost. */
  readonly #costs = new Map<CandidateFamily, string>();

  constructor(
    context: GenericContext,
    name: string,
    stage: ConversionStage,
    setting: StageSetting,
  ) {
    const { scope, conditions } = context;
    this.#context = context;
    this.#name = name;
    this.#stage = stage;
    this.#setting = setting;
    this.#frame = new Frame(scope, setting.convention, setting.arity);
    this.#targets = new TargetWriter(scope, conditions, stage.classes);
    for (const [method, some] of groupBy(stage.entries, ({ family }) => family.method.name)) {
      some.forEach(({ family }, index) =>
        this.#costs.set(family, scope.local(`${method} cost ${index > 0 ? index + 1 : ""}`)),
      );
    }
  }

  /** Gives the function's name. */
  declare(): string {
    const { scope } = this.#context;
    const { entries } = this.#stage;
    const least = scope.local("least");
    const hasTiedCoercions = entries.some(({ targets }) =>
      targets.some(({ coercions }) => coercions.some(({ rivals }) => rivals.length > 0)),
    );
    const costs = entries.map(({ family }) => this.#costOf(family));
    const body = [
      ...this.#sums(),
      `const ${least} = ${scope.global("Math")}.min(${costs.join(", ")});`,
      ...when(`${least} === Infinity`, [this.#setting.fail(this.#frame)]),
      ...(hasTiedCoercions
        ? when(`${scope.global("Number")}.isNaN(${least})`, [`return ${this.#search()};`])
        : []),
      ...entries.flatMap((entry) => {
        const run = this.#run(entry, least);
        const isLast = entry === entries.at(-1);
        return isLast ? run : when(`${this.#costOf(entry.family)} === ${least}`, run);
      }),
    ];
    return this.#function(`${this.#name}Converted`, this.#frame, body);
  }

  #function(hint: string, frame: Frame, body: readonly string[]): string {
    const { scope } = this.#context;
    const given = this.#setting.isContinuation ? [`${scope.local("given")}: any[]`] : [];
    const parameters = [...frame.declare("array"), ...given].join(", ");
    return scope.helper(hint, (name) => block(`function ${name}(${parameters}): any`, body));
  }

  #costOf(family: CandidateFamily): string {
    return this.#costs.get(family) as string;
  }

  /** Statements that leave each family's cost in its variable. */
  #sums(): string[] {
    const { arity, isContinuation } = this.#setting;
    const declarations = new Set<string>();
    const sums = this.#stage.entries.flatMap(({ family, targets, counts }) => {
      const terms = targets.flatMap((target, position) =>
        position === arity.rest?.named
          ? []
          : this.#targets.cost(target, this.#argument(position, declarations)),
      );
      const sum = terms.filter((term) => term !== "0").join(" + ") || "0";
      const isServed = counts && between(this.#frame.count(), counts.min, counts.max).code;
      const keyword = arity.rest || (isContinuation && family.method.next) ? "let" : "const";
      const value = isServed ? `${isServed} ? ${sum} : Infinity` : sum;
      return `${keyword} ${this.#costOf(family)}: number = ${value};`;
    });
    // A `@next` method that needs no conversion has had the call already.
    const passed = this.#stage.entries
      .filter(({ family }) => isContinuation && family.method.next)
      .map(({ family }) => this.#costOf(family))
      .map((cost) => `if (${cost} === 0) ${cost} = Infinity;`);
    return [...declarations, ...sums, ...this.#restSums(), ...passed];
  }

  #restSums(): string[] {
    const { scope } = this.#context;
    const { rest } = this.#setting.arity;
    if (!rest) return [];
    const [list, index, item] = [
      this.#frame.argument(rest.named),
      scope.local("index"),
      scope.local("item"),
    ];
    const declarations = new Set<string>();
    const argument = this.#classified(item, item, declarations);
    const additions = this.#stage.entries.flatMap(({ family, targets }) => {
      const cost = this.#targets.cost(targets[rest.named] as TestedTarget, argument);
      return cost === "0" ? [] : `${this.#costOf(family)} += ${cost};`;
    });
    if (additions.length === 0) return [];
    const end = rest.tail > 0 ? `${list}.length - ${rest.tail}` : `${list}.length`;
    return block(`for (let ${index} = 0; ${index} < ${end}; ${index}++)`, [
      `const ${item} = ${list}[${index}];`,
      ...declarations,
      ...additions,
    ]);
  }

  #argument(position: number, declarations: Set<string>): Argument {
    const { length, rest } = this.#setting.arity;
    const name = this.#frame.argument(position);
    if (!rest || position < rest.named) return this.#classified(name, name, declarations);
    const fromEnd = length - position;
    return this.#classified(
      `${name}[${name}.length - ${fromEnd}]`,
      `last ${fromEnd}`,
      declarations,
    );
  }

  #classified(code: string, hint: string, declarations: Set<string>): Argument {
    const classNumber = (classifier: string): string => {
      const variable = this.#context.scope.local(`${hint}Class`);
      declarations.add(`const ${variable} = ${classifier}(${code});`);
      return variable;
    };
    return { code, classNumber };
  }

  #run({ family, targets, possibleTies }: StageEntry, least: string): string[] {
    const { scope } = this.#context;
    const { method } = family;
    // The methods after a `@next` one reuse its converted arguments, which only the search tracks.
    if (method.next) return [`return ${this.#search()};`];
    const mayTie = possibleTies.map(({ rival, unless }) =>
      and([
        atom(`${this.#costOf(rival)} === ${least}`),
        ...unless.map((other) => atom(`${this.#costOf(other)} !== ${least}`)),
      ]),
    );
    const count = (): string => this.#frame.count();
    const call = callOf(
      method,
      method.takesCount ? [count()] : [],
      this.#converted(method, targets),
      scope,
    );
    return [
      ...(possibleTies.length > 0 ? when(or(mayTie).code, [`return ${this.#search()};`]) : []),
      `return ${this.#holdingArguments(resultOf(method, call, this.#setting.form, count, scope), targets)};`,
    ];
  }

  #converted(method: Method, targets: readonly TestedTarget[]): Arguments {
    const { arity, isContinuation } = this.#setting;
    if (isContinuation)
      return this.#targets.handedOn(targetsOf(method, this.#context.plan.generic), this.#frame);
    const { rest } = arity;
    const codes = targets.map((target, position) => {
      if (position !== rest?.named)
        return this.#targets.converted(target, this.#argument(position, new Set()).code);
      const [list, item] = [this.#frame.argument(position), this.#context.scope.local("item")];
      const items = rest.tail > 0 ? `${list}.slice(0, ${-rest.tail})` : list;
      if (target.target.conversions.length === 0) return `...${items}`;
      return `...${items}.map((${item}) => ${this.#targets.converted(target, item)})`;
    });
    return { codes, hasSpread: rest !== undefined };
  }

  /** Wraps a method's call so that nested calls need not repeat its arguments' recursive tests. */
  #holdingArguments(result: string, targets: readonly TestedTarget[]): string {
    const named = targets.slice(0, this.#setting.arity.rest?.named);
    return named.reduce((inner, { coercions: [direct] }, position) => {
      const test = direct?.test ?? ALWAYS;
      if (!containsMemoized(test)) return inner;
      return this.#context.conditions.whileProved(
        test,
        this.#frame.argument(position),
        `() => ${inner}`,
      );
    }, result);
  }

  /** A call that hands the choice to the search through tables, which can rank any two candidates. */
  #search(): string {
    const { isContinuation, convention } = this.#setting;
    const given = isContinuation ? [this.#context.scope.local("given")] : [];
    const args = [...this.#frame.forward(), ...given];
    return withThis(this.#searchFunction(), args, convention.passesThis);
  }

  readonly #searchFunction = once((): string => {
    const { scope, plan, table } = this.#context;
    const { arity, convention, form, isContinuation } = this.#setting;
    const frame = new Frame(scope, convention, arity);
    const fields = [
      `generic: ${quote(plan.generic.name)}`,
      `tables: [${table()}()]`,
      `receiver: ${convention.passesThis ? "this" : "undefined"}`,
      `args: [${frame.spread().join(", ")}]`,
      `count: ${frame.count()}`,
    ];
    const call = `{ ${fields.join(", ")} }`;
    const outputs = isContinuation
      ? `${scope.support("runConverted")}(${call}, ${scope.local("given")})`
      : `${scope.support("runByTables")}(${call})`;
    const body = [`return ${outputs}${form === "bare" ? "[0]" : ""};`];
    return this.#function(`${this.#name}BySearch`, frame, body);
  });
}

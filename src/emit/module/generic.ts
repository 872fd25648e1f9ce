import type { Contract } from "../../dispatch/model/generic.js";
import type { Plan } from "../../dispatch/plan.js";
import { allowsLength, atLength } from "../../dispatch/sets/sequence.js";
import { EVERYTHING, hasKind } from "../../dispatch/sets/value-set.js";
import { capitalized } from "../../util/identifiers.js";
import { once } from "../../util/memo.js";
import type { Conditions } from "../conditions/conditions.js";
import type { GenericContext } from "../dispatchers/context.js";
import { DispatcherWriter } from "../dispatchers/dispatcher.js";
import { withMerges } from "../signatures/merges.js";
import {
  outputsOverloads,
  overloadLines,
  plainOverloads,
  type WrittenOverload,
} from "../signatures/overloads.js";
import { declareFailure } from "../tables/failure.js";
import { declareAddedKinds, declareTable } from "../tables/table.js";
import { block, docComment, quote, when } from "../text/code.js";
import type { Scope } from "../text/scope.js";

const PURE = "/* @__PURE__ */ ";

/** How an open generic recognizes a module that is loaded again, as under hot reloading. */
export interface ModuleIdentity {
  readonly packageName: string;
  /** The main generated file's path in its package, without the extension. */
  readonly path: string;
  /** True for a package with a name and no entry point, which nothing can install twice. */
  readonly isApplication: boolean;
}

interface ModuleContext {
  readonly scope: Scope;
  readonly conditions: Conditions;
  readonly identity: ModuleIdentity;
  readonly held: ReadonlySet<string>;
}

/** A generic's export and dispatchers. `local` is its name within the module. */
export function writeGeneric(
  plan: Plan,
  local: string,
  { scope, conditions, identity, held }: ModuleContext,
): string[] {
  const { name, contract } = plan.generic;
  const context: GenericContext = {
    plan,
    scope,
    conditions,
    failure: once(() => declareFailure(plan, local, scope)),
    table: once(() => declareTable(plan, scope, conditions)),
  };
  declareAddedKinds(plan, scope, conditions);
  const keyword = local === name ? "export " : "";
  const alias = local === name ? [] : [`export { ${local} as ${name} };`];
  const overloads = plainOverloads(plan, scope);

  // A function declaration can be called before its module has run, which a cycle may need.
  if (!plan.outputs && !contract?.isOpen) {
    const [opening, ...body] = new DispatcherWriter(context, local, false).write(plan.plain);
    const signatures =
      overloads.length > 0
        ? overloads
        : [{ documentation: [], signature: "(...args: never): never;" }];
    return [
      [
        ...overloadLines(signatures, `${keyword}function ${local}`),
        keyword + opening,
        ...body,
        ...alias,
      ].join("\n"),
    ];
  }

  const plain = scope.fresh(`dispatch${capitalized(name)}`);
  const outputs = plan.outputs && scope.fresh(`${plain}Outputs`);
  const merging = contract && withMerges(contract, overloads, scope);
  const members = [
    ...(merging ? [] : overloadLines(overloads, "")),
    ...overloadLines(outputsOverloads(plan, scope), "outputs"),
    ...(contract?.isOpen ? openMembers(contract, scope) : []),
  ];
  const value = contract?.isOpen
    ? openValue(context, identity, plain, outputs)
    : `${PURE}${scope.support("withName")}(${quote(name)}, ${plain}, { outputs: ${outputs} })`;
  const declare = (head: string): string[] =>
    block(`${head}:${merging ? ` ${merging} &` : ""}`, members, `} = ${value};`);
  const exported = [
    ...(held.has(name) && overloads.length > 0
      ? hoisted(plan, [keyword, local], overloads, declare, scope)
      : [...docComment(contract?.documentation ?? []), ...declare(`${keyword}const ${local}`)]),
    ...alias,
  ];
  const dispatchers = [
    new DispatcherWriter(context, plain, false).write(plan.plain),
    ...(plan.outputs && outputs
      ? [new DispatcherWriter(context, outputs, true).write(plan.outputs)]
      : []),
  ];
  // A closed generic is its dispatcher, renamed. esbuild's `keepNames` would undo that if the
  // dispatcher's declaration came later.
  const ordered = contract?.isOpen ? [exported, ...dispatchers] : [...dispatchers, exported];
  return ordered.map((lines) => lines.join("\n"));
}

/** Writes a generic with members as a hoisted function, which an import cycle can call early. */
function hoisted(
  { outputs, generic }: Plan,
  [keyword, local]: readonly [string, string],
  overloads: readonly WrittenOverload[],
  declare: (head: string) => string[],
  scope: Scope,
): string[] {
  const whole = scope.fresh(`${local}WithMembers`);
  const members = [
    ...(outputs ? ["outputs"] : []),
    ...(generic.contract?.isOpen ? ["add", "methods", "which"] : []),
  ];
  return [
    ...overloadLines(overloads, `${keyword}function ${local}`),
    ...block(`${keyword}function ${local}(this: unknown): any`, [
      `return (${whole} as ${scope.support("AnyFunction")}).apply(this, arguments as never);`,
    ]),
    ...block(
      `${keyword}declare namespace ${local}`,
      members.map((member) => `const ${member}: typeof ${whole}.${member};`),
    ),
    ...declare(`const ${whole}`),
    `${scope.support("copyMembers")}(${whole}, ${local});`,
  ];
}

function openMembers(contract: Contract, scope: Scope): string[] {
  const types = scope.local("Types");
  const members = contract.signatures.flatMap(({ result }) => result.erasedMembers);
  const result = [...new Set(members.map((text) => `(${scope.type(text)})`))];
  const parameters = [
    `types: ${types}`,
    `method: (...args: ${scope.support("ValuesOf")}<${types}>) => ${result.join(" | ")}`,
    "options?: { readonly priority?: number }",
  ];
  return [
    "/** Adds a method at once, and returns a function that removes it. */",
    `add<const ${types} extends readonly ${scope.support("RuntimeType")}[]>(${parameters.join(", ")}): () => void;`,
    "/** Lists the current methods. */",
    `methods(): ${scope.support("MethodSummary")}[];`,
    "/** The method that a call would run, if any. It runs no method and no conversion. */",
    `which(...args: unknown[]): ${scope.support("MethodSummary")} | undefined;`,
  ];
}

/**
 * An open generic's value. It is marked pure for bundlers, unless it registers methods with a
 * library's hub, the run-time state that all its modules share.
 */
function openValue(
  { plan, scope, table }: GenericContext,
  { packageName, path, isApplication }: ModuleIdentity,
  plain: string,
  outputs: string | undefined,
): string {
  const { name, extended, contract, methods, conversions } = plan.generic;
  const owners = [...methods, ...conversions].map((each) => each.package);
  const bringsMethods = owners.some(
    (owner) => owner !== contract?.package || owner === packageName,
  );
  const purity = extended && (bringsMethods || plan.generic.addedKinds?.length) ? "" : PURE;
  const fields = [
    `package: ${quote(packageName)}`,
    ...(extended ? [`module: ${quote(path)}`] : []),
    ...(extended && isApplication ? ["isApplication: true"] : []),
    `call: ${plain}`,
    ...(outputs ? [`outputs: ${outputs}`] : []),
    `table: ${table()}`,
  ];
  const member = `{ ${fields.join(", ")} }`;
  const joined = extended
    ? `${purity}${scope.support("joinHub")}(${quote(name)}, ${scope.value(extended)}, ${member})`
    : `${PURE}${scope.support("createHub")}(${quote(name)}, ${member})`;
  const hub = scope.local("hub");
  const call = forwardCall(plan, hub, scope);
  const generic = outputs
    ? `Object.assign(${call}, { outputs: function (this: unknown) { return ${hub}.outputs.apply(this, arguments as never); } })`
    : call;
  return `${purity}${scope.support("openGeneric")}(${quote(name)}, ${joined}, (${hub}) => ${generic})`;
}

/**
 * The function that callers hold. Where the generic takes numbers, those skip the hub's dispatcher,
 * which after `add` is too large for the engine to inline into a loop.
 */
function forwardCall({ methods }: Plan, hub: string, scope: Scope): string {
  const takesNumbers = (length: number): boolean =>
    methods.some(
      ({ parameters }) =>
        allowsLength(parameters, length) &&
        atLength(parameters, length).every(
          ({ type: { values } }) => values !== EVERYTHING && hasKind(values, "number"),
        ),
    );
  const names = takesNumbers(2) ? ["a", "b"] : takesNumbers(1) ? ["a"] : [];
  const args = names.map((name) => scope.local(name));
  const method = scope.local(args.length === 1 ? "onNumber" : "onNumbers");
  const read = `const ${method} = ${hub}.${args.length === 1 ? "onNumber" : "onNumbers"};`;
  const tests = [
    `${method} !== undefined`,
    ...args.map((each) => `typeof ${each} === "number"`),
    `arguments.length === ${args.length}`,
  ];
  const parameters = ["this: unknown", ...args.map((each) => `${each}: unknown`)];
  return block(`function (${parameters.join(", ")})`, [
    ...(args.length > 0
      ? [read, ...when(tests.join(" && "), [`return ${method}(${args.join(", ")});`])]
      : []),
    `return ${hub}.call.apply(this, arguments as never);`,
  ]).join("\n");
}

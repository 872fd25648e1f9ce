import type { ArgumentType } from "../../dispatch/model/argument-type.js";
import { calleeOf, type Conversion, type Method } from "../../dispatch/model/generic.js";
import type { Plan } from "../../dispatch/plan.js";
import { conversionsTo } from "../../dispatch/ranking/conversions/conversion-fit.js";
import { isRefusal } from "../../dispatch/ranking/conversions/nearness.js";
import { isAsSpecific } from "../../dispatch/ranking/specificity.js";
import { isSubset } from "../../dispatch/sets/difference.js";
import { entries, maxLength } from "../../dispatch/sets/sequence.js";
import { predicateFor } from "../../dispatch/tree/predicates/set-predicates.js";
import { uniqueBy } from "../../util/lists.js";
import { idOf } from "../../util/memo.js";
import type { Conditions } from "../conditions/conditions.js";
import { calleeCode } from "../text/callees.js";
import { block, type Field, quote, record } from "../text/code.js";
import type { Scope } from "../text/scope.js";
import { tagHints } from "./hints.js";
import { TableTypeWriter } from "./table-types.js";

/** Declares a function that gives a generic's methods as data, for `src/runtime/search/search.ts`. */
export function declareTable(
  { generic, methods }: Plan,
  scope: Scope,
  conditions: Conditions,
): string {
  const { contract, conversions } = generic;
  const taken = [
    ...methods.flatMap(({ parameters }) => entries(parameters)).map(({ type }) => type),
    ...conversions.map(({ from }) => from),
  ];
  const keyOf = ({ compiled, values }: ArgumentType): string => [compiled, values].map(idOf).join();
  const types = uniqueBy([...taken, ...conversions.map(({ to }) => to)], keyOf);
  const tested = new Set(taken.map(keyOf));
  const indexes = new Map(types.map((type, index) => [keyOf(type), index]));
  const nameOf = (type: ArgumentType): string => scope.local(`type${indexes.get(keyOf(type))}`);
  const listOf = (parameters: readonly { type: ArgumentType }[]): string =>
    `[${parameters.map(({ type }) => nameOf(type)).join(", ")}]`;

  const writer = new TableTypeWriter(types, scope, conditions);

  const functionFields = (target: Method | Conversion): Field[] => {
    const { reference, priority } = target;
    return [
      ["run", calleeCode(target, scope)],
      [
        "owner",
        reference.kind === "imported" &&
          reference.members.length > 0 &&
          scope.value({ ...reference, members: reference.members.slice(0, -1) }),
      ],
      ["priority", priority !== 0 && `${priority}`],
    ];
  };
  const describeMethod = (method: Method): string => {
    const { head, required, rest, tail } = method.parameters;
    const overload: Field = ["overload", method.overload > 0 && `${method.overload}`];
    return record([
      ["name", quote(method.name)],
      ["package", quote(method.package)],
      ...functionFields(method),
      method.mirror
        ? ["mirrors", record([["run", scope.value(calleeOf(method))], overload])]
        : overload,
      ["head", listOf(head)],
      ["required", required < head.length && `${required}`],
      ["rest", rest && nameOf(rest.type)],
      ["tail", tail.length > 0 && listOf(tail)],
      ["outputs", method.outputs && `[${method.outputs.min}, ${method.outputs.max}]`],
      ["takesCount", method.takesCount && "true"],
      ["next", method.next && quote(method.next.takesCount ? "count" : "arguments")],
    ]);
  };
  const offers = methods.flatMap((method) =>
    entries(method.parameters).map(({ type }) => ({
      type,
      fitting: conversionsTo(type, method, generic),
    })),
  );
  // Ranking and fitting differ where a parameter has optional properties or erased parts.
  const suppliedBy = (each: Conversion): string | false => {
    const isRankedAlike = offers.every(
      ({ type, fitting }) =>
        fitting.includes(each) === isAsSpecific(each.to.values, type.values) ||
        isSubset(each.from.values, type.values),
    );
    const supplied = offers.filter(({ fitting }) => fitting.includes(each));
    const numbers = new Set(supplied.map(({ type }) => indexes.get(keyOf(type))));
    return !isRankedAlike && `[${[...numbers].join(", ")}]`;
  };
  const describeConversion = (each: Conversion): string =>
    record([
      ...functionFields(each),
      ["from", nameOf(each.from)],
      ["to", nameOf(each.to)],
      ["refuses", isRefusal(each) && "true"],
      ["supplies", suppliedBy(each)],
    ]);

  const kinds = (contract?.isOpen ? (generic.addedKinds ?? []) : []).map(
    ({ map, key }) => `${scope.support("knownKind")}(${quote(map)}, ${quote(key)})`,
  );

  const name = scope.fresh(`${generic.name}Table`);
  const built = scope.fresh(`built ${generic.name}Table`);
  const tags = tagHints(generic);
  const table = record([
    ["methods", `[${methods.map(describeMethod).join(", ")}]`],
    ["conversions", `[${[...conversions.map(describeConversion), ...kinds].join(", ")}]`],
    [
      "longest",
      contract?.isOpen &&
        `${Math.max(...contract.signatures.map(({ parameters }) => maxLength(parameters)))}`,
    ],
    ["tags", tags.length > 0 && `[${tags.join(", ")}]`],
    ["ignoresThis", contract?.isOpen && !methods.some(({ thisType }) => thisType) && "true"],
  ]);
  scope.declare([
    // Unlike `let`, it can be read before this module has run, as it is in an import cycle.
    `var ${built}: ${scope.support("Table")} | undefined;`,
    ...block(`function ${name}(): ${scope.support("Table")}`, [
      `if (${built}) return ${built};`,
      ...types.map(
        (type) =>
          `const ${nameOf(type)}: ${scope.support("TableType")} = ${writer.write(type, tested.has(keyOf(type)))};`,
      ),
      `return (${built} = ${table});`,
    ]),
  ]);
  return name;
}

/**
 * Declares the statements that tell other packages' dispatchers of the kinds merged into their
 * unions.
 */
export function declareAddedKinds({ generic }: Plan, scope: Scope, conditions: Conditions): void {
  for (const { map, key, tested } of generic.addedKinds ?? []) {
    const test = conditions.predicate(predicateFor(tested, []), key);
    scope.helper("added kind", () => [
      `${scope.support("addKind")}(${quote(map)}, ${quote(key)}, ${test});`,
    ]);
  }
}

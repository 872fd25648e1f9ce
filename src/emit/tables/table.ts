import type { ArgumentType } from "../../dispatch/model/argument-type.js";
import type { Conversion, Method } from "../../dispatch/model/generic.js";
import type { Plan } from "../../dispatch/plan.js";
import { isAsSpecific } from "../../dispatch/ranking/specificity.js";
import { isSubset } from "../../dispatch/sets/difference.js";
import { outerSetsMeet } from "../../dispatch/sets/outer-form.js";
import { entries, itemsOf, minLength } from "../../dispatch/sets/sequence.js";
import {
  EVERYTHING,
  isObjectKind,
  type NominalClass,
  PRIMITIVES,
  type Shape,
} from "../../dispatch/sets/value-set.js";
import { fullPredicateFor } from "../../dispatch/tree/set-predicates.js";
import { uniqueBy } from "../../util/lists.js";
import type { Conditions } from "../conditions/conditions.js";
import { and, block, quote } from "../text/code.js";
import type { Scope } from "../text/scope.js";

/** Declares a function that gives a generic's methods as data, for `src/runtime/search.ts`. */
export function declareTable(
  { generic, methods }: Plan,
  scope: Scope,
  conditions: Conditions,
): string {
  const { conversions } = generic;
  const taken = [
    ...methods.flatMap(({ parameters }) => entries(parameters)).map(({ type }) => type),
    ...conversions.map(({ from }) => from),
  ];
  const types = uniqueBy(
    [...taken, ...conversions.map(({ to }) => to)],
    ({ compiled }) => compiled,
  );
  const tested = new Set(taken.map(({ compiled }) => compiled));
  const indexes = new Map(types.map(({ compiled }, index) => [compiled, index]));
  const nameOf = ({ compiled }: ArgumentType): string =>
    scope.local(`type${indexes.get(compiled)}`);
  const listOf = (parameters: readonly { type: ArgumentType }[]): string =>
    `[${parameters.map(({ type }) => nameOf(type)).join(", ")}]`;

  const classItem = (nominal: NominalClass | undefined): string => {
    if (!nominal) return quote("object");
    if (nominal.reference.kind === "hidden") return classItem(nominal.parent);
    const presence = conditions.presence(nominal.reference);
    const name = scope.value(nominal.reference);
    return presence.length > 0 ? `...(${and(presence).code} ? [${name}] : [])` : name;
  };
  const itemsFor = (shape: Shape): string[] => {
    if (shape.class) return [classItem(shape.class)];
    if (shape.kind === "array") return ["Array"];
    if (shape.kind !== "nonprimitive") return [quote(shape.kind)];
    return shape.properties ? [quote("object")] : [quote("object"), quote("function")];
  };

  const describeType = (type: ArgumentType, index: number): string => {
    const { shapes } = type.values;
    const isEverything = isSubset(EVERYTHING, type.values);
    const runtimeTypes = (some: readonly Shape[]): string =>
      `[${isEverything ? quote("any") : [...new Set(some.flatMap(itemsFor))].join(", ")}]`;
    const wider = types.flatMap(({ values }, other) =>
      other !== index && outerSetsMeet(type.values, values) && isAsSpecific(type.values, values)
        ? [other]
        : [],
    );
    const isWhole = (shape: Shape): boolean =>
      shape.kind === "boolean" ? isSubset(PRIMITIVES.boolean, type.values) : isUnrestricted(shape);
    return record([
      ["name", quote(type.display)],
      [
        "test",
        tested.has(type.compiled)
          ? conditions.predicate(fullPredicateFor(type.tested), type.display)
          : "() => false",
      ],
      ["bounds", runtimeTypes(shapes)],
      ["holds", runtimeTypes(shapes.filter(isWhole))],
      [
        "isStructural",
        shapes.some((each) => isObjectKind(each.kind) && (each.properties ?? each.guards)) &&
          "true",
      ],
      ["within", `[${[index, ...wider].join(", ")}]`],
    ]);
  };

  const functionFields = ({ reference, priority }: Method | Conversion): Field[] => [
    ["run", scope.value(reference)],
    [
      "owner",
      reference.kind === "imported" &&
        reference.members.length > 0 &&
        scope.value({ ...reference, members: reference.members.slice(0, -1) }),
    ],
    ["priority", priority !== 0 && `${priority}`],
  ];
  const describeMethod = (method: Method): string => {
    const { head, required, rest, tail } = method.parameters;
    return record([
      ["name", quote(method.name)],
      ["package", quote(method.package)],
      ...functionFields(method),
      ["overload", method.overload > 0 && `${method.overload}`],
      ["head", listOf(head)],
      ["required", required < head.length && `${required}`],
      ["rest", rest && nameOf(rest.type)],
      ["tail", tail.length > 0 && listOf(tail)],
      ["outputs", method.outputs && `[${method.outputs.min}, ${method.outputs.max}]`],
      ["takesCount", method.takesCount && "true"],
      ["next", method.next && quote(method.next.takesCount ? "count" : "arguments")],
    ]);
  };
  const describeConversion = (each: Conversion): string =>
    record([...functionFields(each), ["from", nameOf(each.from)], ["to", nameOf(each.to)]]);

  const name = scope.fresh(`${generic.name}Table`);
  const built = scope.fresh(`built ${generic.name}Table`);
  const table = record([
    ["methods", `[${methods.map(describeMethod).join(", ")}]`],
    ["conversions", `[${conversions.map(describeConversion).join(", ")}]`],
  ]);
  scope.declare([
    // Unlike `let`, it can be read before this module has run, as it is in an import cycle.
    `var ${built}: ${scope.support("Table")} | undefined;`,
    ...block(`function ${name}(): ${scope.support("Table")}`, [
      `if (${built}) return ${built};`,
      ...types.map(
        (type, index) =>
          `const ${nameOf(type)}: ${scope.support("TableType")} = ${describeType(type, index)};`,
      ),
      `return (${built} = ${table});`,
    ]),
  ]);
  return name;
}

type Field = readonly [key: string, value: string | false | undefined];

function record(fields: readonly Field[]): string {
  return `{ ${fields.flatMap(([key, value]) => (value ? `${key}: ${value}` : [])).join(", ")} }`;
}

/** Whether a shape is all of its class or `typeof` name. */
function isUnrestricted(shape: Shape): boolean {
  if (shape.guards ?? shape.properties ?? shape.index) return false;
  if (shape.literal) return shape.kind === "null" || shape.kind === "undefined";
  const items = itemsOf(shape);
  return (
    shape.class !== undefined ||
    (minLength(items) === 0 && items.head.length === 0 && items.rest === EVERYTHING)
  );
}

import type { ArgumentType } from "../../dispatch/model/argument-type.js";
import type { Generic } from "../../dispatch/model/generic.js";
import { entries } from "../../dispatch/sets/sequence.js";
import {
  EVERYTHING,
  type Literal,
  mayNotExist,
  requiredProperties,
  type Shape,
  tagsOf,
} from "../../dispatch/sets/value-set.js";
import { groupBy } from "../../util/lists.js";
import { quote, record } from "../text/code.js";
import type { Scope } from "../text/scope.js";

/* What a `NoMethodError` is told about a generic's types, as the runtime's `TypeHint`. */

/** Hints only shape a message, so a long union need not list every member. */
const MAX_HINTS = 8;

/** How to recognize a type's values; nothing where its name says it all. */
export function hintsFor(
  { display, values, tested }: ArgumentType,
  scope: Scope,
  importsClasses = true,
): string[] {
  // With the class itself, the error can spot a namesake.
  const classes = new Map(
    tested.shapes.flatMap(({ class: nominal }) =>
      nominal?.reference.kind === "imported" &&
      !nominal.isStatic &&
      (importsClasses || scope.hasValue(nominal.reference))
        ? [[nominal, scope.value(nominal.reference)]]
        : [],
    ),
  );
  const hintOf = (shape: Shape): string => {
    const outer = (shape.class && classes.get(shape.class)) ?? outerHint(shape);
    const isGuarded = shape.guards?.some(({ form }) => form === "call") && tested !== values;
    const members = requiredProperties(shape)
      .filter(({ key }) => key.reference?.kind !== "hidden" && !mayNotExist(key))
      .map(({ key }) => key)
      .concat(shape.quorums?.flatMap(({ keys }) => keys) ?? []);
    if (isGuarded || members.length === 0 || tagsOf(shape).length > 0) return outer;
    const keys = members.map(({ text, reference }) => (reference ? scope.value(reference) : text));
    return record([
      ["members", `[${keys.join(", ")}]`],
      ["of", outer !== quote("object") && outer],
    ]);
  };
  const isImported = (shape: Shape): boolean => !!shape.class && classes.has(shape.class);
  const others = values.shapes.filter((shape) => !isImported(shape));
  const hints = [
    ...new Set(values.shapes.filter(isImported).map(hintOf)),
    ...(values === EVERYTHING
      ? [quote("unknown")]
      : [...new Set(others.map(hintOf))].slice(0, MAX_HINTS)),
  ];
  const isEvident = display === "any" || (hints.length === 1 && hints[0] === quote(display));
  return isEvident ? [] : hints;
}

function outerHint(shape: Shape): string {
  const { kind, literal, guards } = shape;
  const nominal = guards?.findLast(({ form }) => form === "instanceof") ?? shape.class;
  if (nominal) return quote(shape.class?.isStatic ? "function" : nominal.name);
  if (literal && !literal.reference && (kind === "string" || kind === "number"))
    return `[${literal.text}]`;
  const [tag] = plainTags(shape);
  if (tag) return `[${tag.key}, ${tag.value}]`;
  return quote(kind === "array" ? "Array" : kind === "nonprimitive" ? "object" : kind);
}

/** Each tag that a generic's types mention, with all its values. No other value may be shown. */
export function tagHints({ methods, conversions, contract }: Generic): string[] {
  const types = [...methods, ...(contract?.signatures ?? [])]
    .flatMap(({ parameters }) => entries(parameters).map(({ type }) => type))
    .concat(conversions.map(({ from }) => from));
  const shapes = new Set(types.flatMap(({ values }) => values.shapes));
  return [...groupBy([...shapes].flatMap(plainTags), ({ key }) => key)]
    .map(
      ([key, tags]) =>
        `[${[key, ...[...new Set(tags.map(({ value }) => value))].sort()].join(", ")}]`,
    )
    .sort();
}

/** The tags whose keys and values JSON can spell. */
function plainTags(shape: Shape): { key: string; value: string }[] {
  return tagsOf(shape).flatMap(({ key, values }) =>
    values.shapes
      .filter(({ kind, literal }) => !key.reference && !literal?.reference && kind !== "bigint")
      .map(({ literal }) => ({ key: key.text, value: (literal as Literal).text })),
  );
}

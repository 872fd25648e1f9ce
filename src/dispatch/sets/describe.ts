import { keyText, literalText } from "./example.js";
import { itemsOf } from "./sequence.js";
import {
  EVERYTHING,
  hasInsides,
  hasKind,
  type NominalClass,
  type Shape,
  type ValueSet,
} from "./value-set.js";

const MAX_DEPTH = 3;
const MOST_NAMED = 7;

/** A set as a TypeScript type, for messages. */
export function describeSet(set: ValueSet, depth = 0): string {
  if (EVERYTHING.shapes.every((shape) => set.shapes.includes(shape))) return "unknown";
  const shapes = set.shapes.filter(({ kind }) => kind !== "absent");
  const texts = new Set(shapes.map((shape) => describeShape(shape, depth)));
  if (texts.has("true") && texts.has("false")) {
    texts.delete("true");
    texts.delete("false");
    texts.add("boolean");
  }
  return [...texts].join(" | ") || "never";
}

/** A few words that stand for a set in the name of a generated function. */
export function nameOf(set: ValueSet, depth = 0): string | undefined {
  if (set.label !== undefined || depth > MAX_DEPTH) return set.label;
  const names = set.shapes
    .filter(({ kind }) => kind !== "absent" && kind !== "undefined")
    .map((shape) => {
      const inner = shape.items?.rest ?? shape.index;
      const own = shape.label ?? shape.class?.name;
      if (own !== undefined || !hasInsides(shape))
        return own ?? shape.kind.replace("nonprimitive", "object");
      if (inner) return `${nameOf(inner, depth + 1) ?? ""} ${shape.items ? "array" : "record"}`;
      return shape.items
        ? "tuple"
        : `object with ${keyText([...(shape.properties?.keys() ?? [])][0] ?? "")}`;
    });
  const distinct = [...new Set(names)];
  const listed = distinct.length > MOST_NAMED ? [...distinct.slice(0, 2), "others"] : distinct;
  return listed.join(listed.length > 2 ? " " : " or ") || undefined;
}

function describeShape(shape: Shape, depth: number): string {
  if (shape.literal) return shape.label ?? literalText(shape.literal);
  if (shape.label) return shape.label;
  if (depth > MAX_DEPTH) return "...";
  const inner = (set: ValueSet): string => describeSet(set, depth + 1);
  const fields = [...(shape.properties ?? [])].map(
    ([key, { values }]) =>
      `${keyText(key)}${hasKind(values, "absent") ? "?" : ""}: ${inner(values)}`,
  );
  const parts = [
    shape.class ? describeClass(shape.class) : describeKind(shape, inner),
    fields.length > 0 ? `{ ${fields.join("; ")} }` : undefined,
  ];
  return parts.filter((part) => part !== undefined).join(" & ") || "object";
}

function describeClass({ name, isStatic }: NominalClass): string {
  return isStatic ? `typeof ${name}` : name;
}

function describeKind(shape: Shape, inner: (set: ValueSet) => string): string | undefined {
  switch (shape.kind) {
    case "array": {
      const { head, required, rest, tail } = itemsOf(shape);
      const list = rest && `${inner(rest).replace(/^.* [|&] .*$/, "($&)")}[]`;
      if (list && head.length + tail.length === 0) return list;
      const fixed = head.map((set, index) => `${inner(set)}${index < required ? "" : "?"}`);
      return `[${[...fixed, ...(list ? [`...${list}`] : []), ...tail.map(inner)].join(", ")}]`;
    }
    case "function":
      return "Function";
    case "object":
    case "nonprimitive":
      return shape.index && `Record<string, ${inner(shape.index)}>`;
    default:
      return shape.kind;
  }
}

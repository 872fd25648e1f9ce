import { atLength, itemsOf, minLength } from "./sequence.js";
import { hasInsides, hasKind, type Literal, type Shape, type ValueSet } from "./value-set.js";

/** A value as a JavaScript expression. Lazy, since most searches only ask whether one exists. */
export type Example = (depth?: number) => string;

const MAX_DEPTH = 5;
const MISSING = "";

/** Any value of a set that is not empty. */
export function anyExample(set: ValueSet): Example {
  return (depth) => {
    // A shape with no parts ends the example of a recursive type.
    const shape = set.shapes.find((each) => !hasInsides(each)) ?? set.shapes[0];
    return !shape || hasKind(set, "absent") ? MISSING : exampleOf(shape)(depth);
  };
}

interface ExampleParts {
  /** Literals that the value must not be. */
  readonly avoided?: readonly Shape[];
  readonly properties?: ReadonlyMap<string, Example>;
  readonly items?: readonly Example[];
}

export function exampleOf(shape: Shape, parts: ExampleParts = {}): Example {
  return (depth = 0) => {
    if (shape.kind === "absent") return MISSING;
    if (depth > MAX_DEPTH) return "...";
    const properties = propertiesText(shape, parts, depth + 1);
    const base = baseText(shape, parts, depth + 1);
    const value =
      base && properties ? `Object.assign(${base}, ${properties})` : (base ?? properties ?? "{}");
    const called = shape.guards?.filter(({ form }) => form === "call");
    const guards = called?.map((guard) => guard.name).join(", ");
    return guards ? `${value} /* passing ${guards} */` : value;
  };
}

function baseText(shape: Shape, parts: ExampleParts, depth: number): string | undefined {
  if (shape.literal) return literalText(shape.literal);
  const tested = shape.guards?.findLast(({ form }) => form === "instanceof");
  if (tested) return `new ${tested.name}()`;
  if (shape.class) return shape.class.isStatic ? shape.class.name : `new ${shape.class.name}()`;
  const fresh = (spell: (attempt: number) => string): string => {
    const taken = new Set(parts.avoided?.map((other) => other.literal?.text));
    let attempt = 0;
    while (taken.has(spell(attempt))) attempt++;
    return spell(attempt);
  };
  switch (shape.kind) {
    case "number":
      return fresh((attempt) => `${attempt + 1}`);
    case "bigint":
      return fresh((attempt) => `${attempt + 1}n`);
    case "string":
      return fresh((attempt) => `"text${attempt || ""}"`);
    case "symbol":
      return "Symbol()";
    case "function":
      return "() => {}";
    case "array": {
      const sequence = itemsOf(shape);
      const items = parts.items ?? atLength(sequence, minLength(sequence)).map(anyExample);
      return `[${items.map((item) => item(depth)).join(", ")}]`;
    }
    default:
      return undefined;
  }
}

function propertiesText(shape: Shape, parts: ExampleParts, depth: number): string | undefined {
  const examples = new Map<string, Example>();
  for (const [key, { values }] of shape.properties ?? []) examples.set(key, anyExample(values));
  for (const [key, example] of parts.properties ?? []) examples.set(key, example);
  const fields = [...examples].flatMap(([key, example]) => {
    const value = example(depth);
    return value === MISSING ? [] : [`${keyText(key)}: ${value}`];
  });
  return fields.length > 0 ? `{ ${fields.join(", ")} }` : undefined;
}

/** The text of a literal with a reference ends in `#` and a number that keeps it unique. */
export function literalText({ text, reference }: Literal): string {
  return reference ? withoutSerial(text) : text;
}

export function keyText(key: string): string {
  if (!key.startsWith('"')) return `[${withoutSerial(key)}]`;
  return /^"[A-Za-z_$][\w$]*"$/.test(key) ? key.slice(1, -1) : key;
}

function withoutSerial(text: string): string {
  return text.replace(/#\d+$/, "");
}

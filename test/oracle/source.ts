import {
  type Atom,
  type Class,
  type Conversion,
  type Generic,
  lineage,
  type List,
  type Method,
  range,
  type Type,
} from "./model.js";

/** One more than any finite bound that is drawn for `@outputs`. */
export const MOST_OUTPUTS = 5;

export function typeText(type: Type): string {
  return type.map(atomText).join(" | ");
}

const grouped = (type: Type) => (type.length > 1 ? `(${typeText(type)})` : typeText(type));

export function atomText(atom: Atom): string {
  switch (atom.is) {
    case "unknown":
      return "unknown";
    case "typeof":
      return atom.name === "function" ? "(() => void)" : atom.name;
    case "literal":
      return JSON.stringify(atom.value);
    case "class":
      return `C${atom.index}`;
    case "guard":
      return atom.name;
    case "object":
      return `{ ${atom.properties.map((p) => `${p.key}${p.optional ? "?" : ""}: ${typeText(p.type)}`).join("; ")} }`;
    case "list": {
      const head = atom.head.map((type, at) => grouped(type) + (at < atom.required ? "" : "?"));
      const rest = atom.rest ? [`${grouped(atom.rest)}[]`] : [];
      if (head.length === 0 && atom.rest) return rest[0];
      return `[${[...head, ...rest.map((text) => `...${text}`)].join(", ")}]`;
    }
  }
}

function parameters({ head, required, rest }: List, defaults = false) {
  return [
    ...head.map((type, at) => {
      if (at < required) return `p${at}: ${typeText(type)}`;
      return defaults ? `p${at}: ${typeText(type)} = absent` : `p${at}?: ${typeText(type)}`;
    }),
    ...(rest ? [`...rest: ${grouped(rest)}[]`] : []),
  ];
}

export function resultsOf({ name, outputs, written }: Method) {
  if (outputs) return range(MOST_OUTPUTS).map((index) => `${name}.${index}`);
  return [written?.symmetric === "adapted" ? `${name} adapted` : name];
}

function methodText(generic: string, method: Method) {
  const { name, priority, outputs, next, head, rest } = method;
  const upTo = outputs?.max === outputs?.min ? "" : `..${outputs?.max}`.replace("Infinity", "");
  const tags = [
    `@method ${generic}`,
    priority !== 0 && `@priority ${priority}`,
    outputs && `@outputs ${outputs.min}${upTo}`,
    next && "@next",
    method.symmetric && `@symmetric${method.symmetric === "adapted" ? " adapted" : ""}`,
  ].filter(Boolean);
  const nargout = outputs && method.nargout;
  const all = [
    ...(next ? ["next: () => unknown"] : []),
    ...(nargout ? ["nargout: number"] : []),
    ...parameters(method, method.defaults),
  ];
  const args = [...head.map((_, at) => `p${at}`), ...(rest ? ["...rest"] : [])];
  const result = JSON.stringify(outputs ? resultsOf(method) : name);
  const body = `ran("${name}", [${args.join(", ")}]${nargout ? ", nargout" : ""});${next ? " next();" : ""} return ${result};`;
  return `/** ${tags.join(" ")} */ export function ${name}(${all.join(", ")}): ${result} { ${body} }`;
}

function conversionText(generic: string, { name, from, to, priority }: Conversion) {
  const tags = `@conversion ${generic}${priority === 0 ? "" : ` @priority ${priority}`}`;
  return `/** ${tags} */ export function ${name}(value: ${typeText(from)}): ${typeText(to)} { return converted("${name}", value); }`;
}

/** One line each. */
export function declarations({ name, methods, conversions, open }: Generic): string[] {
  const contract = (list: List) =>
    `/** @generic ${name} @open */ export type ${name}Contract = (${parameters(list).join(", ")}) => unknown;`;
  return [
    ...methods.map((method) => methodText(name, method)),
    ...conversions.map((conversion) => conversionText(name, conversion)),
    ...(open ? [contract(open.contract)] : []),
  ];
}

export function header(classes: Class[]) {
  const names = classes.map((_, index) => `C${index}`).join(", ");
  return `import { ${names}, type HasU, type HasV, type Marked, absent, adapted, converted, ran } from "./world.js";`;
}

/** The members that TypeScript sees in a class. */
export function membersOf(classes: Class[], index: number) {
  return lineage(classes, index).flatMap((at) => {
    const { parent, isDistinct, trait } = classes[at];
    const own = isDistinct ? [`c${at}`] : parent === undefined ? ["root"] : [];
    return trait ? [...own, trait] : own;
  });
}

export function classesText(classes: Class[]) {
  return classes
    .map(({ parent }, index) => {
      const inherited = parent === undefined ? [] : membersOf(classes, parent);
      const fields = membersOf(classes, index)
        .filter((member) => !inherited.includes(member))
        .map((member) => (member === "kind" ? `kind: "a" = "a";` : `${member}: number = 7;`));
      const base = parent === undefined ? "" : ` extends C${parent}`;
      return `export class C${index}${base} { ${fields.join(" ")} }`;
    })
    .join("\n");
}

/** The guards throw on what their parameter does not allow. */
export const worldText = (classes: Class[]) => `${classesText(classes)}
export type HasU = string & { readonly hasU: true };
export type HasV = string & { readonly hasV: true };
export type Marked = C0 & { readonly marked: true };
export const marks: WeakSet<object> = new WeakSet();
/** @guard */
export function hasU(x: string): x is HasU { return allowed(typeof x === "string") && x.includes("u"); }
/** @guard */
export function hasV(x: string): x is HasV { return allowed(typeof x === "string") && x.includes("v"); }
/** @guard */
export function isMarked(x: C0): x is Marked { return allowed(x instanceof C0) && marks.has(x); }
function allowed(isAllowed: boolean): true {
  if (!isAllowed) throw new Error("A guard got a value that it does not take.");
  return true;
}

export const absent = undefined as never;
export const log: { name: string; args: unknown[]; nargout?: number | undefined }[] = [];
export const conversionResults: Map<string, unknown> = new Map();
export function ran(name: string, args: unknown[], nargout?: number): void { log.push({ name, args, nargout }); }
export function adapted<T extends string>(result: T): \`\${T} adapted\` { return \`\${result} adapted\`; }
export function converted(name: string, value: unknown): never {
  ran(name, [value]);
  return conversionResults.get(name) as never;
}
`;

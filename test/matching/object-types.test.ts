import { expect, test } from "vitest";
import { project } from "../support/project.js";
import { expectCalls, methods } from "./support.js";

const OPTIONS = { lib: ["es2022", "dom"], noUnusedLocals: false };
const app = (source: string) => project({ "src/m.ts": source }, OPTIONS);
const IMPORTS = `import * as g from "./dispatch.gen.js"; import * as m from "./m.js";`;

test("a type over a class is the class, and each member that it adds or narrows", async () => {
  const source = `
    export class Order { paidAt: Date | null = null; }
    export interface Paid extends Order { paidAt: Date }
    export class Cell<T> { constructor(public value: T) {} }
    export interface Count extends Cell<number> {}
    export interface Saved extends CustomEvent { detail: { id: number } }
    export class Failure {
      code = "";
      static [Symbol.hasInstance](x: unknown) { return x === "failed" || (x instanceof Object && "code" in x); }
    }
    export interface Retried extends Failure { tries: number }
    export class Walker { walk() {} }
    export class Swimmer { swim() {} }
    ${methods("order", { paid: "Paid", open: "Order" })}
    ${methods("cell", { count: "Count", any: "Cell<unknown>" })}
    ${methods("event", { saved: "Saved", any: "Event" })}
    ${methods("failure", { late: 'Failure & { code: "late" }', any: "Failure", other: "unknown" })}
    ${methods("retry", { retried: "Retried", any: "Failure" })}
    ${methods("moves", { both: "Walker & Swimmer", other: "unknown" })}`;
  await expectCalls(app(source), IMPORTS, {
    "g.order(new m.Order())": "open",
    "g.order(Object.assign(new m.Order(), { paidAt: new Date() }))": "paid",
    "g.cell(new m.Cell(1))": "count",
    'g.cell(new m.Cell("1"))': "any",
    'g.event(new CustomEvent("a", { detail: { id: 1 } }))': "saved",
    'g.event(new CustomEvent("a"))': "any",
    'g.failure({ code: "late" })': "late",
    'g.failure({ code: "gone" })': "any",
    'g.failure("failed")': "any",
    'g.retry({ code: "", tries: 1 })': "retried",
    'g.retry({ code: "" })': "any",
    'g.retry("failed" as never)': "any",
    "g.moves(new m.Walker())": "other",
    "g.moves(Object.assign(new m.Walker(), { swim() {} }))": "both",
  });
});

test("Promise, Map and Set take an object with all their members", async () => {
  const source = `
    export const copy = <T extends object>(real: T): T => {
      const made: Record<PropertyKey, unknown> = {};
      for (const key of Reflect.ownKeys(Object.getPrototypeOf(real)))
        if (key !== "constructor") made[key] = real[key as keyof T];
      return made as T;
    };
    export interface Query extends Promise<unknown> {}
    export class Query { readonly sql = 1; }
    export const query = () => Object.assign(new Query(), copy(Promise.resolve()));
    export interface Job { id: number; then(): void; catch(): void; finally(): void }
    export interface Lazy extends Promise<unknown> { lazy: number }
    ${methods("kind", { promise: "Promise<unknown>", map: "Map<unknown, unknown>", set: "Set<unknown>", date: "Date", other: "unknown" })}
    ${methods("own", { promise: "Promise<unknown>", query: "Query", job: "Job", lazy: "Lazy" })}
    ${methods("pair", { promise: "(_a: Promise<unknown>, _b: number)", query: "(_a: Query, _b: string)" })}
    ${methods("held", { promise: "{ it: Promise<unknown> }", other: "unknown" })}`;
  await expectCalls(app(source), IMPORTS, {
    "g.kind(m.copy(Promise.resolve()))": "promise",
    "g.kind(m.copy(new Map()))": "map",
    "g.kind(m.copy(new Set()))": "set",
    "g.kind({ then() {} })": "other",
    "g.kind(new URLSearchParams())": "other",
    "g.kind(new WeakMap())": "other",
    "g.kind(null)": "other",
    'g.kind(new Proxy({}, { get() { throw new Error("strict"); } }))': "other",
    "g.own(m.query())": "query",
    "g.own({ id: 1, then() {}, catch() {}, finally() {} })": "job",
    "g.own(Object.assign(m.copy(Promise.resolve()), { lazy: 1 }))": "lazy",
    "g.own(m.copy(Promise.resolve()))": "promise",
    "g.pair(m.query(), 1)": "promise",
    'g.pair(m.query(), "")': "query",
    "g.held({ it: m.query() })": "promise",
  });
});

test("a well-typed value that no other method claims is not turned away", async () => {
  const source = `
    export enum Access { Read = 1, Write = 2 }
    export enum Colour { Red = 8, Blue = 16 }
    export const both: Access = Access.Read | Access.Write;
    export class Late extends Error { declare status?: number; }
    export class Big { n = 1; }
    export interface Folder { access: Access; inside: Folder[] }
    /** @method walk @next @priority 1 */ export const around = (next: () => string, _: unknown) => next();
    ${methods("walk", { folder: "Folder" })}
    /** @conversion converted */ export const toBig = (_: number) => new Big();
    ${methods("alone", { access: "Access" })}
    ${methods("field", { entry: "{ name: string; access: Access }", text: "string" })}
    ${methods("items", { access: "[Access, ...Access[]]", text: "[string]" })}
    ${methods("claimed", { access: "Access", none: "0", read: "Access.Read" })}
    ${methods("beside", { access: "Access", other: "unknown" })}
    ${methods("two", { access: "Access", colour: "Colour" })}
    ${methods("pair", { access: "(_a: Access, _b: string)", number: '(_a: number, _b: "x")', both: '(_a: Access, _b: "x")' })}
    ${methods("part", { read: "Access.Read" })}
    ${methods("converted", { access: "Access", big: "Big" })}
    ${methods("status", { carried: "{ status?: number }", call: "(_: () => void)" })}
    ${methods("print", { printable: "{ toString(): string }", nothing: "null" })}
    ${methods("later", { thenable: "<T>(_: PromiseLike<T>)", other: "unknown" })}`;
  await expectCalls(app(source), IMPORTS, {
    "g.alone(m.both)": "access",
    'g.alone("1" as never)': "NoMethodError",
    'g.field({ name: "", access: m.both })': "entry",
    "g.field(null as never)": "NoMethodError",
    "g.walk({ access: 1, inside: [{ access: m.both, inside: [] }] })": "folder",
    'g.walk({ access: 1, inside: [{ access: "1", inside: [] }] })': "NoMethodError",
    "g.items([m.both])": "access",
    "g.claimed(m.both)": "access",
    "g.claimed(0)": "none",
    "g.claimed(1)": "read",
    "g.beside(m.both)": "other",
    "g.two(m.both)": "AmbiguousMethodError",
    'g.pair(m.both, "x")': "number",
    'g.pair(m.both, "y")': "access",
    "g.part(m.both as never)": "NoMethodError",
    "g.converted(m.both)": "big",
    "g.status(new m.Late())": "carried",
    "g.status(() => {})": "call",
    "g.print(true)": "printable",
    'g.later(new Proxy({}, { get: (_, key) => (key === "then" ? () => {} : undefined) }))':
      "thenable",
    'g.later(new Proxy({}, { get() { throw new Error("strict"); } }))': "other",
  });
});

test("a type parameter stands for its constraint inside a mapped type", async () => {
  const source = `
    export class Point { x = 1; }
    ${methods("any", { numbers: "<K extends string>(_: Record<K, number>)", other: "unknown" })}
    ${methods("spelt", { numbers: "<K extends PropertyKey, V extends number>(_: { [P in K]: V })", other: "unknown" })}
    ${methods("few", { numbers: '<K extends "x" | "y">(_: Record<K, number>)', other: "unknown" })}
    ${methods("list", { numbers: "<T extends number[]>(_: Readonly<T>)", other: "unknown" })}
    ${methods("picked", { part: "<T, K extends keyof T>(_: Pick<T, K>)", text: "null" })}`;
  await expectCalls(app(source), IMPORTS, {
    "g.any({ a: 1 })": "numbers",
    'g.any({ a: "1" })': "other",
    "g.spelt({ a: 1 })": "numbers",
    'g.spelt({ a: "1" })': "other",
    "g.few({ x: 1 })": "numbers",
    "g.few({ x: 1, y: 2 })": "numbers",
    "g.few({ z: 1 })": "other",
    "g.list([1])": "numbers",
    'g.list(["1"])': "other",
    "g.picked(new m.Point())": "part",
  });
});

test("a guard stands in for its type, however that is spelt", async () => {
  const source = `
    export class Box<T> { constructor(readonly value: T) {} }
    export type Named = { name: string };
    /** @guard */ export const isNamed = (x: Box<unknown>): x is Box<{ name: string }> => x.value instanceof Object;
    export interface Plain<P> { (props: P): string }
    export type Short<P> = Plain<P>;
    /** @guard */ export const isPlain = <P>(x: unknown): x is Plain<P> => x instanceof Object && "render" in x;
    export interface Token<T> { key: string; _type: T; sample?: T }
    /** @guard */ export const isToken = (x: unknown): x is Token<any> => x instanceof Object && "key" in x;
    export class Bag<T> { items: T[] = []; }
    /** @guard */ export const hasLists = <T>(x: unknown): x is Bag<T[]> => x === "lists";
    ${methods("box", { named: "Box<{ name: string }>", any: "Box<unknown>" })}
    ${methods("alias", { named: "Box<Named>", any: "Box<unknown>" })}
    ${methods("view", { plain: "Short<{ size: number }>", text: "string" })}
    ${methods("token", { number: "Token<number>", other: "unknown" })}
    ${methods("bag", { numbers: "Bag<number>" })}
    ${methods("bags", { lists: "Bag<number[]>" })}`;
  await expectCalls(app(source), IMPORTS, {
    'g.box(new m.Box({ name: "" }))': "named",
    "g.box(new m.Box(1))": "any",
    "g.alias(new m.Box(1))": "any",
    "g.view({ render() {} } as unknown as m.Plain<unknown>)": "plain",
    'g.token({ key: "" })': "number",
    'g.token({ key: "", sample: "text" })': "other",
    "g.bag(new m.Bag<number>())": "numbers",
    'g.bags("lists" as never)': "lists",
  });
});

test("a NoMethodError names known tags and missing members, and no other value", async () => {
  const source = `
    export interface Text { type: "text" }
    export interface Formula { type: "formula" }
    export interface Html { format: "html" }
    export interface Latex { format: "latex" }
    export interface Token<T> { key: string; _type: T }
    export interface Coded extends Error { code: string }
    /** @generic @open */ export type Open = (node: unknown) => string;
    ${methods("render", { a: "(_a: Text, _b: Html | Latex)", b: "(_a: Formula, _b: Html)" })}
    ${methods("key", { token: "<T>(_: Token<T>)", sized: "{ size: number }", coded: "Coded" })}
    ${methods("repeat", { token: "(_a: { key: string }, _b: number)" })}
    ${methods("open", { a: "Text", b: "{ key: string; id: number }" })}
    ${methods("half", { a: "(_a: Text, _b: 1)" })}`;
  const starts = (text: string) =>
    expect.toSatisfy((message: string) =>
      message.startsWith(`No method matches ${text} The closest`),
    );
  const cure = "If its values really come that way, give the type a @guard.";
  await expectCalls(
    app(source),
    IMPORTS,
    {
      'g.render({ type: "formula" }, { format: "latex" } as never)': starts(
        'render({ type: "formula" }, { format: "latex" }).',
      ),
      'g.render({ type: "secret" } as never, { format: "html" })': starts(
        'render(object, { format: "html" }).',
      ),
      'g.render({} as never, { format: "html" })': starts(
        'render(object, { format: "html" }). Argument 1 lacks the member type of Formula.',
      ),
      'g.key({ key: "secret" } as never)': starts(
        `key(object). Argument 1 lacks the member _type of Token<T>. ${cure}`,
      ),
      "g.key(new Error() as never)": starts(
        `key(Error). Argument 1 lacks the member code of Coded. ${cure}`,
      ),
      'g.repeat({ key: "" }, "" as never)': starts("repeat(object, string)."),
      '(g.open.add(["string"], String), g.open({ key: "" }))': starts(
        `open(object). Argument 1 lacks the member id of { key: string; id: number; }. ${cure}`,
      ),
      '((): unknown => { try { return g.half({ type: "text" }, 2 as never); } catch (e) { return (e as { types: unknown }).types; } })()':
        ['{ type: "text" }', "number"],
    },
    { field: "message" },
  );
});

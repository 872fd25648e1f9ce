import { expect, test } from "vitest";
import { project, succeeds } from "../support/project.js";

const NODE_TYPES = { types: ["node"] };

/** A project with one file of methods and one of calls, which are printed as JSON. */
async function results(packages: string[], methods: string, main: string, options = {}) {
  const app = project({ "src/methods.ts": methods, "src/main.ts": main }, options).link(
    ...packages,
  );
  const printed = await app.run();
  await succeeds(app.tsc("5.9", "--noEmit"));
  return { printed: JSON.parse(printed), text: app.read() };
}

test("three.js's class hierarchy", async () => {
  const { printed, text } = await results(
    ["three", "@types/three"],
    `import type * as THREE from "three";
     import type { Box3, Camera, InstancedMesh, Light, Mesh, Object3D, Sphere, Vector2, Vector3 } from "three";
     import type { Capsule } from "three/addons/math/Capsule.js";
     /** @method kind */ export const object = (_: Object3D) => "object";
     /** @method kind */ export const mesh = (_: Mesh) => "mesh";
     /** @method kind */ export const instanced = (_: InstancedMesh) => "instanced";
     /** @method kind */ export const light = (_: Light) => "light";
     /** @method kind */ export const camera = (_: Camera) => "camera";
     /** @method kind */ export const perspective = (camera: THREE.PerspectiveCamera) => camera.fov;
     /** @method kind */ export const vector = (v: Vector2 | Vector3) => v.toArray();
     /** @method hits */ export const boxSphere = (a: Box3, b: Sphere) => a.intersectsSphere(b);
     /** @method hits */ export const capsuleBox = (a: Capsule, b: Box3) => a.intersectsBox(b);`,
    `import * as T from "three";
     import { Capsule } from "three/addons/math/Capsule.js";
     import { hits, kind } from "./dispatch.gen.js";
     const scene = [new T.Group(), new T.SkinnedMesh(), new T.InstancedMesh(undefined, undefined, 1), new T.PointLight(), new T.OrthographicCamera(), new T.PerspectiveCamera(40)];
     const box = new T.Box3(new T.Vector3(-1, -1, -1), new T.Vector3(1, 1, 1));
     console.log(JSON.stringify([scene.map((each) => kind(each)), kind(new T.Vector2(1, 2)), hits(box, new T.Sphere(new T.Vector3(9, 9, 9), 1)), hits(new Capsule(), box)]));`,
  );
  expect(printed).toEqual([
    ["object", "mesh", "instanced", "light", "camera", 40],
    [1, 2],
    false,
    true,
  ]);
  expect(text).toMatch(/\bMesh,[^}]*\} from "three";/);
});

test("pairs of GeoJSON types", async () => {
  const { printed } = await results(
    ["@types/geojson"],
    `import type { Feature, FeatureCollection, Geometry, GeometryCollection, LineString, Point, Polygon, Position } from "geojson";
     import { relate } from "./dispatch.gen.js";
     /** @method relate */ export const points = (_a: Point, _b: Point): string => "points";
     /** @method relate */ export const within = (_a: Point, _b: Polygon): string => "within";
     /** @method relate */ export const line = (_a: LineString | Polygon, _b: Geometry): string => "line";
     /** @method relate */ export const each = (a: GeometryCollection, b: Geometry): string => a.geometries.map((part) => relate(part, b)).join("+");
     /** @method relate */ export const any = (_a: Geometry, _b: Geometry): string => "any";
     /** @method relate */ export const place = (_a: Feature<Point>, _b: Geometry): string => "place";
     /** @method relate */ export const feature = (_a: Feature, _b: Geometry): string => "feature";
     /** @method relate */ export const all = (a: FeatureCollection, b: Geometry): string => a.features.map((part) => relate(part, b)).join("+");
     /** @method relate */ export const position = (_a: Position, _b: Geometry): string => "position";`,
    `import type { Feature, Geometry, Point, Polygon } from "geojson";
     import { relate } from "./dispatch.gen.js";
     const point: Point = { type: "Point", coordinates: [0, 0] };
     const polygon: Polygon = { type: "Polygon", coordinates: [] };
     const feature = (geometry: Geometry): Feature => ({ type: "Feature", geometry, properties: null });
     console.log(JSON.stringify([
       relate({ type: "GeometryCollection", geometries: [point, polygon, { type: "MultiPoint", coordinates: [] }] }, polygon),
       relate({ type: "FeatureCollection", features: [feature(point), feature(polygon)] }, point),
       relate([1, 2], point),
     ]));`,
  );
  expect(printed).toEqual(["within+line+any", "place+feature", "position"]);
});

test("mdast nodes, with one that a plugin adds", async () => {
  const { printed } = await results(
    ["@types/mdast", "@types/unist"],
    `import type { Heading, Literal, Nodes, Parents, Text } from "mdast";
     import { render } from "./dispatch.gen.js";
     export interface Math extends Literal { type: "math" }
     declare module "mdast" { interface RootContentMap { math: Math } }
     const inner = (node: Parents): string => node.children.map((child) => render(child)).join("");
     /** @method render */ export const text = (node: Text) => node.value;
     /** @method render */ export const title = (node: Heading & { depth: 1 }) => inner(node).toUpperCase();
     /** @method render */ export const heading = (node: Heading) => "#".repeat(node.depth) + inner(node);
     /** @method render */ export const math = (node: Math) => "$" + node.value;
     /** @method render */ export const parent = (node: Parents) => inner(node);
     /** @method render */ export const other = (node: Nodes) => "<" + node.type + ">";`,
    `import { render } from "./dispatch.gen.js";
     const children = [{ type: "text" as const, value: "hi" }];
     console.log(JSON.stringify(render({ type: "root", children: [
       { type: "heading", depth: 1, children }, { type: "heading", depth: 2, children },
       { type: "thematicBreak" }, { type: "math", value: "x" }, { type: "paragraph", children },
     ] })));`,
  );
  expect(printed).toBe("HI##hi<thematicBreak>$xhi");
});

test.each(["module", "commonjs"])("decimal.js in a %s package", async (type) => {
  const app = project(
    {
      "package.json": { type },
      "src/methods.ts": `import { Decimal } from "decimal.js";
        /** @method add */ export const numbers = (a: number, b: number) => a + b;
        /** @method add */ export const decimals = (a: Decimal, b: Decimal.Value) => a.plus(b);
        /** @conversion */ export const parse = (text: string) => new Decimal(text);`,
      "src/main.ts": `import { Decimal } from "decimal.js";
        import { add } from "./dispatch.gen.js";
        console.log(add(1, 2), add("0.1", 0.2).toFixed(), add(new (Decimal.clone())(1), "2").toFixed());`,
    },
    { verbatimModuleSyntax: false },
  );
  expect(await app.link("decimal.js").run()).toBe("3 0.3 3");
});

test("Node's own classes", async () => {
  const { printed } = await results(
    ["@types/node", "undici-types"],
    `import type { EventEmitter } from "node:events";
     import type { Duplex, Readable } from "node:stream";
     import type { Stats } from "node:fs";
     /** @method kind */ export const buffer = (_: Buffer) => "buffer";
     /** @method kind */ export const bytes = (_: Uint8Array) => "bytes";
     /** @method kind */ export const memory = (_: ArrayBuffer | DataView) => "memory";
     /** @method kind */ export const url = (_: URL) => "url";
     /** @method kind */ export const response = (_: Response) => "response";
     /** @method kind */ export const emitter = (_: EventEmitter) => "emitter";
     /** @method kind */ export const readable = (_: Readable) => "readable";
     /** @method kind */ export const duplex = (_: Duplex) => "duplex";
     /** @method kind */ export const stats = (_: Stats) => "stats";
     /** @method kind */ export const other = (_: unknown) => "other";`,
    `import { EventEmitter } from "node:events";
     import { statSync } from "node:fs";
     import { PassThrough, Readable } from "node:stream";
     import { kind } from "./dispatch.gen.js";
     console.log(JSON.stringify([
       Buffer.from("a"), new Uint8Array(1), new ArrayBuffer(1), new Int8Array(1), new URL("file:///"), new Response(),
       new EventEmitter(), Readable.from([]), new PassThrough(), statSync("."),
     ].map(kind)));`,
    { ...NODE_TYPES, lib: ["es2022"] },
  );
  expect(printed).toEqual([
    "buffer",
    "bytes",
    "memory",
    "other",
    "url",
    "response",
    "emitter",
    "readable",
    "duplex",
    "stats",
  ]);
});

test("DOM nodes, before and after the globals exist", async () => {
  const { printed } = await results(
    ["linkedom"],
    `/** @method kind */ export const node = (_: Node) => "node";
     /** @method kind */ export const text = (_: Text) => "text";
     /** @method kind */ export const element = (_: Element) => "element";
     /** @method kind */ export const input = (input: HTMLInputElement | HTMLTextAreaElement) => input.value;
     /** @method kind */ export const canvas = (_: OffscreenCanvas) => "canvas";
     /** @method kind */ export const list = (_: NodeList | HTMLCollection) => "list";
     /** @method kind */ export const event = (_: Event) => "event";
     /** @method kind */ export const other = (_: unknown) => "other";`,
    `import { parseHTML } from "linkedom";
     import { kind } from "./dispatch.gen.js";
     const window = parseHTML("<p>hi<!-- --><input value='typed'><b></b></p>");
     const nodes = Array.from(window.document.querySelector("p")?.childNodes ?? []);
     const before = nodes.map(kind);
     const { Node, Text, Element, HTMLInputElement } = window;
     Object.assign(globalThis, { Node, Text, Element, HTMLInputElement });
     console.log(JSON.stringify([before, nodes.map(kind)]));`,
  );
  expect(printed).toEqual([Array(4).fill("other"), ["text", "node", "typed", "element"]]);
});

test("types inferred by zod, and its schemas", async () => {
  const { printed, text } = await results(
    ["zod"],
    `import { z } from "zod";
     const Click = z.object({ type: z.literal("click"), at: z.tuple([z.number(), z.number()]), label: z.string().optional() });
     export const Key = z.object({ type: z.enum(["keydown", "keyup"]), key: z.string() });
     export const Email = z.email().brand<"Email">();
     export const User = z.object({ name: z.string(), get friends() { return z.array(User); } });
     export type Email = z.infer<typeof Email>;
     /** @guard */ export const isEmail = (text: string): text is Email => Email.safeParse(text).success;
     /** @method show */ export const click = (event: z.infer<typeof Click>) => event.at;
     /** @method show */ export const key = (event: z.infer<typeof Key>) => event.key;
     /** @method show */ export const email = (_: Email) => "email";
     /** @method show */ export const user = (user: z.infer<typeof User>) => user.friends.length;
     /** @method show */ export const other = (_: unknown) => null;
     /** @method sample */ export const text = (_: z.ZodString) => "text";
     /** @method sample */ export const count = (_: z.ZodNumber) => 1;
     /** @method sample */ export const any = (_: z.ZodType) => null;`,
    `import { z } from "zod";
     import { sample, show } from "./dispatch.gen.js";
     console.log(JSON.stringify([
       [{ type: "click", at: [1, 2] }, { type: "keyup", key: "a" }, "ada@example.com", "ada", { name: "", friends: [] }, { type: "click" }].map(show),
       [z.string(), z.number().int(), z.boolean()].map(sample),
     ]));`,
  );
  expect(printed).toEqual([
    [[1, 2], "a", "email", null, 0, null],
    ["text", 1, null],
  ]);
  expect(text).not.toMatch(/^export function .*\bany\b.*;$/m);
});

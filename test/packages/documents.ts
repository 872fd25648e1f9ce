import { EXPORT_GENERATED, pkg } from "./support.js";

/** A library with one kind of node, to which plugins add more. `label` is not open. */
export const DOC = pkg("doc", {
  "src/index.ts": `${EXPORT_GENERATED}
    import { size } from "./dispatch.gen.js";
    export interface Block { type: "block"; children: Node[] }
    export interface Kinds { block: Block }
    export type Node = Kinds[keyof Kinds];
    export interface List { item: Node; rest?: List | undefined }

    /** @generic @open */ export type Render = (node: unknown, target: string) => string;
    /** @method render */ export const block = (node: Block, _to: "text"): string => "block of " + node.children.length;
    /** @method render */ export const other = (_node: unknown, _to: string): string => "?";

    /** @method label */ export const known = (_node: Block): string => "block";
    /** @method label */ export const future = (node: Node): string => "future " + node.type;

    /** @generic @open */ export type Size = (list: unknown) => number;
    /** @method size */ export const listed = (list: List): number => 1 + size(list.rest);
    /** @method size */ export const empty = (_list: unknown): number => 0;`,
});

export const kindPlugin = (name: string) =>
  pkg(
    name,
    {
      "src/index.ts": `${EXPORT_GENERATED}
        export interface Own { type: "${name}" }
        declare module "doc" { interface Kinds { ${name}: Own } }
        /** @method render */ export const own = (_node: Own, _to: "text"): string => "${name}";`,
    },
    { needs: ["doc"] },
  );

/** A plugin that adds no kind, and has a method for all of them. */
export const HTML = pkg(
  "html",
  {
    "src/index.ts": `${EXPORT_GENERATED}
      import type { Node } from "doc";
      /** @method render */ export const html = (node: Node, _to: "html"): string => "<" + node.type + ">";`,
  },
  { needs: ["doc"] },
);

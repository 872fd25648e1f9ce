import {
  commonKind,
  declared,
  isObjectKind,
  type Literal,
  OBJECT_KINDS,
  type Shape,
} from "../../sets/value-set.js";
import { isKeyOfPrimitive } from "./outer-predicates.js";
import type { Selector } from "./predicate.js";

/** How many of a shape's values a selector passes. It errs to "some". */
export function passedBy(selector: Selector, shape: Shape): "all" | "some" | "none" {
  switch (selector.op) {
    case "kind": {
      const kinds = shape.kind === "nonprimitive" ? OBJECT_KINDS : [shape.kind];
      const passed = kinds.filter((kind) =>
        selector.options.some((each) => commonKind(each, kind)),
      );
      return passed.length === kinds.length ? "all" : passed.length > 0 ? "some" : "none";
    }
    case "value":
      return isObjectKind(shape.kind) ? "none" : listedIn(selector.options, [shape]);
    case "class": {
      const { class: own, kind } = shape;
      if (selector.options.some((each) => own?.lineage.has(each))) return "all";
      const mayBeSubclass = !own || selector.options.some(({ lineage }) => lineage.has(own));
      return isObjectKind(kind) && mayBeSubclass ? "some" : "none";
    }
    case "tag": {
      if (!isObjectKind(shape.kind)) return isKeyOfPrimitive(selector) ? "some" : "none";
      const values = declared(shape, selector.key.text);
      return values ? listedIn(selector.options, values.shapes) : "some";
    }
  }
}

function listedIn(options: readonly Literal[], shapes: readonly Shape[]): "all" | "some" | "none" {
  const isListed = ({ literal }: Shape): boolean =>
    options.some(({ text }) => text === literal?.text);
  if (shapes.every(isListed)) return "all";
  return shapes.some((shape) => !shape.literal || isListed(shape)) ? "some" : "none";
}

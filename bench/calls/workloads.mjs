import fs from "node:fs";
import { deepHierarchy, siblings } from "./classes/hierarchies.mjs";
import { classSources } from "./classes/sources.mjs";
import { LENGTH, numericsSources } from "./numerics.mjs";
import { walkSources } from "./walks.mjs";

const WARM_UP_MILLISECONDS = 250;

/** A workload over classes. Its sources are written by code: the largest has 576 methods. */
function classes(name, title, hierarchy, options) {
  // The engine optimizes a function at a time, so hundreds of methods take longer to settle.
  const warmUp = WARM_UP_MILLISECONDS + hierarchy.methods.length;
  const sources = () => classSources(hierarchy, options);
  return { name, title, generic: "meets", warmUp, sources, isMarkable: !options?.open };
}

/** A workload whose sources are the files of a folder. */
function folder(name, title, generic) {
  const dir = new URL(`workloads/${name}/`, import.meta.url);
  const read = (file) => [file, fs.readFileSync(new URL(file, dir), "utf8")];
  const sources = () => Object.fromEntries(fs.readdirSync(dir).map(read));
  return { name, title, generic, warmUp: WARM_UP_MILLISECONDS, sources };
}

function dotProduct(name, title, form, elements) {
  const sources = () => numericsSources(form, elements);
  return { name, title, generic: "dot", warmUp: WARM_UP_MILLISECONDS, elements: LENGTH, sources };
}

function walk(name, title, shape, leaves, hasFallback) {
  const sources = () => walkSources(shape, leaves, hasFallback);
  const elements = 2 * leaves - 1;
  return { name, title, generic: "total", warmUp: WARM_UP_MILLISECONDS, elements, sources };
}

export const WORKLOADS = [
  classes("3x3", "3×3 classes", siblings(3)),
  classes("open", "3×3, an open generic", siblings(3), { open: true }),
  classes("others", "3×3, eight of the pairs", siblings(3), { reaches: "others" }),
  classes("added-others", "those eight, beside 1 added method", siblings(3), {
    open: true,
    added: 1,
    reaches: "others",
  }),
  classes("five-others", "those eight, beside 5 added methods", siblings(3), {
    open: true,
    added: 5,
    reaches: "others",
  }),
  classes("ninth", "3×3, the ninth pair", siblings(3), { reaches: "last" }),
  classes("added-ninth", "that pair, as the 1 added method", siblings(3), {
    open: true,
    added: 1,
    reaches: "last",
  }),
  classes("five-ninth", "that pair, among 5 added methods", siblings(3), {
    open: true,
    added: 5,
    reaches: "last",
  }),
  classes("8x8", "8×8 classes", siblings(8)),
  classes("unseen", "8×8, unseen subclasses", siblings(8), { inputs: "unseen" }),
  classes("24x24", "24×24 classes", siblings(24)),
  classes("hot", "24×24, one hot type", siblings(24), { inputs: "hot" }),
  classes("deep", "deep hierarchy", deepHierarchy(8)),
  folder("primitives", "primitives", "combine"),
  folder("rest", "rest parameters", "join"),
  folder("conversions", "conversions", "add"),
  dotProduct("dot", "dot product, variadic generics", "variadic", "numbers"),
  dotProduct("dot-fixed", "dot product, fixed arity", "fixed", "numbers"),
  dotProduct("dot-open", "dot product, open generics", "open", "numbers"),
  dotProduct("dot-complex", "dot product of Complex", "variadic", "complex"),
  folder("estree", "ESTree walk", "score"),
  walk("tree", "balanced tree of 32,767 nodes", "balanced", 16_384, false),
  walk("tree-fallback", "the same with a fallback", "balanced", 16_384, true),
  walk("chain", "chain 300 deep, with a fallback", "chain", 300, true),
  walk("long-chain", "chain 3,000 deep, with a fallback", "chain", 3000, true),
];

import fs from "node:fs";
import { deepHierarchy, siblings } from "./classes/hierarchies.mjs";
import { classSources } from "./classes/sources.mjs";
import { LENGTH, numericsSources } from "./numerics.mjs";
import { walkSources } from "./walks.mjs";

const WARM_UP_MILLISECONDS = 250;

const ALL_OPTIONS = ["marked", "trusted", "both"];

/** A workload over classes. Its sources are written by code: the largest has 576 methods. */
function classes(name, title, hierarchy, options) {
  // The engine optimizes a function at a time, so hundreds of methods take longer to settle.
  const warmUp = WARM_UP_MILLISECONDS + hierarchy.methods.length;
  const sources = () => classSources(hierarchy, options);
  return { name, title, generic: "meets", warmUp, sources, variants: ALL_OPTIONS };
}

/** The same calls shuffled, and in runs of like ones as real programs make them. */
function inBothOrders(name, title, hierarchy, options) {
  return [
    classes(`${name}-runs`, `${title}, in runs`, hierarchy, { ...options, runLength: 64 }),
    classes(name, `${title}, shuffled`, hierarchy, options),
  ];
}

/** An open 3×3 generic, with some methods added at run time. */
function open(name, title, added, reaches) {
  const workload = classes(name, title, siblings(3), { open: true, added, reaches });
  return { ...workload, variants: [], peers: ["typed-function", "defmulti"] };
}

/** A workload whose sources are the files of a folder. */
function folder(name, title, generic, variants = ["trusted"]) {
  const dir = new URL(`workloads/${name}/`, import.meta.url);
  const read = (file) => [file, fs.readFileSync(new URL(file, dir), "utf8")];
  const sources = () => Object.fromEntries(fs.readdirSync(dir).map(read));
  return { name, title, generic, warmUp: WARM_UP_MILLISECONDS, sources, variants };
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

/** Each topic is one table. */
const TOPICS = {
  classes: [
    ...inBothOrders("3x3", "3×3 classes", siblings(3)),
    ...inBothOrders("8x8", "8×8 classes", siblings(8)),
    ...inBothOrders("unseen", "8×8 unseen subclasses", siblings(8), { inputs: "unseen" }),
    ...inBothOrders("24x24", "24×24 classes", siblings(24)),
    classes("hot", "24×24, one hot type", siblings(24), { inputs: "hot" }),
    ...inBothOrders("deep", "deep hierarchy", deepHierarchy(8)),
  ],
  values: [
    folder("primitives", "primitives", "combine"),
    folder("rest", "rest parameters", "join"),
    folder("conversions", "conversions", "add"),
    folder("estree", "ESTree walk", "score"),
    folder("contacts", "eight arguments that decide nothing", "contact"),
  ],
  numerics: [
    dotProduct("dot", "dot product, variadic generics", "variadic", "numbers"),
    dotProduct("dot-fixed", "dot product, fixed arity", "fixed", "numbers"),
    dotProduct("dot-open", "dot product, open generics", "open", "numbers"),
    dotProduct("dot-complex", "dot product of Complex", "variadic", "complex"),
  ],
  walks: [
    walk("tree", "balanced tree of 32,767 nodes", "balanced", 16_384, false),
    walk("tree-fallback", "the same with a fallback", "balanced", 16_384, true),
    walk("chain", "chain 300 deep, with a fallback", "chain", 300, true),
    walk("long-chain", "chain 3,000 deep, with a fallback", "chain", 3000, true),
  ],
  added: [
    open("open", "no added method", 0, "any"),
    open("added-others", "other calls, beside 1 added method", 1, "others"),
    open("five-others", "other calls, beside 5 added methods", 5, "others"),
    open("added-ninth", "calls of the 1 added method", 1, "last"),
    open("five-ninth", "calls of one of 5 added methods", 5, "last"),
  ],
};

export const WORKLOADS = Object.entries(TOPICS).flatMap(([topic, workloads]) =>
  workloads.map((workload) => ({ ...workload, topic })),
);

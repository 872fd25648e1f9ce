// A hierarchy is plain data: `classes` ({ name, parent }; parents first, all below an abstract
// `Base`) and `methods` ({ name, left, right }; the classes of the two parameters).

const method = (left, right) => ({ name: `${left.name}_${right.name}`, left, right });

/** Classes side by side, with a method for every pair. */
export function siblings(count) {
  const classes = Array.from({ length: count }, (_, index) => ({ name: `Kind${index}` }));
  return { classes, methods: classes.flatMap((a) => classes.map((b) => method(a, b))) };
}

/** A chain of subclasses with a leaf off each. Most pairs fall back to their ancestors' method. */
export function deepHierarchy(depth) {
  const classes = [];
  const methods = [];
  let parent;
  for (let index = 0; index < depth; index++) {
    const level = { name: `Level${index}`, parent };
    const leaf = { name: `Leaf${index}`, parent: level };
    classes.push(level, leaf);
    methods.push(method(level, level), method(leaf, level));
    parent = level;
  }
  return { classes, methods };
}

const lineage = (type) => (type ? [type, ...lineage(type.parent)] : []);

/** The most specific method for instances of exactly these classes. */
export function winner({ methods }, left, right) {
  const specificity = (method) => lineage(method.left).length + lineage(method.right).length;
  return methods
    .filter((method) => lineage(left).includes(method.left))
    .filter((method) => lineage(right).includes(method.right))
    .reduce((best, method) => (specificity(method) > specificity(best) ? method : best));
}

/** The order in which `instanceof` must try the classes: as declared, but subclasses first. */
export function testOrder({ classes }) {
  return classes.toSorted((a, b) => lineage(b).length - lineage(a).length);
}

/** The tests for a second argument once the first is known, less those that change nothing. */
export function secondTests(hierarchy, left) {
  return testOrder(hierarchy)
    .map((right) => ({ right, method: winner(hierarchy, left, right) }))
    .filter(({ right, method }) => method.right === right);
}

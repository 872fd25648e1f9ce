/**
 * Numbers the prototypes of some classes from `first`, and gives those whose number can be trusted.
 * Subclasses stand after their bases, and `null` stands for a class that is to be left alone.
 */
export function markPrototypes(
  key: string,
  first: number,
  classes: () => ({ readonly prototype: object } | null)[],
): (object | null)[] | undefined {
  let prototypes: (object | null)[];
  try {
    prototypes = classes().map((each) => (each === null ? null : each.prototype));
  } catch {
    // In an import cycle some class may not be defined yet. A later call tries again.
    return undefined;
  }
  const refused: object[] = [];
  for (let index = prototypes.length - 1; index >= 0; index--) {
    const prototype = prototypes[index];
    if (!prototype) continue;
    // A frozen subclass would inherit this number, and be taken for its base.
    const isMarked =
      !refused.some((below) => Object.prototype.isPrototypeOf.call(prototype, below)) &&
      Reflect.defineProperty(prototype, key, {
        value: first + index,
        writable: true,
        configurable: true,
      });
    if (isMarked) continue;
    refused.push(prototype);
    prototypes[index] = null;
  }
  return prototypes;
}

/** The longest path to an item in a graph. Sorting by it is a topological sort; cycles are cut. */
export function depthBehind<T>(predecessors: (item: T) => readonly T[]): (item: T) => number {
  const depths = new Map<T, number>();
  const depthOf = (item: T): number => {
    let depth = depths.get(item);
    if (depth !== undefined) return depth;
    depths.set(item, (depth = 0));
    for (const other of predecessors(item)) depth = Math.max(depth, depthOf(other) + 1);
    depths.set(item, depth);
    return depth;
  };
  return depthOf;
}

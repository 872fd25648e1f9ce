const VALUES = [7, 42, 1000, "one", "three", "eleven", true, false, null];

export function createCalls(length, pick) {
  return Array.from({ length }, () => [pick(VALUES), pick(VALUES)]);
}

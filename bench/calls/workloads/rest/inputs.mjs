const NUMBERS = [100, 200, 300];
const STRINGS = ["one", "three", "eleven"];
const POOLS = [NUMBERS, STRINGS, [...NUMBERS, ...STRINGS, true]];

export function createCalls(length, pick) {
  return Array.from({ length }, () => {
    const pool = pick(POOLS);
    return Array.from({ length: pick([1, 2, 3, 4]) }, () => pick(pool));
  });
}

/** The edits, swaps of neighbours included, that turn one word into another. */
export function editDistance(a: string, b: string): number {
  const width = b.length + 1;
  const table: number[] = [];
  const at = (i: number, j: number): number => table[i * width + j] as number;
  for (let i = 0; i <= a.length; i++) {
    for (let j = 0; j <= b.length; j++) {
      const costs = [i + j];
      if (i > 0 && j > 0) {
        const change = a[i - 1] === b[j - 1] ? 0 : 1;
        costs.push(at(i - 1, j) + 1, at(i, j - 1) + 1, at(i - 1, j - 1) + change);
      }
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) {
        costs.push(at(i - 2, j - 2) + 1);
      }
      table.push(Math.min(...costs));
    }
  }
  return at(a.length, b.length);
}

const LONGEST_COMPARED = 60;

/** The choice most like a word, however little that is. */
export function nearest<T extends string>(word: string, choices: readonly T[]): T | undefined {
  const typed = word.slice(0, LONGEST_COMPARED).toLowerCase();
  const distance = (choice: string): number =>
    typed.startsWith(choice.toLowerCase()) ? 0 : editDistance(typed, choice.toLowerCase());
  return [...choices].sort((a, b) => distance(a) - distance(b))[0];
}

/** The choice that a word is a misspelling of, if one is close enough. */
export function misspellingOf<T extends string>(
  word: string,
  choices: readonly T[],
): T | undefined {
  const typed = word.slice(0, LONGEST_COMPARED).toLowerCase();
  const distance = (choice: string): number => editDistance(typed, choice.toLowerCase());
  return choices
    .filter((choice) => distance(choice) <= (choice.length > 5 ? 2 : 1))
    .sort((a, b) => distance(a) - distance(b))[0];
}

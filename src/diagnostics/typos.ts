// Libraries are full of names one letter apart (`sin` and `sinh`, `dgemm` and `sgemm`, `slice` and
// `splice`), so edit distance cannot find typos. Only edits that rarely give another name count.

/** `strong` where hardly any library would have both names. */
type Resemblance = "strong" | "fair";

/** Pairs of real names that the rules below would take for a typo. */
const REAL_PAIRS = [
  "bitand bitnand",
  "erfcinv erfinv",
  "form from",
  "gammainc gammaincc",
  "mul mull",
  "root rot",
  "sort srot",
  "stats status",
  "trail trial",
];

/** Strings of initials, such as LAPACK's `geqrf` and `gerqf`, in which every letter has a meaning. */
const INITIALS = /^(?=.{5}).*(q(?!u)|[^aeiouy]{5})/;

const KEYBOARD_ROWS = "qwertyuiop asdfghjkl zxcvbnm";
const VOWELS = "aeiou";

/** Last letters that make a variant: `eigvals`, `compiler`, `evaluated`, `eigvalsh`, `gammainc`. */
const SUFFIXES = "srdhfc";

/** How much `written` looks like a mistyped `intended`, if it does. */
export function resemblance(written: string, intended: string): Resemblance | undefined {
  if (written === intended || Math.abs(written.length - intended.length) > 1) return undefined;
  if (written.toLowerCase() === intended.toLowerCase()) {
    if (written.length < 3) return undefined;
    // `Complex` beside `complex` may be a class and its factory.
    return written[0] === intended[0] ? "strong" : "fair";
  }
  const [ours, theirs] = [wordsOf(written), wordsOf(intended)];
  const changed = ours.flatMap((word, index) => (word === theirs[index] ? [] : [index]));
  if (ours.length !== theirs.length || changed.length !== 1) return undefined;
  const [index] = changed as [number];
  const [typed, meant] = [ours[index], theirs[index]] as [string, string];
  const isInWord = [typed, meant].every((word) => /^\p{Lu}?\p{Ll}+$/u.test(word));
  return isInWord ? wordResemblance(typed.toLowerCase(), meant.toLowerCase()) : undefined;
}

/** `toRGBString2` has the words `to`, `RGB`, `String` and `2`. */
function wordsOf(name: string): string[] {
  return name.match(/\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})|\d+|./gu) ?? [];
}

function wordResemblance(typed: string, meant: string): Resemblance | undefined {
  if (meant.length < 3 || REAL_PAIRS.includes([typed, meant].sort().join(" "))) return undefined;
  if (INITIALS.test(meant) || (typed.length !== meant.length && INITIALS.test(typed)))
    return undefined;
  let at = 0;
  while (at < typed.length && typed[at] === meant[at]) at++;
  if (typed.length !== meant.length) return isLengthSlip(typed, meant, at) ? "fair" : undefined;

  const [ours, theirs] = [typed.slice(at), meant.slice(at)];
  if (ours === `${theirs[1]}${theirs[0]}${theirs.slice(2)}`) {
    // Turned round at the front, three letters are often another name: `cot` and `oct`.
    if (meant.length === 3) return at > 0 ? "fair" : undefined;
    return at > 0 ? "strong" : "fair";
  }
  const isInside = meant.length >= 7 && at > 0 && at < meant.length - 1;
  const isOneLetter = ours.slice(1) === theirs.slice(1);
  return isInside && isOneLetter && areConfused(typed.charAt(at), meant.charAt(at))
    ? "fair"
    : undefined;
}

/** Whether the longer word is the shorter with a letter at `at` that is easily added or lost. */
function isLengthSlip(typed: string, meant: string, at: number): boolean {
  const [shorter, longer] = typed.length < meant.length ? [typed, meant] : [meant, typed];
  // A letter in front makes another name: `dot` and `ddot`, `slice` and `splice`.
  if (at < 2 || shorter !== longer.slice(0, at) + longer.slice(at + 1)) return false;
  const letter = longer.charAt(at);
  if (letter === longer[at - 1]) return meant === shorter || shorter.length > 3;
  if (at === shorter.length)
    return meant === longer && longer.length >= 7 && !SUFFIXES.includes(letter);
  return longer.length >= (VOWELS.includes(letter) ? 6 : 7);
}

function areConfused(a: string, b: string): boolean {
  return (
    (VOWELS.includes(a) && VOWELS.includes(b)) ||
    [a + b, b + a].some((pair) => pair === "sz" || KEYBOARD_ROWS.includes(pair))
  );
}

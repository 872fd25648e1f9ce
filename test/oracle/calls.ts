import type { Chooser } from "./draw.js";
import type { Matcher } from "./matching.js";
import { type Atom, type Call, type Generic, parameterAt, range, withMirrors } from "./model.js";
import { atomText } from "./source.js";

const MOST_CALLS_OF_A_LENGTH = 600;

/** Lists calls, with one value for each region of the universe that the types tell apart. */
export class Caller {
  private readonly verdicts = new Map<string, number[]>();

  constructor(
    readonly matcher: Matcher,
    readonly chooser: Chooser,
  ) {}

  private verdictsOf(atom: Atom) {
    const { matcher } = this;
    const key = atomText(atom);
    if (!this.verdicts.has(key)) {
      const verdict = (value: unknown) =>
        Number(matcher.has(atom, value, "outer")) +
        Number(matcher.has(atom, value)) +
        Number(matcher.isPlain(atom, value));
      this.verdicts.set(key, matcher.world.universe.map(verdict));
    }
    return this.verdicts.get(key)!;
  }

  /** The values at one position, among those that `accepts`. */
  valuesAt({ methods, conversions }: Generic, at: number, accepts?: (value: unknown) => boolean) {
    const types = [
      ...withMirrors(methods).map((method) => parameterAt(method, at) ?? []),
      ...conversions.map(({ from }) => from),
    ];
    const atoms = types.flat();
    const columns = [...new Set(atoms.map((atom) => this.verdictsOf(atom)))];
    const regions = new Map<number, unknown[]>();
    this.matcher.world.universe.forEach((value, index) => {
      if (accepts && !accepts(value)) return;
      const key = columns.reduce(
        (key, column) => (key * 4 + column[index]) % 999_999_999_999_989,
        0,
      );
      if (!regions.has(key)) regions.set(key, []);
      regions.get(key)!.push(value);
    });
    // Arrays and instances far outnumber the other values, which come first.
    const { pick, below } = this.chooser;
    return [...regions.values()].map((values) => pick(below(2) ? values : values.slice(0, 12)));
  }

  /** Every combination, or a sample where there are too many. */
  combine(positions: unknown[][], most = MOST_CALLS_OF_A_LENGTH) {
    const isComplete = positions.reduce((count, values) => count * values.length, 1) <= most;
    const lists = isComplete
      ? positions.reduce<unknown[][]>(
          (lists, values) => lists.flatMap((list) => values.map((value) => [...list, value])),
          [[]],
        )
      : range(most).map(() => positions.map(this.chooser.pick));
    return { lists, isComplete };
  }

  callsOf(generic: Generic) {
    const methods = withMirrors(generic.methods);
    const fixed = Math.max(...methods.map(({ head }) => head.length));
    const most = fixed + (methods.some(({ rest }) => rest) ? 3 : 1);
    const positions = range(most).map((at) => this.valuesAt(generic, at));
    const lengths = range(most + 1).map((length) => this.combine(positions.slice(0, length)));
    const bounds = methods.flatMap(({ outputs: o }) => (o ? [0, 2, o.min, o.max, o.max + 1] : []));
    const counts = [...new Set([1, ...bounds])].filter(Number.isFinite);
    const calls: Call[] = lengths.flatMap(({ lists }) =>
      lists.flatMap((args) => counts.map((outputs) => ({ outputs, args }))),
    );
    return { calls, isComplete: lengths.every(({ isComplete }) => isComplete) };
  }
}

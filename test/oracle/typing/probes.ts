import type { Chooser } from "../draw.js";
import { range } from "../model.js";
import { type Generic, isCovered, takenAt } from "./generics.js";
import { TYPES, VALUES } from "./vocabulary.js";

/** A function that calls a generic with arguments of some static types. */
export interface Probe {
  generic: Generic;
  kind: "call" | "call on a T" | "callback";
  /** The members of each argument's union. */
  types: string[][];
  text: string;
  /** Argument lists to run it with, as source text. */
  runs: string[];
  /** Whether a method is declared for each combination of members. Unknown where TypeScript decides. */
  isCovered: boolean | undefined;
}

const MOST_RUNS = 24;

export function combinations<T>(lists: T[][]): T[][] {
  return lists.reduce<T[][]>(
    (starts, list) => starts.flatMap((start) => list.map((item) => [...start, item])),
    [[]],
  );
}

export function callText({ name }: Generic, types: string[], typeParameters = "") {
  const parameters = types.map((type, at) => `p${at}: ${type}`);
  return `${typeParameters}(${parameters.join(", ")}) => generated.${name}(${types.map((_, at) => `p${at}`).join(", ")})`;
}

export function drawProbe(generic: Generic, { pick, below, shuffled }: Chooser): Probe {
  const method = pick(generic.methods);
  const length = method.parameters.length + (method.hasRest ? below(4) : 0);
  const types = range(length).map((at) => {
    const others = range(pick([0, 0, 1, 1, 2])).map(() =>
      pick(below(12) ? takenAt(generic, pick(generic.methods), at) : TYPES),
    );
    return [...new Set([pick(takenAt(generic, method, at)), ...others])];
  });
  const unions = types.map((members) => members.join(" | "));
  const values = types.map((members) => members.flatMap((member) => VALUES[member]));

  if (below(6) === 0) {
    const call = `items.${length > 1 && below(2) ? "reduce" : "map"}(generated.${generic.name})`;
    const runs = combinations([values[0], values[0]]).map((pair) => `[${pair.join()}]`);
    const text = `(items: (${unions[0]})[]) => ${call}`;
    return { generic, kind: "callback", types, text, runs, isCovered: undefined };
  }
  const isOnT = below(4) === 0;
  return {
    generic,
    kind: isOnT ? "call on a T" : "call",
    types,
    text: isOnT
      ? callText(generic, unions.with(0, "T"), `<T extends ${unions[0]}>`)
      : callText(generic, unions),
    runs: shuffled(combinations(values))
      .slice(0, MOST_RUNS)
      .map((list) => list.join()),
    isCovered: isInferable(generic, types)
      ? combinations(types).every((members) => isCovered(generic, members))
      : undefined,
  };
}

/** TypeScript infers no `T` for `T[]` from `number[] | string[]`, even in a call of the method itself. */
function isInferable({ hasTypeParameters }: Generic, types: string[][]) {
  const holders = (members: string[]) =>
    members.filter((each) => /^string$|\[\]$|^Set|^On/.test(each));
  return !hasTypeParameters || types.every((members) => holders(members).length < 2);
}

import type { Analysis, Inference } from "../../analyzer/analyze.js";
import type { Generic, Method } from "../../dispatch/model/generic.js";

/** A return type that changes this often is one that contains itself. */
const MAX_CHANGES = 6;
const MAX_ROUNDS = 40;

interface Round {
  readonly analysis: Analysis;
  /** The generated module. */
  readonly text: string;
}

/** Fixed-point iteration: repeats a round until the generated module's text stops changing. */
export function untilTypesSettle<R extends Round>(
  round: (inference: Inference) => R,
): { last: R; unsettled: readonly Method[] } {
  const history = new ResultHistory();
  let last = round("unknown-yet");
  let inference: Inference = "provisional";
  while (last.analysis.dependsOnOutput && history.unsettled.length === 0) {
    const previous = last.text;
    last = round(inference);
    history.record(last.analysis.generics);
    if (last.text !== previous) continue;
    if (inference === "final" || !last.analysis.hasPostponed) break;
    inference = "final";
  }
  return { last, unsettled: history.unsettled };
}

/** Follows return types from round to round, to tell when one will never settle. */
class ResultHistory {
  unsettled: readonly Method[] = [];
  readonly #seen = new Map<string, { text: string; changes: number }>();
  #rounds = 0;

  record(generics: readonly Generic[]): void {
    this.#rounds++;
    const methods = generics.flatMap((generic) => generic.methods);
    const changed = methods.flatMap((method) => {
      const { place, overload, variant, mirror } = method;
      const key = [place.file, place.line, place.column, overload, variant, !mirror].join(":");
      const text = JSON.stringify(method.result.members, (name, value: unknown) =>
        name === "bodies" ? undefined : value,
      );
      const before = this.#seen.get(key);
      if (before?.text === text) return [];
      const changes = (before?.changes ?? 0) + 1;
      this.#seen.set(key, { text, changes });
      return [{ method, changes }];
    });
    const isLate = this.#rounds > MAX_ROUNDS;
    const endless = changed
      .filter(({ changes }) => isLate || changes > MAX_CHANGES)
      .map(({ method }) => method);
    this.unsettled = isLate && endless.length === 0 ? methods.slice(0, 1) : endless;
  }
}

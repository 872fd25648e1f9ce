import type { Generic, Method } from "../dispatch/model.js";

/** A return type that changes this often is one that contains itself. */
const MAX_CHANGES = 6;
const MAX_ROUNDS = 40;

/** Follows return types from round to round, to tell when one will never settle. */
export class ResultHistory {
  unsettled: readonly Method[] = [];
  readonly #seen = new Map<string, { text: string; changes: number }>();
  #rounds = 0;

  record(generics: readonly Generic[]): void {
    this.#rounds++;
    const methods = generics.flatMap((generic) => generic.methods);
    const changed = methods.flatMap((method) => {
      const { file, line, column } = method.place;
      const key = `${file}:${line}:${column}`;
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

import type { Scalar } from "./tower.js";

export class Vector {
  readonly entries: readonly Scalar[];

  constructor(entries: readonly Scalar[]) {
    this.entries = entries;
  }

  get length(): number {
    return this.entries.length;
  }

  at(index: number): Scalar {
    return this.entries[index]!;
  }
}

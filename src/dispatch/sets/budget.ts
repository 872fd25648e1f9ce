export class BudgetExceeded extends Error {}

/** Far above real use, and spent within seconds. */
export const ANALYSIS_STEPS = 20_000_000;

/** Coverage is as hard as satisfiability, so the analysis counts its steps and can give up. */
export class Budget {
  #spent = 0;

  spend(steps: number): void {
    this.#spent += steps;
    if (this.#spent > ANALYSIS_STEPS) throw new BudgetExceeded();
  }
}

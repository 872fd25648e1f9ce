/** Coverage is as hard as satisfiability, so the analysis counts its steps and can give up. */
export class BudgetExceeded extends Error {}

let stepsLeft = Infinity;

export function spend(steps: number): void {
  stepsLeft -= steps;
  if (stepsLeft < 0) throw new BudgetExceeded();
}

export function withBudget<T>(steps: number, work: () => T): T {
  const outer = stepsLeft;
  stepsLeft = steps;
  try {
    return work();
  } finally {
    stepsLeft = outer;
  }
}

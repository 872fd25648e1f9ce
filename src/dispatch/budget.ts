/** Coverage is as hard as satisfiability, so the analysis counts its steps and can give up. */
export class BudgetExceeded extends Error {}

let spent = 0;
let limit = Infinity;

export function stepsSpent(): number {
  return spent;
}

export function spend(steps: number): void {
  spent += steps;
  if (spent > limit) throw new BudgetExceeded();
}

export function withBudget<T>(steps: number, work: () => T): T {
  const outer = limit;
  limit = spent + steps;
  try {
    return work();
  } finally {
    limit = outer;
  }
}

/** A test of a value that hands its recursive parts to `fitsPart`. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type DeepTest = (value: any) => boolean;

/** One test of one object. */
export interface Visit {
  readonly test: DeepTest;
  /** The test itself, or a name that its copies in other files share. */
  readonly id: unknown;
  readonly value: unknown;
  /** The visit that led here, and any others that counted on this one to pass. */
  readonly parent: Visit | undefined;
  others: Visit[] | undefined;
  state: "new" | "passing" | "doubted" | "failed";
}

/** Visits by their `id` and then their value. */
export type VisitIndex = Map<unknown, Map<unknown, Visit>>;

export function addVisit(index: VisitIndex, visit: Visit): void {
  const byValue = index.get(visit.id);
  if (byValue) byValue.set(visit.value, visit);
  else index.set(visit.id, new Map<unknown, Visit>().set(visit.value, visit));
}

export function indexVisits(visits: readonly Visit[]): VisitIndex {
  const index: VisitIndex = new Map();
  for (const visit of visits) addVisit(index, visit);
  return index;
}

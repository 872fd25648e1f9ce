import { EVERYTHING, type Sequence, type Shape, type ValueSet } from "./value-set.js";

export function listOf<T>(rest: T): Sequence<T> {
  return { head: [], required: 0, rest, tail: [] };
}

export function tupleOf<T>(head: readonly T[]): Sequence<T> {
  return { head, required: head.length, rest: undefined, tail: [] };
}

const ANY_ITEMS: Sequence<ValueSet> = listOf(EVERYTHING);

export function itemsOf(shape: Shape): Sequence<ValueSet> {
  return shape.items ?? ANY_ITEMS;
}

export function minLength(sequence: Sequence<unknown>): number {
  return sequence.required + sequence.tail.length;
}

export function maxLength(sequence: Sequence<unknown>): number {
  return sequence.rest === undefined ? sequence.head.length : Infinity;
}

export function allowsLength(sequence: Sequence<unknown>, length: number): boolean {
  return minLength(sequence) <= length && length <= maxLength(sequence);
}

/** The positions at one length, which the sequence must allow. */
export function atLength<T>(sequence: Sequence<T>, length: number): T[] {
  const head = sequence.head.slice(0, length - sequence.tail.length);
  const middle = new Array<T>(length - head.length - sequence.tail.length);
  return [...head, ...middle.fill(sequence.rest as T), ...sequence.tail];
}

export function entries<T>({ head, rest, tail }: Sequence<T>): T[] {
  return rest === undefined ? [...head] : [...head, rest, ...tail];
}

export function mapSequence<T, U>(sequence: Sequence<T>, change: (entry: T) => U): Sequence<U> {
  return {
    head: sequence.head.map((entry) => change(entry)),
    required: sequence.required,
    rest: sequence.rest === undefined ? undefined : change(sequence.rest),
    tail: sequence.tail.map((entry) => change(entry)),
  };
}

/** The longest head and tail: past their sum, every sequence only repeats its rest. */
export function fixedExtent(sequences: readonly Sequence<unknown>[]): [head: number, tail: number] {
  return sequences.reduce<[number, number]>(
    ([head, tail], each) => [Math.max(head, each.head.length), Math.max(tail, each.tail.length)],
    [0, 0],
  );
}

/** Whole numbers from `first` to `last`, both included. */
export function range(first: number, last: number): number[] {
  return Array.from({ length: Math.max(0, last - first + 1) }, (_, offset) => first + offset);
}

/** The sets of a shape's items, properties and index. */
export function setsInside({ items, properties, index }: Shape): ValueSet[] {
  return [
    ...(items ? entries(items) : []),
    ...[...(properties?.values() ?? [])].map(({ values }) => values),
    ...(index ? [index] : []),
  ];
}

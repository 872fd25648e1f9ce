export const times = (count: number, each: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => each(index));
export const method = (index: number | string, parameters: string) =>
  `/** @method f */ export const m${index} = (${parameters}): number => 1;`;

export const times = <T>(count: number, each: (index: number) => T) =>
  Array.from({ length: count }, (_, index) => each(index));

export const PRINT = "declare const console: { log(text: string): void };";

/** Classes that each convert to all those above, but for the steps that `lacks` names. */
export function towerSource(classes: number, lacks = (_from: number, _to: number) => false) {
  const conversions = times(classes, (to) =>
    times(to, (from) =>
      lacks(from, to)
        ? []
        : `/** @conversion */ export const c${from}to${to} = (x: C${from}) => new C${to}(x.v${from});`,
    ),
  );
  return [
    ...times(classes, (at) => `export class C${at} { constructor(readonly v${at}: number) {} }`),
    ...conversions.flat(2),
  ].join("\n");
}

/** A method that takes one class throughout, and gives its level and the arguments' values. */
export function levelMethod(generic: string, level: number, arity: number) {
  const parameters = times(arity, (at) => `a${at}: C${level}`);
  const values = times(arity, (at) => `a${at}.v${level}`);
  return `/** @method ${generic} */ export const ${generic}${level} = (${parameters}) => [${level}, ${values}];`;
}

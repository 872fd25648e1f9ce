import { project } from "../support/project.js";

/** One method of `f` for each parameter list, with any tags before a `|>`. */
export function methods(...lists: string[]) {
  return lists
    .map((list, index) => {
      const [parameters, tags = ""] = list.split("|>").reverse();
      return `/** @method f ${tags} */ export const m${index} = (${parameters}) => [${index}];`;
    })
    .join("\n");
}

export const PRELUDE = `
export class Pet { name = ""; }
export class Dog extends Pet { barks = true; }
export class Box<T> { constructor(readonly value: T) {} }
export enum A { X }
export enum B { Y }
export type Int = number & { readonly int: true };
`;

export function codes(source: string) {
  return project({ "src/methods.ts": PRELUDE + source }).codes();
}

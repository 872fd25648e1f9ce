import path from "node:path";
import type { Place } from "../../dispatch/source/place.js";
import { type Diagnostic, type Related, warning } from "../diagnostic.js";

/** Top-level code that can run before something that it needs. */
interface EarlyUse {
  readonly place: Place;
  readonly isBaseClass: boolean;
  readonly needed: { readonly name: string; readonly place: Place };
  /** The files in the order in which they start to load, down to the one with the use. */
  readonly chain: readonly string[];
  /** The instance method whose call of a generic closes the cycle, if there is one. */
  readonly caller: Caller | undefined;
  /** A tagged function for which the generated module imports the file with the use. */
  readonly imported: Related | undefined;
}

export interface Caller {
  readonly place: Place;
  readonly className: string;
  readonly member: string;
  readonly generic: string;
}

export function importCycle(use: EarlyUse): Diagnostic {
  const { place, isBaseClass, needed, chain, caller, imported } = use;
  const names = chain.map((file) => path.basename(file));
  const fault = isBaseClass
    ? "this class is defined before its base class"
    : `this runs before ${needed.name} is defined`;
  const local = isBaseClass
    ? `Move this class into the file of ${needed.name}`
    : "Move this into a function that runs after loading";
  return warning(
    "import-cycle",
    place,
    `If ${names[0]} loads first, ${fault}: ${names.join(" → ")}.`,
    caller
      ? `${local}. Or ${attaching(caller)}`
      : `${local}, or move ${isBaseClass ? needed.name : "what it needs"} to a file that does not import the generated module.`,
    [
      { ...needed.place, message: isBaseClass ? "the base class" : needed.name },
      ...(caller ? [{ ...caller.place, message: "this call closes the cycle" }] : []),
      ...(imported ? [imported] : []),
    ],
  );
}

function attaching({ place, className, member, generic }: Caller): string {
  const file = path.basename(place.file);
  const typed = /\.[cm]?jsx?$/.test(file) ? "" : `, leave \`declare ${member}: ...\` in the class`;
  return `keep \`.${member}()\` without the cycle: take the method and the import of ${generic} out of ${file}${typed}, and in a file that your entry point imports, write \`${className}.prototype.${member} = function (...args) { return ${generic}(this, ...args); }\`.`;
}

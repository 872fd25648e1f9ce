import { ts } from "ts-morph";
import { hasFlag, isCallable, isList, membersOf, partsOf } from "../inspection/inspect.js";
import { argumentsOf, typesWithin } from "../inspection/type-arguments.js";

/**
 * An expansive type such as `Nest<T> = { deeper?: Nest<T[]> }` has infinitely many instances, so
 * reading it is cut off. This counts how far it has expanded on the way to some part.
 */
export interface Growth {
  readonly steps: number;
  /** The instantiated types around the part, innermost first. */
  readonly around: readonly ts.Type[];
}

export const NO_GROWTH: Growth = { steps: 0, around: [] };

/** Documented in docs/rules.md. */
const MOST_STEPS = 4;

/** A type that grows in several of its properties is cut sooner, at about this many instances. */
const MOST_INSTANCES = 64;

/** The growth within a type's parts; `undefined` where it has grown too far to be looked into. */
export function growthInside(
  type: ts.Type,
  { steps, around }: Growth,
  checker: ts.TypeChecker,
): Growth | undefined {
  const instances = partsOf(type).filter((part) => argumentsOf(part, checker).length > 0);
  if (instances.length === 0) return NO_GROWTH;
  const grower = instances.find((part) => {
    const outer = around.find((other) => originOf(other, checker) === originOf(part, checker));
    return outer && !around.includes(part) && !staysWithin(part, outer, checker);
  });
  const inside = { steps: steps + (grower ? 1 : 0), around: [...instances, ...around] };
  if (!grower) return inside;
  const branches = checker
    .getPropertiesOfType(type)
    .flatMap((property) => membersOf(checker.getTypeOfSymbol(property)))
    .filter((each) => each !== type && !isCallable(each) && !isDeclared(each, checker)).length;
  return inside.steps > MOST_STEPS || branches ** inside.steps > MOST_INSTANCES
    ? undefined
    : inside;
}

/** What an instantiation was made from. Only an array written in a recursive alias can grow. */
function originOf(type: ts.Type, checker: ts.TypeChecker): unknown {
  return (type as { node?: ts.Node }).node ?? (isList(type, checker) ? type : type.getSymbol());
}

/** True where no new type has been built, so that the nesting must end. */
function staysWithin(type: ts.Type, outer: ts.Type, checker: ts.TypeChecker): boolean {
  const known = typesWithin(outer, checker, true);
  const isOld = (each: ts.Type): boolean =>
    isDeclared(checker.isArrayType(each) ? (each.getNumberIndexType() ?? each) : each, checker);
  return argumentsOf(type, checker).every(
    (each) => known.includes(each) || membersOf(each).every(isOld),
  );
}

/** Whether a type is one of the finitely many that the sources spell out. */
function isDeclared(type: ts.Type, checker: ts.TypeChecker): boolean {
  const computed =
    ts.TypeFlags.StringOrNumberLiteral | ts.TypeFlags.TemplateLiteral | ts.TypeFlags.Intersection;
  return !hasFlag(type, computed) && argumentsOf(type, checker).length === 0;
}

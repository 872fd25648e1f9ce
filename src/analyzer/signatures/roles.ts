import { ts } from "ts-morph";
import { Halt } from "../../diagnostics/diagnostic.js";
import { wrongForm } from "../../diagnostics/messages/tags.js";
import type { Contract, Conversion, Method } from "../../dispatch/model/generic.js";
import type { Declared } from "../declared.js";
import { alongDiagonal, onItsClass } from "../generic-types/specialization.js";
import { hasFlag, membersOf, upperBound } from "../inspection/inspect.js";
import type { SignatureContext } from "./context.js";
import { COUNT, readNext } from "./next.js";
import { type Formal, formalsOf } from "./parameters.js";
import { returnTypeOf } from "./results.js";
import { SignatureReader } from "./signature.js";

/** Several where the signature is `@diagonal`, or its rest parameter a union of tuples. */
export function readMethods(declared: Declared, context: SignatureContext): Method[] {
  const { checker } = context;
  const whole = onItsClass(declared, checker);
  const diagonal = declared.tags.isDiagonal ? alongDiagonal(whole, checker) : [whole];
  const isDiagonal = diagonal.length > 1;
  const ownVariant = declared.isOverloadOfGeneric ? declared.overload[0] : undefined;
  return diagonal
    .flatMap((each) => readVariant(each, context))
    .map((method, index) => ({ ...method, isDiagonal, variant: isDiagonal ? index : ownVariant }));
}

function readVariant(
  declared: Declared,
  context: SignatureContext,
): Omit<Method, "isDiagonal" | "variant">[] {
  const { checker } = context;
  const { tags, name, place, reference, signature } = declared;
  const reader = new SignatureReader(declared, context);
  const formals = formalsOf(signature, checker);
  if (declared.isOverloadOfGeneric && endsInNothing(formals, checker)) formals.pop();
  const count = formals.length;
  const next = tags.takesNext ? readNext(formals.shift(), formals, declared, context) : undefined;
  const takesCount = tags.outputs !== undefined && formals[0]?.name === COUNT && !formals[0].isRest;
  if (takesCount) formals.shift();

  if (
    tags.outputs &&
    !next?.passesResultOn &&
    !isListOfOutputs(returnTypeOf(declared, context), checker)
  ) {
    throw new Halt(
      wrongForm(
        place,
        "outputs",
        "a function that returns a tuple or an array",
        "(a: Matrix) => [Matrix, Matrix]",
      ),
    );
  }
  const hidden = signature.parameters.slice(0, count - formals.length);
  const isOfHidden = (line: string): boolean =>
    hidden.some((each) => each.name === /^@param\s+(?:\{.*\}\s+)?(\S+)/.exec(line)?.[1]);
  return reader.read(formals).map((read) => ({
    ...read,
    documentation: read.documentation.filter((line) => !isOfHidden(line)),
    name,
    package: declared.package,
    reference,
    heldGeneric: declared.heldGeneric,
    overload: declared.overload[0],
    priority: tags.priority,
    outputs: tags.outputs,
    takesCount,
    next,
  }));
}

export function isListOfOutputs(type: ts.Type, checker: ts.TypeChecker): boolean {
  return membersOf(upperBound(type, checker)).every(
    (each) => hasFlag(each, ts.TypeFlags.Any | ts.TypeFlags.Never) || checker.isArrayLikeType(each),
  );
}

/** A generated overload may end in a rest parameter that only turns further arguments away. */
function endsInNothing(formals: readonly Formal[], checker: ts.TypeChecker): boolean {
  const last = formals.at(-1);
  return last?.isRest === true && last.type.getNumberIndexType() === checker.getNeverType();
}

/** One of the call signatures of a `@generic`. */
export function readContract(declared: Declared, context: SignatureContext): Contract {
  const [read, other] = new SignatureReader(declared, context).read(
    formalsOf(declared.signature, context.checker),
  );
  if (!read || other) {
    throw new Halt(
      wrongForm(
        declared.place,
        "generic",
        "one parameter list",
        "type Add = (a: Vector, b: Vector) => Vector",
      ),
    );
  }
  return {
    ...read,
    package: declared.package,
    reference: declared.reference,
    isOpen: declared.tags.isOpen,
    signatures: [read],
  };
}

export function readConversion(written: Declared, context: SignatureContext): Conversion {
  const declared = onItsClass(written, context.checker);
  const { name, place, reference, signature, tags } = declared;
  const reader = new SignatureReader(declared, context);
  const [first, ...others] = formalsOf(signature, context.checker);
  if (!first || first.isRest || others.some(({ isOptional, isRest }) => !isOptional && !isRest)) {
    throw new Halt(
      wrongForm(place, "conversion", "a function of one argument", "(n: number) => Complex"),
    );
  }
  const [from, to] = [reader.argumentType(first), reader.resultAsArgument()];
  return {
    name,
    package: declared.package,
    place,
    reference,
    overload: declared.overload[0],
    priority: tags.priority,
    thisType: reader.thisType(),
    from,
    to,
    ...reader.sourcesOf(first),
  };
}

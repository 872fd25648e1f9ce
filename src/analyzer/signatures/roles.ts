import { ts } from "ts-morph";
import { Halt } from "../../diagnostics/diagnostic.js";
import { wrongForm } from "../../diagnostics/messages/tags.js";
import type { Contract, Conversion, Method, NextParameter } from "../../dispatch/model/generic.js";
import type { Declared } from "../declared.js";
import { hasFlag, isTop, membersOf, upperBound } from "../types/inspect.js";
import { type Formal, formalsOf } from "./parameters.js";
import { type SignatureContext, SignatureReader } from "./signature.js";

const COUNT = "nargout";

export function readMethods(declared: Declared, context: SignatureContext): Method[] {
  const { checker } = context;
  const { tags, name, place, reference, signature } = declared;
  const reader = new SignatureReader(declared, context);
  const formals = formalsOf(signature, checker);
  const next = tags.takesNext ? readNext(formals.shift(), declared, reader, checker) : undefined;
  const takesCount = tags.outputs !== undefined && formals[0]?.name === COUNT && !formals[0].isRest;
  if (takesCount) formals.shift();

  const isArray = (type: ts.Type): boolean =>
    hasFlag(type, ts.TypeFlags.Any | ts.TypeFlags.Never) || checker.isArrayLikeType(type);
  if (
    tags.outputs &&
    !next?.passesResultOn &&
    !membersOf(upperBound(reader.returnType(), checker)).every(isArray)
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
  const hidden = signature.parameters.slice(0, signature.parameters.length - formals.length);
  const isOfHidden = (line: string): boolean =>
    hidden.some((each) => each.name === /^@param\s+(?:\{.*\}\s+)?(\S+)/.exec(line)?.[1]);
  return reader.read(formals).map((read) => ({
    ...read,
    documentation: read.documentation.filter((line) => !isOfHidden(line)),
    name,
    package: declared.package,
    reference,
    overload: declared.overload[0],
    priority: tags.priority,
    outputs: tags.outputs,
    takesCount,
    next,
  }));
}

function readNext(
  formal: Formal | undefined,
  { place }: Declared,
  reader: SignatureReader,
  checker: ts.TypeChecker,
): NextParameter {
  const type = formal && upperBound(formal.type, checker).getNonNullableType();
  const [signature] = type?.getCallSignatures() ?? [];
  if (
    !type ||
    formal.isRest ||
    !(signature ?? (isTop(type) || type.getSymbol()?.name === "Function"))
  ) {
    throw new Halt(
      wrongForm(
        place,
        "next",
        "a function as the first parameter",
        "(next: (a: Dog) => string, a: Dog) => string",
      ),
    );
  }
  const result = reader.returnType();
  return {
    takesCount: signature?.parameters[0]?.name === COUNT,
    passesResultOn: result.isTypeParameter() && result === signature?.getReturnType(),
  };
}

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
  };
}

export function readConversion(declared: Declared, context: SignatureContext): Conversion {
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
  };
}

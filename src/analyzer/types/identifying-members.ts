import { ts } from "ts-morph";
import { isInstalled } from "../../project/paths.js";
import { groupBy } from "../../util/lists.js";
import { substitute } from "../generic-types/instantiation.js";
import {
  hasFlag,
  isCallable,
  isOptional,
  isTagProperty,
  isTop,
  membersOf,
  symbolKeyOf,
  targetOf,
} from "../inspection/inspect.js";
import { argumentsOf } from "../inspection/type-arguments.js";
import { declarationOf } from "../names/symbols.js";
import { isLibFile } from "../program/source-files.js";
import { genericFormOf, narrowsTypeArguments } from "./erasure.js";

/*
 * A package's larger types are often wrong: Express's `Request` has no `body` until middleware
 * gives it one, and Knex declares methods that it never had. So such a type is identified by
 * members that no other object has by chance: most of its methods, or a key that is the package's
 * own symbol. docs/rules.md gives the numbers below.
 */

const FEWEST_METHODS = 5;

/** From this many methods on, a value may lack a fifth of those of each declaring interface. */
const FEWEST_FOR_TOLERANCE = 12;

interface IdentifyingMembers {
  /** Of each list of methods, a value must have at least so many. */
  readonly quorums: readonly { readonly methods: readonly ts.Symbol[]; readonly least: number }[];
  /** The members that a value may lack in practice, and that are not tested one by one. */
  readonly unreliable: ReadonlySet<ts.Symbol>;
}

/** `isMark` says whether a member's key is a symbol that the package really exports. */
export function identifyingMembersOf(
  members: readonly ts.Symbol[],
  parts: readonly ts.Type[],
  isMark: (member: ts.Symbol) => boolean,
  checker: ts.TypeChecker,
): IdentifyingMembers {
  const published = members.filter(isPublished);
  const required = published.filter((member) => !isOptional(member));
  const marks = required.filter(isMark);
  const methods = required.filter(
    (member) => isCallable(checker.getTypeOfSymbol(member)) && isSettled(member),
  );
  const hasMany = methods.length >= FEWEST_METHODS;
  if (!hasMany && marks.length === 0) {
    // A class identifies a value without such members as Mongoose's `__v`, which is set on saving.
    const isDoubtful = (member: ts.Symbol): boolean =>
      parts.length > 1 &&
      parts.some((part) => targetOf(part).isClass()) &&
      /^[_~$]/.test(member.escapedName as string) &&
      !symbolKeyOf(member, checker) &&
      !isTagProperty(member, checker);
    return { quorums: [], unreliable: new Set(published.filter(isDoubtful)) };
  }

  const usual = parts
    .filter((part) => narrowsTypeArguments(part, checker))
    .flatMap((part) => atDefaults(part, checker).getProperties());
  const showsArguments = (member: ts.Symbol): boolean => {
    const type = checker.getTypeOfSymbol(member);
    const other = usual.find(({ escapedName }) => escapedName === member.escapedName);
    if (!other || isTop(type) || isCallable(type)) return false;
    return isSettled(member) && checker.getTypeOfSymbol(other) !== type;
  };
  const isIdentifying = (member: ts.Symbol): boolean =>
    marks.includes(member) || isTagProperty(member, checker) || showsArguments(member);
  const groups = groupBy(hasMany ? methods : [], (member) => declarationOf(member)?.parent);
  const tolerance = methods.length >= FEWEST_FOR_TOLERANCE ? 1 / 5 : 0;
  return {
    quorums: [...groups.values()].map((some) => ({
      methods: some,
      least: some.length - Math.floor(some.length * tolerance),
    })),
    unreliable: new Set(published.filter((member) => !isIdentifying(member))),
  };
}

/** Whether a package pads a tuple with slots that its arrays do not have, as Node does `stdio`. */
export function isPaddedTuple(member: ts.Symbol, checker: ts.TypeChecker): boolean {
  const type = checker.getTypeOfSymbol(member);
  if (!isPublished(member) || !checker.isTupleType(type)) return false;
  const last = argumentsOf(type, checker).at(-1);
  const { minLength, fixedLength } = (type as ts.TupleTypeReference).target;
  const mayBeUnset = last && membersOf(last).some((each) => hasFlag(each, ts.TypeFlags.Undefined));
  return minLength === fixedLength && mayBeUnset === true;
}

/** A generic type with those of its parameters put in that have a default. */
function atDefaults(type: ts.Type, checker: ts.TypeChecker): ts.Type {
  const generic = genericFormOf(type, checker);
  const given = new Map<ts.Type, ts.Type>();
  const { typeParameters = generic.aliasTypeArguments ?? [] } = generic as ts.InterfaceType;
  for (const parameter of typeParameters) {
    const fallback = checker.getDefaultFromTypeParameter(parameter);
    if (fallback) given.set(parameter, substitute(fallback, given, checker));
  }
  return substitute(generic, given, checker);
}

function isPublished(member: ts.Symbol): boolean {
  const source = declarationOf(member)?.getSourceFile();
  return !!source?.isDeclarationFile && isInstalled(source.fileName) && !isLibFile(source.fileName);
}

/** Members that only carry types have names such as `_output` and `~standard`. */
function hasPlainName({ name }: ts.Symbol): boolean {
  return /^[a-z]/i.test(name);
}

/** False for a member that may be gone, or that only a plugin supplies. */
function isSettled(member: ts.Symbol): boolean {
  const declaration = declarationOf(member) as ts.Declaration;
  const source = declaration.getSourceFile();
  const isMergedIn =
    ts.isExternalModule(source) &&
    ts.findAncestor(
      declaration,
      (node) => ts.isModuleDeclaration(node) && ts.isStringLiteral(node.name),
    );
  const comment = source.text.slice(declaration.pos, declaration.getStart());
  return hasPlainName(member) && !isMergedIn && !comment.includes("@deprecated");
}

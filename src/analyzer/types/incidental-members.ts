import { ts } from "ts-morph";
import { isInstalled } from "../../project/paths.js";
import { isCallable, isOptional, isTagProperty, isTop } from "../inspection/inspect.js";
import { declarationOf, symbolOf } from "../names/symbols.js";
import { isLibFile } from "../program/source-files.js";
import { narrowsTypeArguments } from "./erasure.js";

/** No object has this many of a type's methods by chance. Documented in docs/packages-types.md. */
const FEWEST_METHODS = 5;

/**
 * A package's type with many methods is known by those. Its other members are where declarations
 * stray from the code: Express's `Request` has no `body` until some middleware gives it one.
 */
export function incidentalMembers(
  members: readonly ts.Symbol[],
  parts: readonly ts.Type[],
  checker: ts.TypeChecker,
): Set<ts.Symbol> {
  const published = members.filter(isPublished);
  const methods = published.filter(
    (member) =>
      !isOptional(member) && isCallable(checker.getTypeOfSymbol(member)) && isSettled(member),
  );
  if (methods.length < FEWEST_METHODS) return new Set();
  const hasArguments = parts.some((part) => narrowsTypeArguments(part, checker));
  const showsArguments = (member: ts.Symbol): boolean => {
    const type = checker.getTypeOfSymbol(member);
    const generic = symbolOf(declarationOf(member) as ts.Node);
    return !isTop(type) && !!generic && checker.getTypeOfSymbol(generic) !== type;
  };
  return new Set(
    published.filter(
      (member) =>
        !methods.includes(member) &&
        !isTagProperty(member, checker) &&
        !(hasArguments && showsArguments(member) && /^[a-z]/i.test(member.name)),
    ),
  );
}

function isPublished(member: ts.Symbol): boolean {
  const source = declarationOf(member)?.getSourceFile();
  return !!source?.isDeclarationFile && isInstalled(source.fileName) && !isLibFile(source.fileName);
}

/** False for a method that may be gone, or that only a plugin or a newer run time supplies. */
function isSettled(member: ts.Symbol): boolean {
  const declaration = declarationOf(member) as ts.Declaration;
  const isMergedIn =
    ts.isExternalModule(declaration.getSourceFile()) &&
    ts.findAncestor(declaration, (node) => ts.isModuleDeclaration(node) && ts.isStringLiteral(node.name));
  const comment = declaration.getSourceFile().text.slice(declaration.pos, declaration.getStart());
  return !isMergedIn && !comment.includes("@deprecated") && /^[a-z]/i.test(member.name);
}

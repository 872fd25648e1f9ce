import { ts } from "ts-morph";
import { jsDocOf } from "../names/symbols.js";

/** A file's imports and its effect on other files. Comments and strings do not affect it. */
export interface Outline {
  readonly imports: readonly WrittenImport[];
  /** Whether it has an `import` or `export` statement. */
  readonly isModule: boolean;
  /** Whether it adds to globals or to another module, or refers to a file that may. */
  readonly augments: boolean;
}

interface WrittenImport {
  readonly specifier: string;
  /** Whether it is an `export * from`. */
  readonly exportsAll: boolean;
}

/** White space, a comment, a directive, or a whole statement that imports or re-exports. */
const OPENING =
  /\s+|\/\/(?!\/).*|\/\*[^]*?\*\/|(["'])use [\w ]+\1;?|(?:import|export)\b(?:([\w$\s{},*]*?)\bfrom)?\s*(["'])([^"'\\\n]*)\3;?/y;
const MAY_TIE = /\b(?:from|import|require)\b[\s(]*["'`/]|\bdeclare\s+(?:global|module)\b|\/\/\//;
const EXPORT = /^export\b/;

/**
 * Most files have all their imports at the top, where no string or regular expression can confuse a
 * scan. Only the others are parsed, which takes many times longer.
 */
export function outlineOf(file: string, text: string): Outline {
  const imports: WrittenImport[] = [];
  let end = (OPENING.lastIndex = 0);
  for (let match; (match = OPENING.exec(text)); end = OPENING.lastIndex) {
    const [, , clause, , specifier] = match;
    if (specifier !== undefined) imports.push({ specifier, exportsAll: clause?.trim() === "*" });
  }
  const rest = text.slice(end);
  const isModule = imports.length > 0 || EXPORT.test(rest);
  const isSettled =
    !MAY_TIE.test(rest) &&
    (isModule || !/\b(?:import|export)\b/.test(rest)) &&
    // In JavaScript, a doc comment can import a type.
    !(/\.[cm]?jsx?$/.test(file) && /@import\b|\bimport\s*\(/.test(text));
  return isSettled ? { imports, isModule, augments: false } : parsedOutline(file, text);
}

function parsedOutline(file: string, text: string): Outline {
  const source = ts.createSourceFile(file, text, {
    languageVersion: ts.ScriptTarget.Latest,
    jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeInfo,
  });
  const imports: WrittenImport[] = [];
  // A queue, since a long chain of operators would overflow the stack.
  const nodes: ts.Node[] = [source];
  for (const node of nodes) {
    const literal = specifierIn(node);
    if (literal && ts.isStringLiteralLike(literal)) {
      const exportsAll = ts.isExportDeclaration(node) && !node.exportClause && !node.isTypeOnly;
      imports.push({ specifier: literal.text, exportsAll });
    }
    nodes.push(...jsDocOf(node));
    node.forEachChild((child) => void nodes.push(child));
  }
  const { referencedFiles, typeReferenceDirectives, libReferenceDirectives } = source;
  return {
    imports,
    isModule: ts.isExternalModule(source),
    augments:
      [referencedFiles, typeReferenceDirectives, libReferenceDirectives].flat().length > 0 ||
      source.statements.some(isAugmentation),
  };
}

function specifierIn(node: ts.Node): ts.Node | undefined {
  if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node) || ts.isJSDocImportTag(node))
    return node.moduleSpecifier;
  if (ts.isExternalModuleReference(node)) return node.expression;
  if (ts.isImportTypeNode(node))
    return ts.isLiteralTypeNode(node.argument) ? node.argument.literal : undefined;
  if (!ts.isCallExpression(node)) return undefined;
  const { expression: callee, arguments: given } = node;
  const isRequire = ts.isIdentifier(callee) && callee.text === "require";
  return isRequire || callee.kind === ts.SyntaxKind.ImportKeyword ? given[0] : undefined;
}

function isAugmentation(node: ts.Node): boolean {
  return (
    ts.isModuleDeclaration(node) &&
    (ts.isStringLiteral(node.name) || (node.flags & ts.NodeFlags.GlobalAugmentation) !== 0)
  );
}

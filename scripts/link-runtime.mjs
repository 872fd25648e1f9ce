// Cuts src/runtime into single declarations, and notes which names in each lead to another or to a
// global. src/emit/text/support.ts reads the result, so generating a module parses none of it.

import { createHash } from "node:crypto";
import fs from "node:fs";
import { createRequire } from "node:module";

const SOURCES = "src/runtime";
const OUTPUT = "dist/emit/text/support.json";

const files = fs
  .readdirSync(SOURCES, { recursive: true })
  .filter((name) => name.endsWith(".ts"))
  .map((name) => `${SOURCES}/${name.replaceAll("\\", "/")}`)
  .sort();
const inputs = [new URL(import.meta.url), ...files].map((file) => fs.readFileSync(file, "utf8"));
const digest = createHash("sha1").update(JSON.stringify(inputs)).digest("hex");
if (fs.existsSync(OUTPUT) && fs.readFileSync(OUTPUT, "utf8").includes(digest)) process.exit(0);

const ts = createRequire(import.meta.url)("typescript");
const program = ts.createProgram(files, { lib: ["lib.es2023.d.ts"], types: [], noEmit: true });
const checker = program.getTypeChecker();

function fail(node, message) {
  const source = node.getSourceFile();
  const { line } = source.getLineAndCharacterOfPosition(node.getStart());
  console.error(`${source.fileName}:${line + 1} - ${message}`);
  process.exit(1);
}

/** Support code stands last in a module, so it can hold only what JavaScript hoists. */
function describe(statement) {
  if (ts.isFunctionDeclaration(statement)) return { kind: "function", name: statement.name.text };
  if (ts.isTypeAliasDeclaration(statement)) return { kind: "alias", name: statement.name.text };
  if (ts.isInterfaceDeclaration(statement)) return { kind: "interface", name: statement.name.text };
  if (ts.isVariableStatement(statement)) {
    const { flags, declarations } = statement.declarationList;
    const [{ name, initializer }, second] = declarations;
    if (!(flags & ts.NodeFlags.BlockScoped) && !initializer && !second)
      return { kind: "variable", name: name.text };
  }
  return fail(statement, "Use a function, a type, an interface or one `var` without a value.");
}

/** What an identifier leads to, if that is declared at the top of a runtime file or is a global. */
function linkOf(identifier) {
  const { parent, text } = identifier;
  const isShorthand = ts.isShorthandPropertyAssignment(parent);
  const symbol = isShorthand
    ? checker.getShorthandAssignmentValueSymbol(parent)
    : checker.getSymbolAtLocation(identifier);
  if (!symbol?.declarations?.length) return undefined;
  const target = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const [declaration] = target.declarations;
  const statement = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
  if (!statement.parent || !ts.isSourceFile(statement.parent)) return undefined;
  const isGlobal = program.isSourceFileDefaultLibrary(statement.parent);
  return { key: isShorthand ? `${text}: ` : "", link: { name: target.name, isGlobal } };
}

function partsOf(statement) {
  const { text } = statement.getSourceFile();
  const exported = statement.modifiers?.find(({ kind }) => kind === ts.SyntaxKind.ExportKeyword);
  let at = exported ? exported.end + 1 : statement.getStart();
  const parts = [];
  const visit = (node) => {
    const found = ts.isIdentifier(node) && linkOf(node);
    if (!found) return ts.forEachChild(node, visit);
    parts.push(text.slice(at, node.getStart()) + found.key, found.link);
    at = node.end;
  };
  visit(statement);
  return [...parts, text.slice(at, statement.end)];
}

const declarations = new Map();
for (const file of files) {
  for (const statement of program.getSourceFile(file).statements) {
    if (ts.isImportDeclaration(statement)) continue;
    const { name, kind } = describe(statement);
    if (declarations.has(name)) fail(statement, `The runtime declares ${name} twice.`);
    const comment = statement.jsDoc?.at(-1)?.getText() ?? "";
    declarations.set(name, { name, kind, comment, parts: partsOf(statement) });
  }
}

const withUnixLineEnds = (_key, value) =>
  typeof value === "string" ? value.replaceAll("\r\n", "\n") : value;
fs.writeFileSync(
  OUTPUT,
  JSON.stringify({ digest, declarations: [...declarations.values()] }, withUnixLineEnds),
);

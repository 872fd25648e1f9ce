import path from "node:path";
import { ts } from "ts-morph";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { tagInTestFile } from "../../diagnostics/messages/slips.js";
import type { Project } from "../../project/project.js";
import { groupBy } from "../../util/lists.js";
import type { Declared } from "../declared.js";
import { isLeading } from "../tags/tags.js";

/** Paths from the package's folder that hold tests, each with the glob that leaves its like out. */
type Convention = readonly [path: RegExp, glob: (mark: string) => string];

const TESTS: readonly Convention[] = [
  [/(?:^|\/)(__tests__|__mocks__|__fixtures__)\//, (folder) => `**/${folder}`],
  [/\.((?:e2e-)?spec|test|test-d|cy)\.[cm]?[jt]sx?$/, (suffix) => `**/*.${suffix}.*`],
  [/^(tests?|e2e)\//, (folder) => folder],
  [/\/(test)\//, (folder) => `**/${folder}`],
];

/** A statistics library has `tests/t_test.ts` among its sources, so these need more evidence. */
const PERHAPS_TESTS: readonly Convention[] = [
  [/(?:^|\/)(tests|specs?)\//, (folder) => `**/${folder}`],
  [/([_-](?:test|spec))\.[cm]?[jt]sx?$/, (suffix) => `**/*${suffix}.*`],
  [/(?:^|\/)(tests?)\.[cm]?[jt]sx?$/, (name) => `**/${name}.*`],
];

const TEST_CALLS = ["describe", "it", "test", "suite", "Deno"];

/** One warning for each test file that the generated module would import. */
export function tagsInTestFiles(
  declarations: readonly Declared[],
  files: readonly ts.SourceFile[],
  { globBase, module }: Project,
): Diagnostic[] {
  const globFor = (file: string, conventions: readonly Convention[]): string | undefined =>
    conventions.flatMap(([pattern, glob]) => {
      const mark = pattern.exec(path.posix.relative(globBase, file))?.[1];
      return mark === undefined ? [] : [glob(mark)];
    })[0];
  // A module that is generated among the tests is meant for them.
  if (globFor(module, [...TESTS, ...PERHAPS_TESTS]) !== undefined) return [];

  const tags = declarations.flatMap(({ tags }) => tags.written.filter(isLeading));
  const tagsByFile = groupBy(tags, ({ place }) => place.file);
  return files.flatMap(({ fileName, statements }) => {
    const [first] = tagsByFile.get(fileName) ?? [];
    const conventions = statements.some(declaresTest) ? [...TESTS, ...PERHAPS_TESTS] : TESTS;
    const glob = globFor(fileName, conventions);
    return first && glob !== undefined ? [tagInTestFile(first.place, first.name, glob)] : [];
  });
}

/** Whether a statement is a call such as `test(...)` or `describe.each(...)(...)`. */
function declaresTest(statement: ts.Statement): boolean {
  if (!ts.isExpressionStatement(statement) || !ts.isCallExpression(statement.expression))
    return false;
  let callee: ts.Expression = statement.expression;
  while (ts.isCallExpression(callee) || ts.isPropertyAccessExpression(callee))
    callee = callee.expression;
  return ts.isIdentifier(callee) && TEST_CALLS.includes(callee.text);
}

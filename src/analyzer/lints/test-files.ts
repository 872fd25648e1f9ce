import path from "node:path";
import { ts } from "ts-morph";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { tagInTestFile } from "../../diagnostics/messages/lints.js";
import type { Project } from "../../project/project.js";
import { groupBy } from "../../util/lists.js";
import type { Declared } from "../declared.js";
import { isLeading } from "../tags/tags.js";

/** A usual path for tests, from the package's folder, and a glob for all the paths of its kind. */
type TestPathPattern = readonly [path: RegExp, glob: (mark: string) => string];

const TESTS: readonly TestPathPattern[] = [
  [/(?:^|\/)(__tests__|__mocks__|__fixtures__)\//, (folder) => `**/${folder}`],
  [/\.((?:e2e-)?spec|test|test-d|cy)\.[cm]?[jt]sx?$/, (suffix) => `**/*.${suffix}.*`],
  [/^(tests?|e2e)\//, (folder) => folder],
  [/\/(test)\//, (folder) => `**/${folder}`],
];

/** A statistics library has `tests/t_test.ts` among its sources, so these must also run a test. */
const PERHAPS_TEST = /(^|[/_-])(test|spec)s?(\/|\.[cm]?[jt]sx?$)/;

const TEST_CALLS = ["describe", "it", "test", "suite", "Deno"];

/** One warning for each test file that the generated module would import. */
export function tagsInTestFiles(
  declarations: readonly Declared[],
  files: readonly ts.SourceFile[],
  { globBase, module }: Project,
): Diagnostic[] {
  const pathOf = (file: string): string => path.posix.relative(globBase, file);
  // A module that is generated among the tests is meant for them.
  if (globOfTests(pathOf(module)) !== undefined) return [];

  const tags = declarations.flatMap(({ tags }) => tags.written.filter(isLeading));
  const tagsByFile = groupBy(tags, ({ place }) => place.file);
  return files.flatMap(({ fileName, statements }) => {
    const [first] = tagsByFile.get(fileName) ?? [];
    const file = pathOf(fileName);
    const runsTests = PERHAPS_TEST.test(file) && statements.some(declaresTest);
    const glob = globOfTests(file) ?? (runsTests ? file : undefined);
    return first && glob !== undefined ? [tagInTestFile(first.place, first.name, glob)] : [];
  });
}

function globOfTests(file: string): string | undefined {
  return TESTS.flatMap(([pattern, glob]) => {
    const mark = pattern.exec(file)?.[1];
    return mark === undefined ? [] : [glob(mark)];
  })[0];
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

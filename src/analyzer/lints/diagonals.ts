import type { ts } from "ts-morph";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { idleDiagonal } from "../../diagnostics/messages/lints.js";
import { groupBy } from "../../util/lists.js";
import type { Declared } from "../declared.js";
import { diagonalsOf } from "../generic-types/specialization.js";

/** The `@diagonal` tags that change none of the signatures they stand on. */
export function idleDiagonals(
  declarations: readonly Declared[],
  checker: ts.TypeChecker,
): Diagnostic[] {
  const byTag = groupBy(
    declarations.filter(({ tags }) => tags.isDiagonal),
    ({ tags }) => tags.written.find(({ name }) => name === "diagonal"),
  );
  return [...byTag].flatMap(([tag, tagged]) =>
    tag && tagged.every(({ signature }) => diagonalsOf(signature, checker).length === 0)
      ? [idleDiagonal(tag.place)]
      : [],
  );
}

import { hasErrors } from "../diagnostics/diagnostic.js";
import { formatPlace, type Paint, type Style } from "../diagnostics/format.js";
import { type Explanation, which } from "../pipeline/queries/explanation.js";
import {
  type Cell,
  type DeepTestEntry,
  type Grid,
  labelOf,
  list,
  type Listing,
} from "../pipeline/queries/listing.js";
import { openProject } from "../pipeline/run.js";
import type { MethodEntry } from "../pipeline/tables.js";
import { Disk } from "../project/disk.js";
import type { Inspection } from "./arguments.js";
import { exitStatus, FIRST_METHOD, type Output } from "./output.js";
import { counted } from "./report.js";
import { paintFor, withProgress } from "./terminal.js";

type TableField = readonly [text: string, style?: Style];

const NO_GRID = "  No grid: it has no fixed arguments, or too many combinations of them.";

export async function inspectCommand(invocation: Inspection, output: Output): Promise<number> {
  const disk = new Disk();
  const project = openProject(output.cwd, invocation.options, disk);
  const paint = paintFor(process.stdout);
  const result = await withProgress(async () =>
    invocation.command === "list"
      ? list(project, disk, invocation.name, invocation.grid)
      : which(project, disk, invocation.call),
  );
  output.print(result, result.diagnostics, () =>
    "generics" in result
      ? listing(result, output.cwd, paint)
      : explanation(result, output.cwd, paint),
  );
  return exitStatus(result.diagnostics, invocation.strict);
}

function table(rows: readonly (readonly TableField[])[], paint: Paint): string[] {
  const widths: number[] = [];
  for (const row of rows)
    row.forEach(([text], column) => (widths[column] = Math.max(widths[column] ?? 0, text.length)));
  return rows.map((row) => {
    const fields = row.map(([text, style], column) => {
      const padding = " ".repeat((widths[column] ?? 0) - text.length);
      return widths[column] ? `  ${style && text ? paint(style, text) : text}${padding}` : "";
    });
    return fields.join("").trimEnd();
  });
}

function tagsOf({ priority, outputs, next }: Partial<MethodEntry>): string {
  return [priority && `@priority ${priority}`, outputs && `@outputs ${outputs}`, next && "@next"]
    .filter(Boolean)
    .join(" ");
}

function signatureOf({ signature, mirror, adapter }: MethodEntry): string {
  return mirror ? `${signature}, mirrored${adapter ? ` through ${adapter}` : ""}` : signature;
}

function listing({ generics, diagnostics }: Listing, cwd: string, paint: Paint): readonly string[] {
  if (generics.length === 0) return hasErrors(diagnostics) ? [] : FIRST_METHOD;
  return generics
    .flatMap(({ name, open, methods, conversions, deepTests, grids }) => [
      "",
      `${name}: ${counted(methods.length, "method")}${open ? ", open" : ""}`,
      ...table(
        [
          ...methods.map((each, index): TableField[] => [
            [(grids ? labelOf(index, methods) : each.name) + signatureOf(each)],
            [tagsOf(each), "faint"],
            [formatPlace(each, cwd), "place"],
          ]),
          ...conversions.map((each): TableField[] => [
            [`${each.name}: ${each.from} → ${each.to}`],
            [`@conversion ${tagsOf(each)}`.trim(), "faint"],
            [formatPlace(each, cwd), "place"],
          ]),
        ],
        paint,
      ),
      ...(deepTests.length > 0 ? ["", "  Tests whose cost grows with the value:"] : []),
      ...deepTests.map((each) => `    ${deepTestLine(each, labelOf(each.method, methods))}`),
      ...(grids ?? []).flatMap((grid) => ["", ...gridLines(grid, paint)]),
      ...(grids?.length === 0 ? ["", NO_GRID] : []),
    ])
    .slice(1);
}

function deepTestLine({ argument, recursive, because }: DeepTestEntry, method: string): string {
  const does = recursive ? "walks" : "loops over";
  const causes = because.length > 3 ? [...because.slice(0, 3), "others"] : because;
  return `${method} ${does} argument ${argument}, because of ${causes.join(", ") || "a @guard"}`;
}

function cellField({ methods, state }: Cell): TableField {
  switch (state) {
    case "direct":
      return [methods.join()];
    case "converted":
      return [`${methods.join()} (converted)`, "faint"];
    case "shared":
      return [methods.length > 2 ? `(${methods.length} methods)` : methods.join(" / "), "faint"];
    case "ambiguous":
      return [`! ${methods.join(" ! ")}`, "warning"];
    case "missing":
      return ["-- none --", "error"];
  }
}

function gridLines({ outputs, columns, rows }: Grid, paint: Paint): string[] {
  const heading = outputs === 1 ? [] : [`  ${counted(outputs, "output")}:`];
  const [only] = rows;
  // The grid of a one-argument generic is a single row, which reads better as a column.
  if (only?.types.length === 0) {
    const lines = only.cells.map((cell, index): TableField[] => [
      [columns[index] ?? "", "place"],
      cellField(cell),
    ]);
    return [...heading, ...table(lines, paint)];
  }
  const top: TableField[] = [[""], ...columns.map((type): TableField => [type, "place"])];
  const body = rows.map(({ types, cells }): TableField[] => [
    [types.join(", "), "place"],
    ...cells.map(cellField),
  ]);
  return [...heading, ...table([top, ...body], paint)];
}

function explanation(
  { call, winner, isCovered, methods }: Explanation,
  cwd: string,
  paint: Paint,
): string[] {
  const has = (fate: string): boolean => methods.some((method) => method.fate === fate);
  const unless = has("wins-some") ? ", unless the values fit a method ahead of it" : "";
  const verdict = winner
    ? `runs ${paint("good", winner.name)}${signatureOf(winner)} at ${formatPlace(winner, cwd)}${unless}`
    : has("ties")
      ? `is ${paint("warning", "ambiguous")}`
      : isCovered || has("converts-late")
        ? "depends on the values"
        : `has ${paint("error", "no method")}${has("wins-some") ? " for some values" : ""}`;
  const rows = methods.map((each): TableField[] => [
    [each.name + signatureOf(each)],
    [formatPlace(each, cwd), "place"],
    [each.reason, each.fate === "wins" ? "good" : undefined],
  ]);
  return [`${call} ${verdict}`, "", ...table(rows, paint)];
}

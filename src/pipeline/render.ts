import { toJavaScript } from "../analyzer/javascript.js";
import { Halt, hasErrors } from "../diagnostics/diagnostic.js";
import { shadowedOutput } from "../diagnostics/messages/output.js";
import { formatSections, stylesFor } from "../emit/format/format.js";
import { HEADER } from "../emit/module/module.js";
import type { Disk } from "../project/disk.js";
import { isHandWritten } from "../project/output-file.js";
import { declarationsOf, type Project } from "../project/project.js";
import { build } from "./build.js";
import type { Generated } from "./generated.js";
import { tableOf } from "./tables.js";

/** Builds a project, and turns the result into the formatted text of its files. */
export async function render(project: Project, disk: Disk): Promise<Generated> {
  const { out, module } = project;
  if (out !== module && isHandWritten(disk.readText(module) ?? ""))
    throw new Halt(shadowedOutput(module, out));
  const { sections, diagnostics, plans, origins } = build(project, disk);
  const generics = plans.map(tableOf);
  if (hasErrors(diagnostics)) return { files: [], diagnostics, generics };

  const texts = partsByFile(project, sections, origins.own.sources.survey.usesModuleSyntax);
  const styles = project.format
    ? await stylesFor(
        texts.map(([file]) => file),
        disk,
      )
    : undefined;
  const files = [];
  for (const [index, [file, parts]] of texts.entries()) {
    const options = styles?.options[index];
    files.push({
      file,
      text: options
        ? await formatSections(file, parts, options)
        : `${parts.join("\n\n").trimEnd()}\n`,
    });
  }
  return {
    files,
    diagnostics,
    generics,
    computedStyle: styles?.isComputed ? JSON.stringify(styles.options) : undefined,
  };
}

function partsByFile(
  project: Project,
  sections: readonly string[],
  usesModuleSyntax: boolean,
): [string, readonly string[]][] {
  const { out } = project;
  if (out === project.module) return [[out, sections]];
  const isModule = out.endsWith(".mjs") || (out.endsWith(".js") && usesModuleSyntax);
  const { code, declarations } = toJavaScript(sections.slice(1).join("\n\n"), isModule);
  return [
    // Its types are in the file beside it.
    [out, [`${HEADER}\n// @ts-nocheck`, code]],
    [declarationsOf(out), [HEADER, declarations]],
  ];
}

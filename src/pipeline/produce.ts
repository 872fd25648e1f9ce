import { toJavaScript } from "../analyzer/javascript.js";
import { hasErrors } from "../diagnostics/diagnostic.js";
import { formatSections, styleFor } from "../emit/format.js";
import { HEADER } from "../emit/module.js";
import type { Disk } from "../project/disk.js";
import { declarationsOf, type Project } from "../project/project.js";
import { build } from "./build.js";
import type { Product } from "./product.js";
import { tableOf } from "./tables.js";

export async function produce(project: Project, disk: Disk): Promise<Product> {
  const { sections, diagnostics, plans, origins } = build(project, disk);
  const generics = plans.map(tableOf);
  if (hasErrors(diagnostics)) return { files: [], diagnostics, generics };

  const style = project.format ? await styleFor(project.out, disk) : undefined;
  const files = [];
  for (const [file, parts] of partsByFile(
    project,
    sections,
    origins.own.sources.survey.usesModuleSyntax,
  )) {
    files.push({
      file,
      text: style ? await formatSections(parts, style) : `${parts.join("\n\n").trimEnd()}\n`,
    });
  }
  return {
    files,
    diagnostics,
    generics,
    computedStyle: style?.isComputed ? JSON.stringify(style.options) : undefined,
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

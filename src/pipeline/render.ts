import { toJavaScript } from "../analyzer/javascript.js";
import { Halt, hasErrors } from "../diagnostics/diagnostic.js";
import { shadowedOutput } from "../diagnostics/messages/output.js";
import type { EarlyFormatting } from "../emit/format/early-formatting.js";
import { formatSections, stylesFor } from "../emit/format/format.js";
import { header } from "../emit/module/header.js";
import type { WrittenFile } from "../emit/module/split.js";
import type { Disk } from "../project/disk.js";
import { isHandWritten } from "../project/output-file.js";
import { partMark, partOf } from "../project/parts.js";
import { declarationsOf, type Project } from "../project/project.js";
import { build } from "./build.js";
import type { Generated } from "./generated.js";
import { tableOf } from "./tables.js";

/** Builds a project, and turns the result into the formatted text of its files. */
export async function render(
  project: Project,
  disk: Disk,
  early?: EarlyFormatting,
): Promise<Generated> {
  const { out, module } = project;
  if (out !== module && isHandWritten(disk.readText(module) ?? ""))
    throw new Halt(shadowedOutput(module, out));
  const onSection = await early?.feeder;
  const {
    files: written,
    diagnostics,
    plans,
    origins,
  } = build(project, disk, undefined, onSection);
  const generics = plans.map(tableOf);
  if (hasErrors(diagnostics)) return { files: [], diagnostics, generics };

  const { usesModuleSyntax } = origins.own.sources.survey;
  const texts = written.flatMap((each) => sectionsByFile(each, project, usesModuleSyntax));
  const styles = project.format
    ? await (early?.styles ??
        stylesFor(
          texts.map(([file]) => file),
          disk,
        ))
    : undefined;
  const files = [];
  for (const [index, [file, sections]] of texts.entries()) {
    const options = styles?.options[index];
    files.push({
      file,
      text: options
        ? await formatSections(file, sections, options)
        : `${sections.join("\n\n").trimEnd()}\n`,
    });
  }
  return {
    files,
    diagnostics,
    generics,
    computedStyle: styles?.isComputed ? JSON.stringify(styles.options) : undefined,
  };
}

/** A module under its header; as JavaScript, with its declarations in a second file. */
function sectionsByFile(
  { stem, sections }: WrittenFile,
  { out, module }: Project,
  usesModuleSyntax: boolean,
): [string, readonly string[]][] {
  const file = stem === undefined ? out : partOf(out, stem);
  const headerOf = (each: string, ...further: string[]): string =>
    header(...(stem === undefined ? [] : [partMark(each, out)]), ...further);
  if (out === module) return [[file, [headerOf(file), ...sections]]];
  const isModule = out.endsWith(".mjs") || (out.endsWith(".js") && usesModuleSyntax);
  const { code, declarations } = toJavaScript(sections.join("\n\n"), isModule);
  return [
    // Its types are in the file beside it.
    [file, [headerOf(file, "// @ts-nocheck"), code]],
    [declarationsOf(file), [headerOf(declarationsOf(file)), declarations]],
  ];
}

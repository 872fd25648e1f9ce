import path from "node:path";
import { ts } from "ts-morph";
import { stemOf } from "../../project/project.js";
import type { Origins } from "../packages/origins.js";
import { suffixOf } from "../program/same-module.js";
import type { Ending } from "../program/endings.js";

/** Whether the generated module runs under Node's rules for ES modules. */
export function isNodeModule({ own, mode }: Origins): boolean {
  const { module = ts.ModuleKind.None } = own.sources.config.options;
  const isNode = module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext;
  return isNode && mode === ts.ModuleKind.ESNext;
}

/** The ending that the project's own imports use, among those its settings allow. */
function endingFor(origins: Origins): Ending {
  const { project, config, survey } = origins.own.sources;
  if (project.importExtension !== undefined) return project.importExtension;
  const { allowImportingTsExtensions, rewriteRelativeImportExtensions } = config.options;
  const allowsTs = allowImportingTsExtensions === true || rewriteRelativeImportExtensions === true;
  const isModule = project.packageJson?.fields.type === "module";
  // A JavaScript module may be run as it is, and Node adds no extension to an import.
  const runsAsModule = project.out.endsWith(".mjs");
  const allowed: Ending[] =
    isNodeModule(origins) || runsAsModule ? ["js"] : isModule ? ["js", "none"] : ["none", "js"];
  if (allowsTs) allowed.unshift("ts");
  else if (project.tsconfig === undefined) allowed.push("ts");
  return allowed.sort((a, b) => survey.endings[b] - survey.endings[a])[0] as Ending;
}

export function relativeSpecifiers(origins: Origins): (file: string) => string {
  const { project, config } = origins.own.sources;
  const ending = endingFor(origins);
  return (file) => {
    const whole = stemOf(path.posix.relative(path.posix.dirname(project.module), file));
    // Each platform's bundler adds its own suffix.
    const stem = whole.slice(
      0,
      whole.length - suffixOf(whole, config.options.moduleSuffixes).length,
    );
    const start = stem.startsWith("../") ? stem : `./${stem}`;
    const extension = path.extname(file);
    const isDeclaration = /\.d\.[cm]?ts$/.test(file);
    if (ending === "ts" && !isDeclaration) return start + extension;
    if (/^\.[cm]/.test(extension)) return start + extension.replace("ts", "js");
    if (ending === "none") return start;
    const keepsJsx = extension.endsWith("x") && config.options.jsx === ts.JsxEmit.Preserve;
    return start + (keepsJsx || extension === ".jsx" ? ".jsx" : ".js");
  };
}

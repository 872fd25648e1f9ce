import path from "node:path";
import { ts } from "ts-morph";
import { stemOf } from "../../project/project.js";
import type { Origins } from "../packages/origins.js";
import type { Ending } from "../program/endings.js";
import { suffixOf } from "../program/same-module.js";

/** Whether the compiler holds a file, by default the generated one, to Node's rules for ES modules. */
export function isNodeModule({ own, mode }: Origins, format: ts.ResolutionMode = mode): boolean {
  return isNodeKind(own.sources.config.options.module) && format === ts.ModuleKind.ESNext;
}

function isNodeKind(module: ts.ModuleKind = ts.ModuleKind.None): boolean {
  return module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext;
}

/** Whether Node may load the generated module as an ES module, with no bundler in between. */
export function runsAsModule(origins: Origins): boolean {
  const { out, packageJson } = origins.own.sources.project;
  const isScript = out.endsWith(".js") && packageJson?.fields.type === "module";
  return isNodeModule(origins) || isScript || out.endsWith(".mjs");
}

/** Whether the generated module can say `import x = require("x")`. */
export function canRequire(origins: Origins): boolean {
  const { project, config } = origins.own.sources;
  const { module = ts.ModuleKind.CommonJS, erasableSyntaxOnly } = config.options;
  if (project.out !== project.module || project.out.endsWith(".mts") || erasableSyntaxOnly)
    return false;
  if (isNodeKind(module)) return !isNodeModule(origins);
  return module < ts.ModuleKind.ES2015 || module === ts.ModuleKind.Preserve;
}

/** The ending that the project's own imports use, among those its settings allow. */
function endingFor(origins: Origins): Ending {
  const { project, config, survey } = origins.own.sources;
  if (project.importExtension !== undefined) return project.importExtension;
  const { allowImportingTsExtensions, rewriteRelativeImportExtensions } = config.options;
  const allowsTs = allowImportingTsExtensions === true || rewriteRelativeImportExtensions === true;
  const isModule = project.packageJson?.fields.type === "module";
  // A JavaScript module may be run as it is, and Node adds no extension to an import.
  const isRunAsItIs = project.out.endsWith(".mjs");
  const allowed: Ending[] =
    isNodeModule(origins) || isRunAsItIs ? ["js"] : isModule ? ["js", "none"] : ["none", "js"];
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

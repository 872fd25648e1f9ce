import { ts } from "ts-morph";
import { isRecord } from "../../project/packages/package-json.js";
import type { Resolver } from "../program/resolver.js";

/** What loads a package's code: Node's `import`, its `require`, or a bundler. */
export type Loader = "import" | "require" | "bundler";

/** `noDtsResolution` is how the compiler finds the code behind declarations. */
const NODE_OPTIONS: ts.CompilerOptions = {
  module: ts.ModuleKind.NodeNext,
  moduleResolution: ts.ModuleResolutionKind.NodeNext,
  allowJs: true,
  noDtsResolution: true,
  customConditions: ["node-addons", "module-sync"],
};

const BUNDLER_OPTIONS: ts.CompilerOptions = {
  ...NODE_OPTIONS,
  module: ts.ModuleKind.Preserve,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  customConditions: ["module", "browser"],
};

/** The JavaScript file that a specifier loads. */
export function resolveScript(
  specifier: string,
  from: string,
  loader: Loader,
  { host }: Resolver,
): string | undefined {
  const scriptsOnly: ts.ModuleResolutionHost = {
    ...host,
    fileExists: (file) => !/\.[cm]?tsx?$/.test(file) && host.fileExists(file),
    readFile: (file) => asLoaderSees(host.readFile(file), loader),
  };
  const options = loader === "bundler" ? BUNDLER_OPTIONS : NODE_OPTIONS;
  const mode = loader === "require" ? ts.ModuleKind.CommonJS : ts.ModuleKind.ESNext;
  return ts.resolveModuleName(specifier, from, options, scriptsOnly, undefined, undefined, mode)
    .resolvedModule?.resolvedFileName;
}

/** Whether its extension or its package's `type` makes a file an ES module. */
export function isMarkedAsModule(file: string, resolver: Resolver): boolean {
  return resolver.formatOf(file, NODE_OPTIONS) === ts.ModuleKind.ESNext;
}

/** A package.json without the fields that only the compiler follows, such as `typesVersions`. */
function asLoaderSees(text: string | undefined, loader: Loader): string | undefined {
  const fields: unknown = ts.parseConfigFileTextToJson("package.json", text ?? "").config;
  if (!isRecord(fields)) return text;
  const { name, type, exports, imports, main, module } = fields;
  const entry = loader === "bundler" ? (module ?? main) : main;
  return JSON.stringify({ name, type, exports, imports, main: entry });
}

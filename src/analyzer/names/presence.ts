import { isBuiltin } from "node:module";
import { ts } from "ts-morph";
import { WHOLE_MODULE } from "../../dispatch/source/reference.js";
import { dependenciesOf } from "../../project/packages/package-json.js";
import {
  installedPackageOf,
  isDeclarationFile,
  isInside,
  isInstalled,
} from "../../project/paths.js";
import { entryTargets } from "../packages/entry-points.js";
import type { Origins } from "../packages/origins.js";
import type { AccessPath } from "./exports.js";
import { type Loader, resolveScript } from "./script-resolution.js";
import { readScript, type Script } from "./scripts.js";
import { isNodeModule, runsAsModule } from "./specifiers.js";
import type { UserImports } from "./user-imports.js";

/** Whether a package's code has what its types declare. `unsure` is left to the running program. */
type Presence = "present" | "unsure" | "absent";

/** What every Node exports. Asking the Node at hand would make the output depend on its version. */
const NODE_CLASSES = new Set(
  `Buffer ChildProcess ClientRequest Duplex EventEmitter IncomingMessage PassThrough Readable Server
  ServerResponse Socket Stats Stream Transform URL URLSearchParams Worker Writable`.split(/\s+/),
);

/** Node exports these, but the objects that it types with them are of other classes. */
const NODE_MISTYPED_CLASSES = ["Cipher", "Decipher"];

/** Compares a package's type declarations with its JavaScript, which is lexed and never run. */
export class PackageCode {
  readonly #origins: Origins;
  readonly #users: UserImports;
  readonly #scripts = new Map<string, Script | undefined>();

  constructor(origins: Origins, users: UserImports) {
    this.#origins = origins;
    this.#users = users;
  }

  /** The code behind an import, if it is there to be read. */
  scriptOf(from: Omit<AccessPath, "path">, loader: Loader = "import"): Script | undefined {
    const { own, resolver } = this.#origins;
    const key = `${loader} ${from.specifier}`;
    if (!this.#scripts.has(key)) {
      const entry =
        isBuiltin(from.specifier) || this.#isSource(from)
          ? undefined
          : resolveScript(from.specifier, own.sources.project.module, loader, resolver);
      this.#scripts.set(key, entry === undefined ? undefined : readScript(entry, loader, resolver));
    }
    return this.#scripts.get(key);
  }

  /**
   * Whether a declaration in `file` exists at the end of each path. Another package can only
   * re-export what the declaring one has.
   */
  presenceAlong(accesses: readonly AccessPath[], file: string): Presence[] {
    const found = accesses.map((access) => this.#presenceOf(access));
    const home = installedPackageOf(file)?.directory;
    const isAtHome = (access: AccessPath): boolean =>
      installedPackageOf(access.file)?.directory === home;
    const atHome = found.filter((each, at) => each && isAtHome(accesses[at] as AccessPath));
    const isReal = atHome.length === 0 || atHome.includes("present");
    return found.map((each) => {
      if (each === undefined) return isReal ? "present" : "absent";
      return each === "present" && !isReal ? "unsure" : each;
    });
  }

  /** `undefined` for an access path through sources. */
  #presenceOf(access: AccessPath): Presence | undefined {
    if (this.#isSource(access)) return undefined;
    const { specifier, path } = access;
    const isRun = (): boolean => this.#users.namesThatRun(specifier).has(path[0]);
    const names = ["*", WHOLE_MODULE].includes(path[0]) ? path.slice(1) : path;
    if (isBuiltin(specifier)) {
      const name = names.at(-1) ?? "default";
      if (NODE_MISTYPED_CLASSES.includes(name)) return "absent";
      const isKnown = name === "default" || NODE_CLASSES.has(name);
      return isKnown || (path.length === 1 && isRun()) ? "present" : "unsure";
    }
    const found = this.#loaders().flatMap((loader) => {
      const script = this.scriptOf(access, loader);
      if (!script) return [];
      const presence = presenceIn(script, names);
      // The user's own import of it would not load either, so some other build must be in use.
      return script.format === "module" && path.length === 1 && isRun() ? "present" : presence;
    });
    if (found.length === 0) return this.#isSuppliedLater(access) ? "present" : "absent";
    return found.every((each) => each === found[0]) ? (found[0] as Presence) : "unsure";
  }

  /** Whether a named import of something that is not there gives `undefined`, and no error. */
  toleratesMissingNames(access: AccessPath): boolean {
    return this.#loaders().every(
      (loader) =>
        loader === "require" ||
        (!runsAsModule(this.#origins) && this.scriptOf(access, loader)?.format === "commonjs"),
    );
  }

  /** A project that is not held to Node's rules may be bundled, or run as it is. */
  #loaders(): Loader[] {
    const origins = this.#origins;
    if (runsAsModule(origins)) return ["import"];
    const { module = ts.ModuleKind.CommonJS } = origins.own.sources.config.options;
    const isRequired =
      module === ts.ModuleKind.CommonJS || isNodeModule(origins, ts.ModuleKind.ESNext);
    return isRequired ? ["require"] : ["import", "bundler"];
  }

  /** Linked sources may or may not have been built, which must not show in the result. */
  #isSource({ specifier, file }: Omit<AccessPath, "path">): boolean {
    const home = this.#origins.own.sources.project.directory;
    const isTypeScript = /\.[cm]?tsx?$/.test(file) && !isDeclarationFile(file);
    return specifier.startsWith(".") || (isTypeScript && !isInstalled(file, home));
  }

  /** Whether a module with no code here gets some: from a host, an installer or its own build. */
  #isSuppliedLater({ specifier, file }: AccessPath): boolean {
    const { own, others, resolver } = this.#origins;
    const { packageJson, directory } = own.sources.project;
    const [name = ""] = /^(@[^/]+\/)?[^/]+/.exec(specifier) ?? [];
    const isAwaited =
      packageJson !== undefined &&
      dependenciesOf(packageJson, false).includes(name) &&
      resolver.packageDirectory(name, directory) === undefined;
    const isUnbuilt = others.some(
      ({ dependency }) =>
        dependency?.isLinked &&
        isInside(file, dependency.packageJson.directory) &&
        entryTargets(dependency.packageJson).some((target) => /\.[cm]?js$/.test(target)),
    );
    const isShippedAsSource = file !== "" && !isDeclarationFile(file);
    return (
      isAwaited || isUnbuilt || isShippedAsSource || this.#users.namesThatRun(specifier).size > 0
    );
  }
}

/** `path` leads from the module's namespace to a declaration. */
function presenceIn({ format, names, mayOffer }: Script, path: readonly string[]): Presence {
  const [first, ...members] = format === "commonjs" && path[0] === "default" ? path.slice(1) : path;
  if (first === undefined) return "present";
  if (!names.has(first) && !mayOffer(first)) return "absent";
  return names.has(first) && members.length === 0 ? "present" : "unsure";
}

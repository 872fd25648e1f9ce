import path from "node:path";
import { ts } from "ts-morph";
import { type Disk, spellingOnDisk } from "../../project/disk.js";
import type { Dependency } from "../../project/packages/dependencies.js";
import { namesUnder, type PackageJson } from "../../project/packages/package-json.js";
import { genericOfPart, partsFolderOf } from "../../project/parts.js";
import { ancestors, isInside, isInstalled, toPath } from "../../project/paths.js";
import type { Project } from "../../project/project.js";
import { memoize } from "../../util/memo.js";
import { isLibFile, readLibFile } from "./source-files.js";
import type { Config } from "./tsconfig.js";

const DECLARATION = /\.d\.([cm]?)ts$/;
const BUILD_FOLDER = /^(dist|lib|build|out|types)\//;

/**
 * Resolves imports as the compiler does, but leads from a neighbouring project's build output to
 * its sources, which are there before it is built and are never out of date.
 */
export class Resolver {
  readonly host: ts.ModuleResolutionHost & Required<Pick<ts.CompilerHost, "directoryExists">>;
  /** The files whose text the analysis has asked `host` for. */
  readonly filesRead: Set<string> = new Set();
  readonly #disk: Disk;
  readonly #home: string;
  readonly #neighbours: { readonly root: string; readonly config: Config }[] = [];
  readonly #linked = new Map<string, PackageJson>();
  readonly #generated = new Set<string>();
  readonly #split: Project[] = [];
  readonly #generatedFolders = new Set<string>();
  readonly #cacheFor = memoize((options: ts.CompilerOptions) =>
    ts.createModuleResolutionCache("/", (file) => file, options),
  );

  /** `home` is the project's folder. */
  constructor(disk: Disk, dependencies: readonly Dependency[], home: string) {
    this.#home = home;
    this.#disk = disk;
    for (const { name, isLinked, packageJson } of dependencies) {
      if (isLinked) this.#linked.set(name, packageJson);
    }
    this.host = {
      fileExists: (file) => this.#exists(file) || this.#sourceOf(file) !== undefined,
      readFile: (file) => {
        this.filesRead.add(file);
        return isLibFile(file) ? readLibFile(file) : disk.readText(file);
      },
      directoryExists: (directory) =>
        this.#generatedFolders.has(directory) ||
        disk.isDirectory(directory) ||
        this.#neighbourAround(directory).length > 0,
      getDirectories: (directory) => [...disk.entries(directory).directories],
      realpath: (file) => this.#realPath(file),
    };
  }

  /** Makes a project's generated modules resolve, written or not. */
  expect(project: Project): void {
    this.#generated.add(project.module);
    if (project.split) this.#split.push(project);
    const innermost = project.split ? partsFolderOf(project.module) : path.dirname(project.module);
    for (const folder of ancestors(innermost)) this.#generatedFolders.add(folder);
  }

  /** Whether a file is one generic's own module, under `split`. */
  isPart(file: string): boolean {
    return this.#split.some((each) => genericOfPart(file, each, this.#disk) !== undefined);
  }

  /** `root` is the folder that holds the project's sources and its build output. */
  addNeighbour(root: string, config: Config): void {
    this.#neighbours.push({ root, config });
  }

  resolve(
    specifier: string,
    from: string,
    options: ts.CompilerOptions,
    mode: ts.ResolutionMode,
  ): ts.ResolvedModuleFull | undefined {
    const attempt = (name: string, containing: string): ts.ResolvedModuleFull | undefined =>
      ts.resolveModuleName(
        name,
        containing,
        options,
        this.host,
        this.#cacheFor(options),
        undefined,
        mode,
      ).resolvedModule;
    let resolved = attempt(specifier, from);
    const [, name = "", subpath = ""] = /^((?:@[^/]+\/)?[^/]+)(.*)$/.exec(specifier) ?? [];
    const unlinked = resolved ? undefined : this.#linked.get(name);
    if (unlinked) {
      // A workspace package with no link to it, as before the first install. With `exports` it can
      // import itself by name; without, its files are open to all.
      const { directory, fields } = unlinked;
      const inside = `${directory}/index.ts`;
      resolved =
        attempt(specifier, inside) ??
        (fields.exports === undefined || ignoresExports(options)
          ? ts.resolveModuleName(directory + subpath, inside, options, this.host).resolvedModule
          : undefined);
    }
    if (!resolved && this.#isPeerAt(from, name))
      resolved = attempt(specifier, `${this.#home}/index.ts`);
    const source = resolved && this.#sourceOf(resolved.resolvedFileName);
    if (source !== undefined) {
      const extension = path.extname(source);
      return { resolvedFileName: source, extension, isExternalLibraryImport: false };
    }
    if (!resolved || isInstalled(resolved.resolvedFileName, this.#home)) return resolved;
    const file = resolved.resolvedFileName;
    return {
      ...resolved,
      // Whether a generated file is there must make no difference.
      resolvedFileName: this.#isGenerated(file) ? file : spellingOnDisk(file, this.#disk),
      // The compiler takes any file under a `node_modules` for a library's, the project's own too.
      ...(specifier.startsWith(".") && { isExternalLibraryImport: false }),
    };
  }

  /** The real folder of an installed or linked package. */
  packageDirectory(name: string, from: string): string | undefined {
    const found = ancestors(from)
      .map((directory) => toPath(directory, "node_modules", name))
      .find((directory) => this.#disk.isDirectory(directory));
    return found && this.#disk.realPath(found);
  }

  formatOf(file: string, options: ts.CompilerOptions): ts.ResolutionMode {
    const packageJsons = this.#cacheFor(options).getPackageJsonInfoCache();
    return ts.getImpliedNodeFormatForFile(file, packageJsons, this.host, options);
  }

  /** A linked package need not have its peers installed: the project that uses it provides them. */
  #isPeerAt(file: string, name: string): boolean {
    return [...this.#linked.values()].some(
      (each) =>
        isInside(file, each.directory) && namesUnder(each, "peerDependencies").includes(name),
    );
  }

  #isGenerated(file: string): boolean {
    return this.#generated.has(file) || this.isPart(file);
  }

  #exists(file: string): boolean {
    return this.#isGenerated(file) || this.#disk.isFile(file);
  }

  #realPath(file: string): string {
    const parent = path.dirname(file);
    const isThere =
      !this.#isGenerated(file) && (this.#disk.isFile(file) || this.#disk.isDirectory(file));
    if (isThere || parent === file) return this.#disk.realPath(file);
    return toPath(this.#realPath(parent), path.basename(file));
  }

  #neighbourAround(file: string): { built: string; root: string; config: Config }[] {
    if (this.#neighbours.length === 0) return [];
    const built = this.#realPath(file);
    if (isInstalled(`${built}/`, this.#home)) return [];
    return this.#neighbours
      .filter(({ root }) => isInside(built, root))
      .map((each) => ({ ...each, built }));
  }

  #holdsSources(folder: string, { files }: Config): boolean {
    return files.some((file) => file.startsWith(`${folder}/`));
  }

  #sourceOf(declaration: string): string | undefined {
    if (!DECLARATION.test(declaration)) return undefined;
    for (const { built, root, config } of this.#neighbourAround(declaration)) {
      const { declarationDir, outDir, rootDir } = config.options;
      const output = [declarationDir, outDir].find((each) => each && isInside(built, each));
      const relative = path.posix.relative(output ?? root, built);
      if (output === undefined && !BUILD_FOLDER.test(relative)) continue;
      // Bundlers and dual builds add folders that the sources lack, as in dist/esm.
      const segments = relative.replace(DECLARATION, "").split("/");
      const bases = [config.sourceRoot, rootDir ?? config.directory, `${config.directory}/src`];
      const holdsSources = (folder: string): boolean =>
        this.#split.some(({ module }) => path.basename(partsFolderOf(module)) === folder) ||
        [...bases, config.directory].some((base) =>
          this.#holdsSources(toPath(base, folder), config),
        );
      const isAdded = (folder: string): boolean =>
        BUILD_FOLDER.test(`${folder}/`) || !holdsSources(folder);
      const stems = segments.flatMap((_, skipped) =>
        segments.slice(0, skipped).every(isAdded)
          ? bases.map((base) => toPath(base, ...segments.slice(skipped)))
          : [],
      );
      const format = DECLARATION.exec(built)?.[1] ?? "";
      const extensions = [
        `.${format}ts`,
        ".ts",
        ".tsx",
        ...(config.options.allowJs ? [`.${format}js`] : []),
      ];
      const source = stems
        .filter((stem) => stem !== built.replace(DECLARATION, ""))
        .flatMap((stem) => extensions.map((extension) => stem + extension))
        .find((file) => this.#exists(file));
      if (source !== undefined) return source;
    }
    return undefined;
  }
}

function ignoresExports({
  moduleResolution,
  resolvePackageJsonExports,
}: ts.CompilerOptions): boolean {
  return moduleResolution === ts.ModuleResolutionKind.Node10 || resolvePackageJsonExports === false;
}

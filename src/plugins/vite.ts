import path from "node:path";
import { type Diagnostic, Halt, hasErrors } from "../diagnostics/diagnostic.js";
import { formatDiagnostic } from "../diagnostics/format.js";
import { reasonOf } from "../diagnostics/messages/project.js";
import type { GenerateOptions } from "../index.js";
import { haltedOutcome, type Outcome, run } from "../pipeline/run.js";
import { watch, type Watcher } from "../pipeline/watch.js";
import { Disk, readText } from "../project/disk.js";
import { CALLER_OPTION_RULES, checkOptions } from "../project/options.js";
import { isHandWritten } from "../project/output-file.js";
import { partOf, partsFolderOf, writtenParts } from "../project/parts.js";
import { toPath } from "../project/paths.js";
import { stemOf } from "../project/project.js";
import { memoize } from "../util/memo.js";

// Vite and Rollup are the user's, so the little that is used of them is declared here.

interface BuildContext {
  readonly meta: { readonly watchMode: boolean };
  addWatchFile(file: string): void;
  warn(message: string): void;
}

interface ViteConfig {
  readonly root: string;
  readonly logger: { warn(message: string): void };
}

interface DevServer {
  readonly config: { readonly server: { readonly watch?: unknown } };
  readonly watcher: { readonly closed?: boolean; emit(event: string, file: string): unknown };
}

interface Plugin {
  readonly name: string;
  readonly enforce: "pre";
  configResolved(config: ViteConfig): void;
  configureServer(server: DevServer): void;
  readonly buildStart: {
    readonly order: "pre";
    readonly sequential: true;
    handler(this: BuildContext): Promise<void>;
  };
  resolveId(source: string, importer: string | undefined): Promise<string | null>;
  load(id: string): Promise<null> | null;
  watchChange(): Promise<void>;
  closeBundle(): void;
  closeWatcher(): void;
}

/**
 * Generates the dispatcher module before a Vite, Vitest or Rollup build, and again on change.
 * The options are those of `generate()`; `cwd` is Vite's root by default.
 *
 * @example
 * export default defineConfig({ plugins: [dispatchgen()] });
 */
function dispatchgen(given: GenerateOptions = {}): Plugin {
  let config: ViteConfig | undefined;
  let server: DevServer | undefined;
  /** The file watcher of the server that last started, which closes just before that server does. */
  let serverWatcher: DevServer["watcher"] | undefined;
  let watcher: Watcher | undefined;
  let latest: Outcome | undefined;
  /** Kept through a spell of unreadable configuration. */
  let out: string | undefined;

  /** The generated files that were imported while errors kept them from being written. */
  const unwritten = new Set<string>();

  const outputs = (): string[] => (out === undefined ? [] : [out, ...writtenParts(out)]);

  const log = (message: string): void => (config?.logger ?? console).warn(message);

  const generate = async (): Promise<Outcome> => {
    latest = await write(given, config?.root ?? process.cwd());
    out = latest.out ?? out;
    return latest;
  };

  const regenerate = async (): Promise<Outcome[]> => {
    const before = latest && describe(latest, "error");
    const warned = latest && describe(latest, "warning");
    const outcome = await generate();
    const [warnings, errors] = [describe(outcome, "warning"), describe(outcome, "error")];
    if (warnings && warnings !== warned) log(warnings);
    // A bundler that is just starting reports the errors itself.
    if (errors && (server || before !== undefined)) log(errors);
    // Errors leave the file as it was, so the server is told to load it again, and fail or recover.
    if (before !== undefined && before !== errors)
      for (const file of new Set([...outputs(), ...unwritten]))
        server?.watcher.emit("change", file);
    return [outcome];
  };

  const failOnErrors = (): void => {
    const errors = latest && describe(latest, "error");
    // The fault is in the user's sources: a trace of ours would only hide it.
    if (errors) throw Object.assign(new Error(errors), { stack: "" });
  };

  const resolverFor = memoize(async (_outcome: Outcome) => {
    const { importResolver } = await import("../pipeline/queries/import-resolver.js");
    const { cwd = ".", ...options } = given;
    try {
      return importResolver(toPath(config?.root ?? ".", cwd), options);
    } catch (fault) {
      // The run has met the same fault, and reported it.
      if (fault instanceof Halt) return undefined;
      throw fault;
    }
  });

  const stop = (): void => {
    watcher?.stop();
    watcher = undefined;
  };

  return {
    name: "dispatchgen",
    enforce: "pre",
    configResolved: (resolved) => void (config = resolved),
    configureServer: (started) => void (server = started),
    buildStart: {
      order: "pre",
      sequential: true,
      async handler() {
        const isWatching = server ? server.config.server.watch !== null : this.meta.watchMode;
        if (!isWatching) {
          const warnings = describe(await generate(), "warning");
          if (warnings) this.warn(warnings);
          return failOnErrors();
        }
        // A new method's file is in no module graph yet, so the bundler's watcher would miss it.
        serverWatcher = server?.watcher;
        watcher ??= watch(regenerate, (fault) => log(`dispatchgen failed: ${reasonOf(fault)}`));
        await watcher.refresh();
        if (server) return;
        for (const file of [...outputs(), ...(latest?.diagnostics ?? []).flatMap(filesOf)])
          if (file !== undefined) this.addWatchFile(file);
        failOnErrors();
      },
    },
    // Errors at the start leave no file. Its importers should meet them, not a failed import.
    resolveId: async (source, importer) => {
      if (!server || !config || !out || !latest || !hasErrors(latest.diagnostics)) return null;
      const file = source.replace(/\?.*/, "");
      const meanings = file.startsWith(".")
        ? [toPath(importer ?? "", "..", file)]
        : [file, toPath(config.root, `.${file}`)];
      // Vite resolves the aliases of a tsconfig or package.json only to files that exist.
      const aliased = importer && (await resolverFor(latest))?.(file, toPath(importer));
      if (aliased) meanings.push(aliased);
      const found = generatedFileAmong(meanings, out);
      if (found !== null) unwritten.add(found);
      return found;
    },
    load: (id) => {
      if (!server || !watcher || !out) return null;
      const file = id.replace(/\?.*/, "");
      if (!path.isAbsolute(file) || generatedFileAmong([toPath(file)], out) !== toPath(file))
        return null;
      return watcher.refresh().then(() => {
        failOnErrors();
        return null;
      });
    },
    // Vite waits for this, so a page never reloads new methods under the old dispatcher.
    watchChange: async () => watcher?.refresh(),
    // In a restart, the old server may close after the new one has started with this same plugin.
    closeBundle: () => {
      if (server && serverWatcher?.closed !== false) stop();
    },
    closeWatcher: stop,
  };
}

/** The generated file that one of an import's possible paths stands for, written or not. */
function generatedFileAmong(paths: readonly string[], out: string): string | null {
  if (paths.map(stemOf).includes(stemOf(out))) return out;
  const inFolder = paths.find((each) => path.posix.dirname(each) === partsFolderOf(out));
  if (inFolder === undefined) return null;
  const part = partOf(out, path.basename(stemOf(inFolder)));
  // The user may keep files in that folder too.
  const isUsers = [inFolder, part].some((file) => isHandWritten(readText(file) ?? ""));
  return isUsers ? null : part;
}

async function write(given: GenerateOptions, root: string): Promise<Outcome> {
  try {
    checkOptions(given, CALLER_OPTION_RULES);
  } catch (fault) {
    if (!(fault instanceof Halt)) throw fault;
    return haltedOutcome(fault.diagnostics, new Disk());
  }
  const { cwd = ".", ...options } = given;
  return run({ cwd: toPath(root, cwd), options, mode: "write" });
}

function describe({ diagnostics }: Outcome, wanted: Diagnostic["severity"]): string {
  return diagnostics
    .filter(({ severity }) => severity === wanted)
    .map((each) => formatDiagnostic(each, process.cwd()))
    .join("\n\n");
}

function filesOf(diagnostic: Diagnostic): (string | undefined)[] {
  return [diagnostic, ...diagnostic.related].map(({ file }) => file);
}

// For a CommonJS config that was compiled from `import dispatchgen from` without interop.
dispatchgen.default = dispatchgen;

export = dispatchgen;

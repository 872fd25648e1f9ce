import fs from "node:fs";
import path from "node:path";
import { digest, Disk, readText } from "../project/disk.js";
import { outputFilesOf, partsFolderOf } from "../project/parts.js";
import { isInstalled } from "../project/paths.js";
import type { Outcome } from "./run.js";

/** Editors save in several steps. */
const SETTLE_MS = 20;

/** Finds what file events miss: installed packages, new folders above, network drives. */
const POLL_MS = 1500;

/** A run, with the state in which it left its output. */
export interface Snapshot {
  readonly outcome: Outcome;
  readonly outputDigest: string;
}

export interface Watcher {
  /** Looks for changes at once, and resolves when the output has caught up with them. */
  readonly refresh: () => Promise<void>;
  readonly stop: () => void;
}

export function snapshotOf(outcome: Outcome): Snapshot {
  const { out } = outcome;
  return { outcome, outputDigest: digestOfFiles(out === undefined ? [] : outputFilesOf(out)) };
}

/** Whether anything that a run read, or wrote, has changed since. */
export function isOutdated({ outcome: { observations, out }, outputDigest }: Snapshot): boolean {
  const outputs = out === undefined ? [] : outputFilesOf(out);
  const disk = new Disk();
  disk.overlook(outputs);
  return (
    !observations.every((each) => disk.confirms(each)) || digestOfFiles(outputs) !== outputDigest
  );
}

function digestOfFiles(files: readonly string[]): string {
  try {
    return digest(files.map((file) => [file, readText(file)]));
  } catch {
    return "";
  }
}

/**
 * Calls `generate` now, and again whenever something that it read has changed. Events only prompt
 * a comparison, so the run's own output sets nothing off.
 */
export function watch(
  generate: () => Promise<readonly Outcome[]>,
  onFault: (fault: unknown) => void,
): Watcher {
  const watchers: fs.FSWatcher[] = [];
  let latest: readonly Snapshot[] | undefined;
  let lastFault: string | undefined;
  let running: Promise<void> = Promise.resolve();
  let waiting: Promise<void> | undefined;
  let timer: NodeJS.Timeout | undefined;
  let due = Infinity;
  let isStopped = false;

  /** Never puts a check off, or a log file that is written without pause would starve it. */
  const schedule = (delay: number): void => {
    if (isStopped || performance.now() + delay >= due) return;
    due = performance.now() + delay;
    clearTimeout(timer);
    timer = setTimeout(() => {
      due = Infinity;
      void refresh();
    }, delay);
  };
  const watchOnly = (directories: ReadonlySet<string>): void => {
    // A folder that was replaced keeps its name but loses its watcher, so all are made anew.
    for (const watcher of watchers.splice(0)) watcher.close();
    for (const directory of directories) {
      try {
        watchers.push(fs.watch(directory, () => schedule(SETTLE_MS)).on("error", () => undefined));
      } catch {
        // Gone already, or out of watch handles: polling covers it.
      }
    }
  };
  const check = async (): Promise<void> => {
    waiting = undefined;
    if (isStopped) return;
    if (latest && !latest.some(isOutdated)) return schedule(POLL_MS);
    try {
      const outcomes = await generate();
      latest = outcomes.map(snapshotOf);
      lastFault = undefined;
      if (!isStopped) watchOnly(new Set(outcomes.flatMap(directoriesOf)));
      schedule(SETTLE_MS);
    } catch (fault) {
      // What the run had read is lost with it, so it is simply tried again.
      if (String(fault) !== lastFault) onFault(fault);
      lastFault = String(fault);
      latest = undefined;
      schedule(POLL_MS * 4);
    }
  };
  /** One check runs at a time, and all who ask meanwhile share the next. */
  const refresh = (): Promise<void> => (waiting ??= running = running.then(check));

  void refresh();
  return {
    refresh,
    stop: () => {
      isStopped = true;
      clearTimeout(timer);
      watchOnly(new Set());
    },
  };
}

function directoriesOf({ observations, out }: Outcome): string[] {
  const directories = observations.flatMap(([question, file, found]) => {
    if (found === digest(undefined) || isInstalled(`${file}/`, out)) return [];
    return question === "entries" ? [file] : question === "text" ? [path.dirname(file)] : [];
  });
  return out === undefined ? directories : [...directories, path.dirname(out), partsFolderOf(out)];
}

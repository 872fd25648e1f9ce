import fs from "node:fs";
import path from "node:path";
import { isInstalled } from "../project/dependencies.js";
import { digest, Disk, readText } from "../project/disk.js";
import { declarationsOf } from "../project/project.js";
import type { Outcome } from "./run.js";

/** Editors save in several steps. */
const SETTLE_MS = 20;

/** Finds what file events miss: installed packages, new folders above, network drives. */
const POLL_MS = 1500;

/** Whether anything that a run read, or wrote, has changed since. */
function isOutdated(
  { observations, out }: Outcome,
  written: readonly (string | undefined)[],
): boolean {
  const disk = new Disk();
  if (out !== undefined) disk.overlook([out, declarationsOf(out)]);
  return (
    !observations.every((each) => disk.confirms(each)) ||
    outputsOf(out).some((text, index) => text !== written[index])
  );
}

function outputsOf(out: string | undefined): (string | undefined)[] {
  try {
    return out === undefined ? [] : [out, declarationsOf(out)].map(readText);
  } catch {
    return [];
  }
}

/**
 * Calls `generate` now, and again whenever something that it read has changed. Events only prompt
 * a comparison, so the run's own output sets nothing off. Returns a function that stops it.
 */
export function watch(
  generate: () => Promise<readonly Outcome[]>,
  onFault: (fault: unknown) => void,
): () => void {
  const watchers: fs.FSWatcher[] = [];
  let latest: { outcome: Outcome; written: (string | undefined)[] }[] | undefined;
  let timer: NodeJS.Timeout | undefined;
  let isBusy = false;
  let isStopped = false;

  const schedule = (delay: number): void => {
    clearTimeout(timer);
    if (!isStopped) timer = setTimeout(() => void check(), delay);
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
    if (isBusy) return;
    if (latest && !latest.some(({ outcome, written }) => isOutdated(outcome, written)))
      return schedule(POLL_MS);
    isBusy = true;
    try {
      const outcomes = await generate();
      latest = outcomes.map((outcome) => ({ outcome, written: outputsOf(outcome.out) }));
      if (!isStopped) watchOnly(new Set(outcomes.flatMap(directoriesOf)));
      schedule(SETTLE_MS);
    } catch (fault) {
      onFault(fault);
      latest = undefined;
      schedule(POLL_MS * 4);
    } finally {
      isBusy = false;
    }
  };

  void check();
  return () => {
    isStopped = true;
    clearTimeout(timer);
    watchOnly(new Set());
  };
}

function directoriesOf({ observations, out }: Outcome): string[] {
  const directories = observations.flatMap(([question, file, found]) => {
    if (found === digest(undefined) || isInstalled(`${file}/`)) return [];
    return question === "entries" ? [file] : question === "text" ? [path.dirname(file)] : [];
  });
  return out === undefined ? directories : [...directories, path.dirname(out)];
}

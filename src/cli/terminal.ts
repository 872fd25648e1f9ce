import { Worker } from "node:worker_threads";
import { type Paint, type Style, unpainted } from "../diagnostics/format.js";

const COLOURS: Readonly<Record<Style, number>> = {
  error: 31,
  warning: 33,
  place: 36,
  faint: 90,
  good: 32,
};

function isTerminal(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY === true && process.env.TERM !== "dumb";
}

export function paintFor(stream: NodeJS.WriteStream): Paint {
  if (!isTerminal(stream) || process.env.NO_COLOR) return unpainted;
  return (style, text) => `\x1b[${COLOURS[style]}m${text}\x1b[39m`;
}

const [IDLE, DRAWING, DONE] = [0, 1, 2];

/**
 * The compiler blocks the main thread, so another one draws the progress line. `state[0]` is one of
 * the three values above, and `state[1]` is set once there is a line to erase.
 */
const PROGRESS_THREAD = `
const { writeSync } = require("node:fs");
const { state, started } = require("node:worker_threads").workerData;
while (Atomics.wait(state, 0, ${IDLE}, 1000 - ((Date.now() - started) % 1000)) === "timed-out") {
  if (Atomics.compareExchange(state, 0, ${IDLE}, ${DRAWING}) !== ${IDLE}) break;
  writeSync(2, "\\rdispatchgen: working, " + Math.round((Date.now() - started) / 1000) + " s");
  Atomics.store(state, 1, 1);
  Atomics.store(state, 0, ${IDLE});
  Atomics.notify(state, 0);
}`;

/** On a terminal, shows a progress line once the work has taken a second. */
export async function withProgress<T>(work: () => Promise<T>): Promise<T> {
  if (!isTerminal(process.stderr)) return work();
  const state = new Int32Array(new SharedArrayBuffer(8));
  const worker = new Worker(PROGRESS_THREAD, {
    eval: true,
    workerData: { state, started: Date.now() },
  });
  worker.on("error", () => undefined).unref();
  try {
    return await work();
  } finally {
    if (Atomics.compareExchange(state, 0, IDLE, DONE) === DRAWING)
      Atomics.wait(state, 0, DRAWING, 200);
    Atomics.store(state, 0, DONE);
    Atomics.notify(state, 0);
    if (Atomics.load(state, 1)) process.stderr.write("\r\x1b[K");
  }
}

import { fileURLToPath } from "node:url";
import { withProject } from "../project.mjs";
import { BASELINE, GENERATED } from "./contenders.mjs";

const WORKER = fileURLToPath(new URL("worker.mjs", import.meta.url));
const ROUNDS = 3;

function race(workload, dir, contenders, node) {
  const time = (name) => node.run(WORKER, dir, name, workload.generic, String(workload.warmUp));
  // The contenders take turns, so that a slow spell of the machine does not fall on one alone.
  const rounds = Array.from({ length: ROUNDS }, () =>
    Object.fromEntries(contenders.map((name) => [name, time(name)])),
  );
  for (const round of rounds) {
    const wrong = contenders.find((name) => round[name].digest !== round[BASELINE].digest);
    if (wrong) throw new Error(`On ${workload.name}, ${wrong} disagrees with ${BASELINE}.`);
  }
  return Object.fromEntries(
    contenders.map((name) => [
      name,
      Math.min(...rounds.map((round) => round[name].nanoseconds)) / (workload.elements ?? 1),
    ]),
  );
}

/** A row for each Node: the nanoseconds a call of each contender that can express the workload. */
export function measureCalls(workload, contenders, nodes) {
  console.error(`Measuring ${workload.name}`);
  const outOf = (name) => `${name === "dispatchgen" ? "dispatch" : name}.gen`;
  const variants = ["dispatchgen", ...(workload.variants ?? [])];
  const files = {
    ...Object.fromEntries(
      variants.map((name) => [`${name}.mjs`, `export * from "./${outOf(name)}.js";`]),
    ),
    ...workload.sources(),
  };
  const entrants = contenders.filter(
    (name) =>
      `${name}.mjs` in files &&
      (!workload.peers || [...variants, BASELINE, ...workload.peers].includes(name)),
  );
  const modules = variants
    .filter((name) => entrants.includes(name))
    .map((name) => ({ ...GENERATED[name], out: `src/${outOf(name)}.ts` }));
  return withProject(files, modules, (dir) =>
    nodes.map((node) => ({
      workload: workload.name,
      topic: workload.topic,
      title: workload.title,
      node: node.version,
      nanoseconds: race(workload, dir, entrants, node),
    })),
  );
}

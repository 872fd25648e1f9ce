import { BASELINE, CONTENDERS } from "./calls/contenders.mjs";
import { WORKLOADS } from "./calls/workloads.mjs";

const CALLS = new Set(WORKLOADS.flatMap(({ topic, name }) => [topic, name]));
const TOPICS = [...CALLS, "footprint", "generator", "callers"];
const NODES = ["node20", "node24"];

/** What to run. Where no workload, no contender or no Node is named, all of that kind run. */
export function select(names) {
  const known = [...TOPICS, ...CONTENDERS, ...NODES];
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined) {
    console.error(`Unknown name "${unknown}". Choose from: ${known.join(", ")}.`);
    process.exit(2);
  }
  const chosen = (all) => {
    const named = all.filter((name) => names.includes(name));
    return named.length > 0 ? named : all;
  };
  return {
    workloads: WORKLOADS.filter(({ topic, name }) =>
      [topic, name].some((each) => chosen(TOPICS).includes(each)),
    ),
    contenders: CONTENDERS.filter((name) => name === BASELINE || chosen(CONTENDERS).includes(name)),
    nodeMajors: chosen(NODES).map((name) => name.slice("node".length)),
    footprint: chosen(TOPICS).includes("footprint"),
    callers: chosen(TOPICS).includes("callers"),
    generator: chosen(TOPICS).includes("generator"),
  };
}

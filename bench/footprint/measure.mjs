import path from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { median } from "../median.mjs";
import { withProject } from "../project.mjs";
import { GENERIC_COUNT, sources } from "./sources.mjs";

const WORKER = fileURLToPath(new URL("worker.mjs", import.meta.url));
const LOADS = 9;

function measure(entry, nodes) {
  const options = { entryPoints: [entry], bundle: true, minify: true, format: "esm", write: false };
  const [bundle] = buildSync(options).outputFiles;
  const loadTime = (node) => median(Array.from({ length: LOADS }, () => node.run(WORKER, entry)));
  return {
    minifiedBytes: bundle.contents.length,
    gzippedBytes: gzipSync(bundle.contents).length,
    loadMilliseconds: Object.fromEntries(nodes.map((node) => [node.version, loadTime(node)])),
  };
}

/** The bundled size and unbundled load time of many generics, with their methods and library. */
export function measureFootprint(contenders, nodes) {
  console.error("Measuring footprint");
  const files = sources();
  return withProject(files, contenders.includes("dispatchgen") ? [{}] : [], (dir) =>
    contenders
      .filter((contender) => `${contender}.mjs` in files)
      .map((contender) => ({
        title: `${GENERIC_COUNT} generics`,
        contender,
        ...measure(path.join(dir, `${contender}.mjs`), nodes),
      })),
  );
}

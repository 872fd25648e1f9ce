import { defineConfig } from "vitest/config";

/** What `npm run test:quick` runs: the core's behaviour, with no install, watcher or editor. */
const QUICK = [
  "test/{runtime,slips,speed,typing}/*.test.ts",
  "test/diagnostics/{declarations,erasure,fixes,signatures}.test.ts",
  "test/distribution/source-imports.test.ts",
  "test/tags/parser.test.ts",
  "test/conversions/ties.test.ts",
  "test/oracle/regressions.test.ts",
  "test/packages/{added-methods,frozen}.test.ts",
];

/** `npm run test:long` adds installs, slow tools and huge inputs to the whole suite. */
const FILES: Record<string, string[]> = {
  quick: QUICK,
  long: ["test/**/*.{test,long}.ts"],
};

export default defineConfig(({ mode }) => ({
  test: {
    include: FILES[mode] ?? ["test/**/*.test.ts"],
    testTimeout: 180_000,
    hookTimeout: 180_000,
    maxWorkers: 2,
    // Files share a process, so the compilers are loaded and their libs parsed only once.
    isolate: false,
    // The compilers make short-lived objects by the million.
    execArgv: ["--max-semi-space-size=64"],
    // The build is tested as users load it.
    server: { deps: { external: [/\/dist\//] } },
  },
}));

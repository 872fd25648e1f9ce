import { defineConfig } from "vitest/config";

/** What `npm run test:quick` runs: the core's behaviour, with no install, watcher or editor. */
const QUICK = [
  "test/{diagnostics,erasure,run-time,structure,tag-parser}.test.ts",
  "test/{slips,speed,typing}/*.test.ts",
  "test/conversions/ties.test.ts",
  "test/oracle/regressions.test.ts",
  "test/packages/{added-methods,frozen}.test.ts",
];

/** `npm run test:long` draws more programs from the oracles, and runs what installs packages. */
const FILES: Record<string, string[]> = {
  quick: QUICK,
  long: ["test/oracle/**/*.test.ts", "test/**/*.long.ts"],
};

export default defineConfig(({ mode }) => ({
  test: {
    include: FILES[mode] ?? ["test/**/*.test.ts"],
    testTimeout: 180_000,
    hookTimeout: 180_000,
    maxWorkers: 2,
    // The build is tested as users load it.
    server: { deps: { external: [/\/dist\//] } },
  },
}));

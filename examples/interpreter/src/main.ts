import { readFileSync } from "node:fs";
import path from "node:path";
import { inspect } from "node:util";
import { run } from "./run.js";

const SAMPLE = new URL("../programs/primes.js", import.meta.url);

// npm starts a script in its package's folder, and keeps the caller's in INIT_CWD.
const [argument] = process.argv.slice(2);
const file = argument ? path.resolve(process.env.INIT_CWD ?? ".", argument) : SAMPLE;

try {
  const result = run(readFileSync(file, "utf8"));
  if (result !== undefined) console.log(result);
} catch (error) {
  console.error(`${argument ?? SAMPLE}: ${error instanceof Error ? error : inspect(error)}`);
  process.exitCode = 1;
}

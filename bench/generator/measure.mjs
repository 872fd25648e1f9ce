import { execFileSync, spawn } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import readline from "node:readline";
import { fileURLToPath } from "node:url";
import { median } from "../median.mjs";
import { cliFile, rootDir } from "../paths.mjs";
import { createProject } from "../project.mjs";
import { manyGenerics, oneGeneric, tower, unrelatedInterfaces, untaggedFiles } from "./sources.mjs";

const RUNS = 3;
const QUICK_RUNS = 21;
const MEMORY = fileURLToPath(new URL("report-memory.cjs", import.meta.url));
const TSC = path.join(rootDir, "node_modules/typescript/bin/tsc");

function timeOnce(dir, args, env = process.env) {
  const start = performance.now();
  const output = execFileSync(process.execPath, args, { cwd: dir, env, encoding: "utf8" });
  return { milliseconds: performance.now() - start, output };
}

function time(dir, args, runs) {
  return {
    milliseconds: median(Array.from({ length: runs }, () => timeOnce(dir, args).milliseconds)),
  };
}

/** No result is cached, but V8's code for the compiler is, after the first run. */
function cold(dir) {
  const temporary = path.join(dir, "temporary");
  const env = { ...process.env, TMPDIR: temporary, TEMP: temporary };
  const runs = Array.from({ length: RUNS + 1 }, () => {
    fs.mkdirSync(temporary, { recursive: true });
    for (const left of ["node_modules/.cache", "src/dispatch.gen.ts"]) {
      fs.rmSync(path.join(dir, left), { recursive: true, force: true });
    }
    return timeOnce(dir, ["-r", MEMORY, cliFile], env);
  }).slice(1);
  return {
    milliseconds: median(runs.map((run) => run.milliseconds)),
    mebibytes: median(runs.map(({ output }) => Number(output.trim().split("\n").at(-1)) / 1024)),
  };
}

/** From saving a file with one more method to the report that the module is written. */
async function editUnderWatch(dir) {
  fs.rmSync(path.join(dir, "node_modules/.cache"), { recursive: true });
  const watcher = spawn(process.execPath, [cliFile, "--watch", "--json"], { cwd: dir });
  const reports = readline.createInterface({ input: watcher.stdout })[Symbol.asyncIterator]();
  try {
    await reports.next();
    const times = [];
    for (let edit = 0; edit < QUICK_RUNS; edit++) {
      const start = performance.now();
      const added = `\n/** @method generic${edit} */\nexport const added = (_a: null, _b: null) => 0;`;
      fs.appendFileSync(path.join(dir, `src/generic${edit}.ts`), added);
      const { value } = await reports.next();
      if (!JSON.parse(value).written) throw new Error(`The watcher wrote nothing: ${value}`);
      times.push(performance.now() - start);
    }
    return { edit: { milliseconds: median(times) } };
  } finally {
    watcher.kill();
  }
}

async function inProject(files, measure) {
  const dir = createProject(files);
  try {
    return await measure(dir);
  } finally {
    fs.rmSync(dir, { recursive: true });
  }
}

/** A row for each run, with the run that it is held against. */
export async function measureGenerator() {
  console.error("Measuring the generator");
  const runs = await inProject(manyGenerics(50), async (dir) => ({
    cold: cold(dir),
    tsc: time(dir, [TSC, "--noEmit"], RUNS),
    tscSkipping: time(dir, [TSC, "--noEmit", "--skipLibCheck"], RUNS),
    node: time(dir, ["-e", ""], QUICK_RUNS),
    unchanged: time(dir, [cliFile], QUICK_RUNS),
    ...(await editUnderWatch(dir)),
  }));
  const many = await inProject(manyGenerics(500), cold);
  const [hundred, thousand] = [
    await inProject(oneGeneric(100), cold),
    await inProject(oneGeneric(1000), cold),
  ];
  const [fewShapes, manyShapes] = [
    await inProject(unrelatedInterfaces(100), cold),
    await inProject(unrelatedInterfaces(1000), cold),
  ];
  const towers = [];
  for (const arity of [2, 4]) {
    const [low, high] = [
      await inProject(tower(20, arity), cold),
      await inProject(tower(40, arity), cold),
    ];
    towers.push({ arity, low, high });
  }
  const crowded = await inProject({ ...manyGenerics(50), ...untaggedFiles(4950) }, cold);

  const row = (title, run, against, reference) => ({ title, ...run, against, reference });
  return [
    row("cold, 500 methods in 50 generics", runs.cold, "`tsc --noEmit` 6", runs.tsc),
    row("the same", runs.cold, "with `--skipLibCheck`", runs.tscSkipping),
    row("nothing changed", runs.unchanged, '`node -e ""`', runs.node),
    row("one edit under `--watch`", runs.edit, "the cold run", runs.cold),
    row("5,000 methods in 500 generics", many, "500 methods", runs.cold),
    row("1,000 methods in one generic", thousand, "100 methods", hundred),
    row("1,000 unrelated interfaces in one generic", manyShapes, "100 of them", fewShapes),
    ...towers.map(({ arity, low, high }) =>
      row(`40 classes, 780 conversions, ${arity} arguments`, high, "20 classes, 190", low),
    ),
    row("5,000 files, 50 of them tagged", crowded, "those 50 alone", runs.cold),
  ];
}

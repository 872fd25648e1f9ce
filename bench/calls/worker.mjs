// Times one contender on one workload. It has the process to itself, so that what the engine
// learns from one contender cannot slow another.
import { createHash } from "node:crypto";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { CALL_COUNT, createPicker } from "./random.mjs";

const MEASURE_MILLISECONDS = 100;
const MINIMUM_PASSES = 3;

const [dir, contender, genericName, warmUpMilliseconds] = process.argv.slice(2);
const load = (name) => import(pathToFileURL(path.join(dir, `${name}.mjs`)));
const { [genericName]: generic } = await load(contender);
const { createCalls } = await load("inputs");

// Records of one shape and plain calls: reading mixed arrays and spreading them would cost more
// than the fastest dispatchers do.
const calls = createCalls(CALL_COUNT, createPicker()).map((args) => {
  const [a, b, c, d] = args;
  return { arity: args.length, a, b, c, d, args };
});

function runPass(calls, results) {
  for (let index = 0; index < calls.length; index++) {
    const call = calls[index];
    if (call.arity === 2) results[index] = generic(call.a, call.b);
    else if (call.arity === 1) results[index] = generic(call.a);
    else if (call.arity === 3) results[index] = generic(call.a, call.b, call.c);
    else if (call.arity === 4) results[index] = generic(call.a, call.b, call.c, call.d);
    else {
      const { args } = call;
      // prettier-ignore
      results[index] = generic(args[0], args[1], args[2], args[3], args[4], args[5], args[6], args[7], args[8], args[9]);
    }
  }
}

function timePasses(milliseconds, results) {
  const times = [];
  const end = performance.now() + milliseconds;
  while (times.length < MINIMUM_PASSES || performance.now() < end) {
    const start = performance.now();
    runPass(calls, results);
    times.push(performance.now() - start);
  }
  return times;
}

const results = new Float64Array(calls.length);
timePasses(Number(warmUpMilliseconds), results);
// Whatever else the machine does only ever adds time, so the fastest pass is the steadiest figure.
const nanoseconds = (Math.min(...timePasses(MEASURE_MILLISECONDS, results)) * 1e6) / calls.length;
const digest = createHash("sha256").update(results).digest("hex");
console.log(JSON.stringify({ nanoseconds, digest }));

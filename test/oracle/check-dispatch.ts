import { isDeepStrictEqual } from "node:util";
import type { Caller } from "./calls.js";
import {
  type Call,
  type Generic,
  type Method,
  parameterAt,
  swapped,
  takes,
  withMirrors,
} from "./model.js";
import type { Report } from "./report.js";
import { type Resolution, Resolver, serves } from "./resolution.js";
import { resultsOf } from "./source.js";
import type { Entry, World } from "./world.js";

export interface Dispatcher {
  (...args: unknown[]): unknown;
  outputs(count: number, ...args: unknown[]): unknown[];
  add(types: unknown[], method: unknown, options: object): () => void;
}

export function perform(world: World, dispatcher: Dispatcher, call: Call, isPlainCall: boolean) {
  world.log.length = 0;
  // Stack traces would take most of the time.
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  try {
    const { outputs, args } = call;
    const results = isPlainCall ? [dispatcher(...args)] : dispatcher.outputs(outputs, ...args);
    return { log: [...world.log], end: "returns", results };
  } catch (error) {
    const end = error instanceof TypeError && error.name !== "TypeError" ? error.name : `${error}`;
    return { log: [...world.log], end, results: [] };
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}

function expectedLog(world: World, { chain, args }: Resolution, outputs: number): Entry[] {
  return chain.flatMap(({ method, conversions }, step) => [
    // A next method that needs the same conversion gets the same converted value.
    ...conversions.flatMap((each, at) =>
      each && each !== chain[step - 1]?.conversions[at]
        ? [{ name: each.name, args: [args[at]] }]
        : [],
    ),
    {
      name: method.name,
      args: (method.written ? swapped : Array.from)(
        conversions.map((each, at) =>
          each ? world.module.conversionResults.get(each.name) : args[at],
        ),
      ),
      nargout: method.outputs && method.nargout ? outputs : undefined,
    },
  ]);
}

function isSameEntry(expected: Entry, actual: Entry | undefined) {
  return (
    expected.name === actual?.name &&
    expected.nargout === actual.nargout &&
    actual.args.length >= expected.args.length &&
    actual.args.every((value, at) => Object.is(value, expected.args[at]))
  );
}

/** A dispatcher is no validator: with no method left that matches, an outer form may do. */
function mayRunUnchecked(
  resolver: Resolver,
  expected: Resolution,
  call: Call,
  log: Entry[],
  end: string,
) {
  const { matcher, generic } = resolver;
  const methods = log.flatMap(({ name }) => generic.methods.filter((each) => each.name === name));
  const hasOuterForm = (method: Method) =>
    serves(method, call.outputs) &&
    takes(method, expected.args.length) &&
    !expected.chain.some((route) => route.method === method) &&
    expected.args.every((value, at) => {
      const type = parameterAt(method, at)!;
      const types = [type, ...resolver.conversionsTo(type).map(({ from }) => from)];
      return types.some((each) => matcher.matches(each, value, "outer"));
    });
  const fitsEitherWay = (method: Method) => withMirrors([method]).some(hasOuterForm);
  if (expected.end !== "NoMethodError" || !methods.every(fitsEitherWay)) return false;
  if (end === "AmbiguousMethodError")
    return withMirrors(generic.methods).filter(hasOuterForm).length > 1;
  return methods.length > 0 && ["returns", "NoMethodError"].includes(end);
}

/** Whether a generated method, a conversion or the `@generic` is declared for a call. */
function isDeclared(resolver: Resolver, call: Call) {
  const { generic, matcher } = resolver;
  const contract = generic.open?.contract;
  const fitsContract =
    contract &&
    takes(contract, call.args.length) &&
    call.args.every((value, at) => matcher.matches(parameterAt(contract, at)!, value));
  const methods = generic.methods.filter((method) => !resolver.isAdded(method));
  const { chain, tied } = new Resolver(matcher, { ...generic, methods }).resolve(call);
  return fitsContract || chain.length + tied.length > 0;
}

function compare(resolver: Resolver, dispatcher: Dispatcher, calls: Call[], report: Report) {
  const { generic, matcher } = resolver;
  const { world } = matcher;
  const hasOutputs = generic.methods.some(({ outputs }) => outputs);
  const isExtended = generic.methods.some((method) => resolver.isAdded(method));
  const met = new Set<string>();
  calls.forEach((call, index) => {
    const expected = resolver.resolve(call);
    // Most long calls have no method, and errors are slow.
    if (index > 300 && index % 7 > 0 && expected.chain.length + expected.tied.length === 0) return;
    if (world.isTrusted && !isDeclared(resolver, call)) return;
    report.count("calls");
    const log = expectedLog(world, expected, call.outputs);
    const isPlainCall = call.outputs === 1 && (!hasOutputs || index % 2 === 0);
    const actual = perform(world, dispatcher, call, isPlainCall);
    const [first] = expected.chain;
    const surplus = actual.log.slice(log.length);
    const results = expected.end === "returns" ? resultsOf(first.method) : [];
    const endsRight =
      (surplus.length === 0 &&
        actual.end === expected.end &&
        isDeepStrictEqual(actual.results, results.slice(0, call.outputs))) ||
      mayRunUnchecked(resolver, expected, call, surplus, actual.end);
    if (!endsRight || !log.every((entry, at) => isSameEntry(entry, actual.log[at]))) {
      const story = (entries: Entry[], end: string) =>
        [...entries.map(({ name, args }) => name + report.show({ args, outputs: 1 })), end].join(
          " → ",
        );
      report.fault(
        "dispatch",
        `${isExtended ? "after add, " : ""}expected ${expected.end}, got ${actual.end}`,
        generic,
        `${report.show(call)}\n  expected ${story(log, expected.end)}\n  got ${story(actual.log, actual.end)} ${actual.results}`,
      );
    }

    const converted = first?.conversions.findLastIndex(Boolean) ?? -1;
    if (converted >= 0) met.add("convert");
    if (converted >= 0 && converted >= first.method.head.length) met.add("convert a rest argument");
    if (first?.method.written) met.add("run a mirror");
    if (first?.method.written && isExtended) met.add("run a mirror beside added methods");
    if (expected.chain.length > 1) met.add("run a next method");
    if (expected.end === "AmbiguousMethodError") met.add("tie at run time");
    if (first && call.outputs !== 1) met.add("give several outputs");
    if (first && resolver.isAdded(first.method)) met.add("run an added method");
  });

  for (const what of met) report.count(`generics that ${what}`);
}

/** Compares the generated code to the oracle: as generated, with methods added, and with them removed. */
export function checkDispatch(
  generic: Generic,
  dispatcher: Dispatcher,
  calls: Call[],
  caller: Caller,
  report: Report,
) {
  const { matcher } = caller;
  const { world } = matcher;
  compare(new Resolver(matcher, generic), dispatcher, calls, report);
  if (!generic.open) return;

  const removers = generic.open.added.map(({ name, head, priority }) => {
    const types = head.map(([atom]) => {
      if (atom.is === "class") return world.constructors[atom.index];
      return atom.is === "typeof" ? atom.name.replace("typeof ", "") : "any";
    });
    const method = (...args: unknown[]) => (world.log.push({ name, args }), name);
    return dispatcher.add(types, method, { priority });
  });
  const extended = { ...generic, methods: [...generic.methods, ...generic.open.added] };
  compare(new Resolver(matcher, extended), dispatcher, caller.callsOf(extended).calls, report);
  for (const remove of removers) remove();
  compare(new Resolver(matcher, generic), dispatcher, calls.slice(0, 200), report);
}

import type { Caller } from "./calls.js";
import type { Matcher } from "./matching.js";
import type { Call, Generic, Method } from "./model.js";
import type { Report } from "./report.js";
import { Resolver, type Route } from "./resolution.js";
import { load } from "./world.js";

export interface Finding {
  code: string;
  severity: string;
  message: string;
  /** The function or type that it stands on. */
  name: string;
}

/** What the oracle has to say about a generic, after trying its calls. */
export function judge(generic: Generic, caller: Caller) {
  const resolver = new Resolver(caller.matcher, generic);
  const { calls, isComplete } = caller.callsOf(generic);
  const duplicate = generic.methods.find((a, index) =>
    generic.methods.slice(0, index).some((b) => resolver.areDuplicates(a, b)),
  );
  const reached = new Set<Method>();
  let tie;
  for (const call of calls) {
    const resolution = resolver.resolve(call);
    for (const { method } of resolution.chain) reached.add(method.written ?? method);
    const routes = resolver.plainTie(resolution);
    if (!routes) continue;
    tie = { call, routes };
    break;
  }
  return { generic, resolver, calls, isComplete, duplicate, tie, reached };
}

export type Verdict = ReturnType<typeof judge>;

/** Drops what ties until the generic should build. */
export function settle(verdict: Verdict, caller: Caller): Verdict {
  const { generic, duplicate, tie } = verdict;
  if (!duplicate && !tie) return verdict;
  const [a, b] = tie?.routes ?? [];
  const culprit =
    duplicate ??
    (a.method === b.method
      ? b.conversions.find((c, at) => c !== a.conversions[at])
      : (b.method.written ?? b.method));
  const methods = generic.methods.filter((each) => each !== culprit);
  const conversions = generic.conversions.filter((each) => each !== culprit);
  return settle(judge({ ...generic, methods, conversions }, caller), caller);
}

const GUARDED =
  /("\w*"|new C\d\(\)|Object\.assign\(new C\d\(\), \{[^}]*\}\)) \/\* passing (.*?) \*\//g;

/** An example says in a comment which guards a value passes, so the value is made to pass them. */
function exampleIn(message: string, name: string, { world }: Matcher): Call {
  const passing = (value: string | object, guards: string) => {
    if (typeof value === "string") return guards.replace(/[^UV]/g, "").toLowerCase();
    world.marks.add(value);
    return value;
  };
  const expression = /`(.*?)`/.exec(message)![1].replace(GUARDED, 'passing($1, "$2")');
  const record = Object.assign((...args: unknown[]) => ({ outputs: 1, args }), {
    outputs: (outputs: number, ...args: unknown[]) => ({ outputs, args }),
  });
  const scope = { ...world.module, [name]: record, passing };
  const text = `import { ${Object.keys(scope)} } from "scope"; export const call = ${expression};`;
  return load(text, { scope }).call;
}

export function checkDiagnostics(verdict: Verdict, findings: Finding[], report: Report) {
  const { generic, resolver, duplicate, tie, reached, calls, isComplete } = verdict;
  const fault = (kind: string, detail: string) =>
    report.fault("diagnostics", kind, generic, detail);
  const isClassTie = ({ code, severity }: Finding) =>
    code === "ambiguous" && severity === "warning";
  const withCode = (wanted: string) =>
    findings.filter((finding) => finding.code === wanted && !isClassTie(finding));
  const hasWideConversion = generic.conversions.some(({ from }) =>
    from.some((atom) => atom.is === "unknown" || (atom.is === "typeof" && atom.name === "object")),
  );

  for (const { code, message } of findings) {
    // Any function also reaches the wider method through a conversion from a wide type.
    const isErasedRightly =
      /^\(\) => void cannot /.test(message) &&
      (/meant for .*(unknown|object)[,)?[ ]/.test(message) || hasWideConversion);
    // The compiler cannot always prove two spellings of one union equal.
    const isRespelled = code === "indistinguishable" && message.includes(" | ");
    if (
      !["ambiguous", "duplicate", "unreachable"].includes(code) &&
      !isRespelled &&
      !isErasedRightly
    )
      fault(`stray ${code}`, message);
  }

  const [reported] = [...withCode("duplicate"), ...withCode("indistinguishable")];
  if (duplicate && !reported) fault("duplicate missed", duplicate.name);
  if (reported && !duplicate) fault("false duplicate", reported.message);
  report.count("duplicates", Boolean(duplicate));
  if (duplicate || reported) return;

  if (tie && withCode("ambiguous").length === 0) {
    const names = tie.routes.map(({ method }) => method.name);
    fault("tie missed", `${report.show(tie.call)} ties ${names.join(" and ")}`);
  }
  for (const { message } of withCode("ambiguous")) {
    // The generator cannot know that no literal passes the guards here.
    if (/"[ab]" \/\* passing/.test(message)) continue;
    try {
      const resolution = resolver.resolve(exampleIn(message, generic.name, resolver.matcher));
      const isNamed = ({ method }: Route) => message.includes(`${method.name}(`);
      if (resolution.tied.length === 0) fault("example does not tie", message);
      else if (resolution.tied.every(isNamed) && !resolver.isTieOfRelatives(resolution))
        fault("tie belongs to run time", message);
    } catch (error) {
      fault("example does not run", `${message} ${error}`);
    }
    report.count("examples");
    report.count("examples with a conversion", message.includes(" through "));
  }
  report.count("ambiguous generics", Boolean(tie));
  if (tie || withCode("ambiguous").length > 0) return;

  for (const { message } of findings.filter(isClassTie)) {
    const isNamed = ({ method }: Route) => message.includes(`${method.name}(`);
    const hitsIt = (call: Call) => resolver.resolve(call).tied.filter(isNamed).length > 1;
    if (isComplete && !calls.some(hitsIt)) fault("warning of a tie that no call hits", message);
  }

  // Where routes are too many to list, a method that only several others beat together is spared.
  const mayBeSpared =
    generic.conversions.length > 1 &&
    generic.methods.some(({ head, rest }) => head.length + (rest ? 2 : 0) > 2);
  for (const method of generic.methods) {
    const isReported = withCode("unreachable").some(({ name }) => name === method.name);
    if (isReported && reached.has(method)) fault("false unreachable", method.name);
    if (!isReported && !reached.has(method) && isComplete && !mayBeSpared)
      fault("unreachable missed", method.name);
    report.count("unreachable methods", isReported);
  }
}

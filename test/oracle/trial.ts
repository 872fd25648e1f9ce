import fc from "fast-check";
import { type Folder, generate, project, tsconfig } from "../support/project.js";
import { Caller } from "./calls.js";
import {
  checkDiagnostics,
  type Finding,
  judge,
  settle,
  type Verdict,
} from "./check-diagnostics.js";
import { checkDispatch } from "./check-dispatch.js";
import { checkTypes } from "./check-types.js";
import { chooser, classTree, draw, generic } from "./draw.js";
import { Matcher } from "./matching.js";
import { range } from "./model.js";
import { Report } from "./report.js";
import { declarations, header, worldText } from "./source.js";
import { load, World } from "./world.js";

const FILES = 3;

type Order = <T>(items: T[]) => T[];

/** Writes the generics over a few files and generates. `order` arranges files and declarations. */
async function build(folder: Folder, world: World, verdicts: Verdict[], order: Order = (x) => x) {
  const lines = verdicts.flatMap(({ generic }) => declarations(generic));
  const sources = Object.fromEntries(
    range(FILES).map((file) => [
      `src/methods${file}.ts`,
      [header(world.classes), ...order(lines.filter((_, at) => at % FILES === file))].join("\n"),
    ]),
  );
  const files = order([...Object.keys(sources), "src/world.ts"]);
  const config = tsconfig({ lib: ["es2022"] }, { files, include: ["src/dispatch.gen.ts"] });
  folder.write({ ...sources, "src/world.ts": worldText(world.classes), "tsconfig.json": config });
  const { text, diagnostics } = await folder.generate({
    format: false,
    markClasses: world.isMarked,
    trustTypes: world.isTrusted,
  });
  const findings = diagnostics.map(({ code, severity, message, lineText }): Finding => {
    const name = /export (?:function|type) (\w+)/.exec(lineText ?? "")?.[1];
    if (!name?.startsWith("g")) throw new Error(`${code}: ${message}`);
    return { code, severity, message, name };
  });
  const findingsOf = ({ generic }: Verdict) =>
    findings.filter(({ name }) => /^g\d+/.exec(name)![0] === generic.name);
  return { sources, text, findings, findingsOf };
}

function compareLines(what: string, before: string[], after: string[], report: Report) {
  const at = range(Math.max(before.length, after.length)).find((at) => before[at] !== after[at]);
  if (at !== undefined)
    report.fault("order", `a shuffle changes ${what}`, undefined, `\n${before[at]}\n${after[at]}`);
}

/** Draws one class tree and many generics over it, and checks every property on them. */
export async function trial(seed: number, size: number, drawGeneric = generic) {
  const [classes, ...generics] = draw(
    fc.tuple(classTree, ...range(size).map((index) => drawGeneric(`g${index}`))),
    seed,
  );
  const world = new World(classes, seed % 2 === 0, seed % 4 > 1);
  const caller = new Caller(new Matcher(world), chooser(seed));
  const report = new Report(seed, world);
  const folder = project({});

  const drawn = generics.map((each) => judge(each, caller));
  const faulty = drawn.filter(({ duplicate, tie }) => duplicate || tie);
  // A tie hides what else is wrong, so each generic with one comes again without it.
  let sound = drawn.map((verdict) => settle(verdict, caller));
  const refused = await build(folder, world, faulty);
  for (const verdict of faulty) checkDiagnostics(verdict, refused.findingsOf(verdict), report);

  let built = await build(folder, world, sound);
  for (const verdict of sound) checkDiagnostics(verdict, built.findingsOf(verdict), report);
  if (built.text === undefined) {
    // The oracle missed these ties, where it could only sample the calls.
    sound = sound.filter((each) => built.findingsOf(each).every((f) => f.severity !== "error"));
    built = await build(folder, world, sound);
  }
  report.count("generics that build", sound.length);

  for (const [verdicts, before] of [
    [faulty, refused],
    [sound, built],
  ] as const) {
    const after = await build(folder, world, verdicts, caller.chooser.shuffled);
    const summary = ({ findings }: typeof after) => findings.map((f) => JSON.stringify(f)).sort();
    compareLines("the text", before.text?.split("\n") ?? [], after.text?.split("\n") ?? [], report);
    compareLines("the diagnostics", summary(before), summary(after), report);
  }

  const modules: Record<string, unknown> = { "./world.js": world.module };
  for (const [file, text] of Object.entries(built.sources))
    modules[file.replace(/^src(.*)ts$/, ".$1js")] = load(text, modules);
  const dispatchers = load(built.text!, modules);
  for (const { generic, calls } of sound) {
    for (const { name, to } of generic.conversions)
      world.module.conversionResults.set(name, caller.matcher.plainValuesOf(to[0])[0]);
    checkDispatch(generic, dispatchers[generic.name], calls, caller, report);
  }
  const untrusting = world.isTrusted
    ? await generate({ cwd: folder.dir, format: false })
    : undefined;
  checkTypes(
    folder,
    sound.map(({ generic }) => generic),
    dispatchers,
    untrusting && load(untrusting.text!, modules),
    caller,
    report,
  );
  return report;
}

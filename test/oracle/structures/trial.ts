import ts from "typescript";
import { generate, project, succeeds } from "../../support/project.js";
import { chooser } from "../draw.js";
import { range } from "../model.js";
import { load } from "../world.js";
import { textOf, Types, word } from "./types.js";
import { valueOf } from "./values.js";
import { drawWalks, walkEach } from "./walks.js";

const VALUES_A_METHOD = 8;

export function drawGeneric(name: string, types: Types, random: ReturnType<typeof chooser>) {
  const first = types.any(3);
  const parameters = [
    first,
    ...range(1 + random.below(2)).map(() => types.varied(first)),
    ...(random.below(2) ? [types.any(2)] : []),
    ...(random.below(2) ? [word("unknown")] : []),
  ];
  // Priorities keep overlapping types from being refused, so that their tests get to run.
  const priorities = random.below(2) ? random.shuffled(range(parameters.length)) : [];
  const methods = [...new Map(parameters.map((type) => [textOf(type), type]))].map(
    ([text, type], index) => ({
      name: `${name}m${index}`,
      text,
      type,
      priority: priorities[index] ?? 0,
    }),
  );
  const values = methods.flatMap(({ type }) =>
    range(VALUES_A_METHOD).map(() => valueOf(type, parameters, types, random)),
  );
  const source = methods.map(
    (each) =>
      `/** @method ${name} @priority ${each.priority} */ export const ${each.name} = (_: ${each.text}): string => "${each.name}";`,
  );
  return { name, methods, values, source: source.join("\n") };
}

/** The compiler's verdict on whether one type's text is assignable to another's. */
function judgeOf(declarations: string, texts: string[]) {
  const distinct = [...new Set(texts)];
  const text = `${declarations}\n${distinct.map((each, at) => `type $${at} = ${each};`).join("\n")}`;
  const options = { strict: true, lib: ["lib.es5.d.ts"], types: [] };
  const host = ts.createCompilerHost(options);
  const { readFile } = host;
  host.readFile = (file) => (file === "judged.ts" ? text : readFile(file));
  const program = ts.createProgram(["judged.ts"], options, host);
  const checker = program.getTypeChecker();
  const aliases = program.getSourceFile("judged.ts")!.statements.slice(-distinct.length);
  const types = new Map(distinct.map((each, at) => [each, checker.getTypeAtLocation(aliases[at])]));
  return (from: string, to: string) => checker.isTypeAssignableTo(types.get(from)!, types.get(to)!);
}

export function outcomeOf(call: () => string) {
  try {
    return call();
  } catch (error) {
    return (error as Error).name;
  }
}

/** Draws types, generics and values, and holds what runs against what the compiler accepts. */
export async function structureTrial(seed: number, size: number) {
  const random = chooser(seed);
  const types = new Types(random);
  const drawn = range(size).map((index) => drawGeneric(`g${index}`, types, random));
  const folder = project({}, { lib: ["es2022"] });
  const sourceOf = (some: typeof drawn) =>
    [types.text(), ...some.map(({ source }) => source)].join("\n");
  const build = (some: typeof drawn) =>
    folder
      .write({ "src/methods.ts": sourceOf(some) })
      .generate({ format: false, trustTypes: seed % 2 === 0 });

  const { diagnostics } = await build(drawn);
  const said = (name: string) =>
    diagnostics.filter(({ lineText }) => lineText?.includes(`@method ${name} `));
  const sound = drawn.filter(({ name }) =>
    said(name).every(({ severity }) => severity !== "error"),
  );
  const { text = "", diagnostics: left } = await build(sound);
  if (text === "") throw new Error(JSON.stringify(left));
  await succeeds(folder.tsc("7", "--noEmit"));

  const world = load(sourceOf(sound));
  // With an index from the start, every recursive test goes the way of a huge value.
  const indexed = text.replace(/mostUnindexed = \d+/, "mostUnindexed = 0");
  const modules = [text, indexed].map((each) => load(each, { "./methods.js": world }));
  const accepts = judgeOf(
    types.text(),
    drawn.flatMap(({ methods, values }) => [
      ...methods.map((each) => each.text),
      ...values.map(({ type }) => type),
    ]),
  );

  const faults: string[] = [];
  const counts = {
    calls: 0,
    "calls with a near miss": 0,
    "recursive tests": indexed === text ? 0 : text.split("proves(").length - 1,
  };
  for (const { name, methods, values, source } of drawn) {
    const fault = (what: string) =>
      faults.push(`ORACLE_SEED=${seed}: ${what}\n${source}\n${types.text()}`);
    const erasures = said(name).filter(
      ({ code }) => code === "erased" || code === "indistinguishable",
    );
    const mayBeErased = [source, types.text().replace("class Box<", "")].join().includes("Box<");
    // The compiler cannot always prove two spellings of one union equal.
    for (const { message, code } of mayBeErased ? [] : erasures)
      if (code === "erased" || !/ \| |Nested/.test(source)) fault(`untrue: ${message}`);
    if (erasures.length > 0 || !sound.some((each) => each.name === name)) continue;

    type Method = (typeof methods)[number];
    const beats = (a: Method, b: Method) =>
      a.priority === b.priority
        ? accepts(a.text, b.text) && !accepts(b.text, a.text)
        : a.priority > b.priority;
    for (const { code, type, hasStrayTag } of values) {
      const value = new Function("A", "B", "C", "Box", `return ${code};`)(
        world.A,
        world.B,
        world.C,
        world.Box,
      );
      const [ran, asGraph] = modules.map((module) => outcomeOf(() => module[name](value)));
      const applicable = methods.filter((each) => accepts(type, each.text));
      const best = applicable.filter((each) => !applicable.some((other) => beats(other, each)));
      counts.calls++;
      counts["calls with a near miss"] += Number(applicable.length < methods.length);
      const isRight =
        best.some((each) => each.name === ran) ||
        (ran === "AmbiguousMethodError" && best.length > 1);
      const isUnreachable = said(name).some(
        (each) => each.code === "unreachable" && each.message.startsWith(`${ran}(`),
      );
      if (ran !== asGraph) fault(`${code} gives ${ran}, but ${asGraph} as a graph`);
      else if (!isRight && !hasStrayTag)
        fault(`${code} gives ${ran}, not ${best.map((each) => each.name)}`);
      else if (isUnreachable && !hasStrayTag)
        fault(`${code} runs ${ran}, which is called unreachable`);
    }
  }
  return { faults, counts };
}

/** Draws recursive types, and walks long values of them through their generics. */
export async function walkTrial(seed: number, generateWith = generate) {
  const random = chooser(seed);
  const types = new Types(random);
  const walks = drawWalks(types, random);
  const { dir } = project({ "src/methods.ts": walks.source }, { lib: ["es2022"] });
  const { text, diagnostics } = await generateWith({ cwd: dir, format: false });
  if (text === undefined) throw new Error(JSON.stringify(diagnostics));
  const world = load(walks.source);
  return walkEach(walks, types, world, load(text, { "./methods.js": world }), random);
}

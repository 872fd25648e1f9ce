import { type Folder, project, succeeds } from "../../support/project.js";
import { chooser } from "../draw.js";
import { range } from "../model.js";
import { drawGeneric, type Generic, type Method } from "./generics.js";
import { callText, combinations, drawProbe, type Probe } from "./probes.js";
import { IMPORT_WORLD, WORLD } from "./vocabulary.js";

const PROBES_A_GENERIC = 14;
export const HEADER = `${IMPORT_WORLD} import * as generated from "./dispatch.gen.js";`;

/** Generates, leaving out each generic that gets a diagnostic: its types promise nothing. */
async function build(folder: Folder, generics: Generic[], trustTypes: boolean): Promise<Generic[]> {
  folder.write({
    "src/methods.ts": [IMPORT_WORLD, ...generics.flatMap(({ source }) => source)].join("\n"),
  });
  const { diagnostics } = await folder.generate({ format: false, trustTypes });
  const faulty = new Set(
    diagnostics
      .filter(({ code }) => code !== "unreachable")
      .map(({ lineText, message }) => /export const (g\d+)/.exec(lineText ?? "")?.[1] ?? message),
  );
  const sound = generics.filter(({ name }) => !faulty.delete(name));
  if (faulty.size > 0) throw new Error([...faulty].join("\n"));
  return sound.length < generics.length ? build(folder, sound, trustTypes) : sound;
}

/** Compiles a file of one-line statements. Gives the error of each that has one, and all others. */
export async function compile(folder: Folder, file: string, header: string, lines: string[]) {
  folder.write({ [file]: [header, ...lines].join("\n") });
  const { stdout } = await folder.tsc("7", "--pretty", "false");
  const errors = [...stdout.matchAll(/^(\S+)\((\d+),\d+\): error (.*)/gm)];
  return {
    own: new Map(
      errors.filter((each) => each[1] === file).map((each) => [Number(each[2]) - 2, each[3]]),
    ),
    elsewhere: errors.filter((each) => each[1] !== file).map(([text]) => text),
  };
}

/** What each run of each probe gives, as source text, or else the name of what it throws. */
async function run(folder: Folder, probes: Probe[]) {
  const calls = probes.map(
    ({ runs }, index) => `[${runs.map((args) => `() => probes.p${index}(${args})`).join()}]`,
  );
  const script = `
    import { Big, Cat, Complex, Dog, onNumber, onText, Pet, print } from "./dist/world.js";
    import * as probes from "./dist/probes.js";
    const attempt = (call) => (async () => ({ value: await print(call()) }))().catch(({ name }) => ({ thrown: name }));
    process.on("unhandledRejection", () => {});
    console.log(JSON.stringify(await Promise.all([${calls.join(",\n")}].map((list) => Promise.all(list.map(attempt))))));`;
  const printed = await succeeds(folder.write({ "run.js": script }).node("run.js"));
  return JSON.parse(printed) as { value?: string; thrown?: string }[][];
}

/**
 * Holds the overloads of many drawn generics to both promises: a call that compiles runs a method
 * and returns a value of its static type, and a call whose every combination has a method compiles.
 */
export async function typingTrial(seed: number, size: number) {
  const choices = chooser(seed);
  const options = { lib: ["es2022"], noUnusedLocals: false, noUnusedParameters: false };
  const folder = project({ "src/world.ts": WORLD }, options);
  const generics = await build(
    folder,
    range(size).map((index) => drawGeneric(`g${index}`, choices)),
    seed % 2 === 0,
  );
  const probes = generics.flatMap((generic) =>
    range(PROBES_A_GENERIC).map(() => drawProbe(generic, choices)),
  );

  const faults: string[] = [];
  const counts: Record<string, number> = { "generics that build": generics.length };
  const count = (name: string) => (counts[name] = (counts[name] ?? 0) + 1);
  const fault = ({ text, generic }: Probe, problem: string) =>
    faults.push([`${problem} (ORACLE_SEED=${seed})`, text, ...generic.source].join("\n"));

  const declarations = probes.map(({ text }, index) => `export const p${index} = ${text};`);
  const refused = await compile(folder, "src/probes.ts", HEADER, declarations);
  faults.push(...refused.elsewhere);
  const outcomes = await run(folder, probes);

  const claims: { probe: Probe; problem: string; line: string }[] = [];
  for (const [index, probe] of probes.entries()) {
    const { generic, kind, types, isCovered } = probe;
    const error = refused.own.get(index);
    count(`${kind}s that ${error ? "do not " : ""}compile`.replace("call on a Ts", "calls on a T"));
    if (error && isCovered) fault(probe, `A covered call does not compile: ${error}`);
    if (error) continue;
    // A wrapper takes calls that no method behind it is declared for, and those promise nothing.
    if (generic.hasWrapper && !isCovered) continue;
    if (isCovered === false) fault(probe, "A call with no method compiles");
    // To check a callback, TypeScript replaces its overloads' type parameters by `any`.
    if (kind === "callback" && generic.hasTypeParameters) continue;

    const result = `ReturnType<typeof probes.p${index}>`;
    const claim = (problem: string, type: string, value: string) =>
      claims.push({ probe, problem, line: `{ const _: ${type} = ${value}; }` });
    claim("The result is any", `0 extends 1 & ${result} ? false : true`, "true");
    for (const [at, { value, thrown }] of outcomes[index].entries()) {
      if (value) claim(`(${probe.runs[at]}) gives ${value}`, result, value);
      else if (thrown !== "AmbiguousMethodError")
        fault(probe, `(${probe.runs[at]}) throws ${thrown}`);
      if (value) count("results held to their types");
    }
    if (generic.hasTypeParameters) count("calls with type parameters");
    if (generic.hasFastPath) count("calls beside a fast path");
    if (generic.hasWrapper) count("calls with a wrapper");
    if (kind !== "call" || types.every(({ length }) => length === 1) || !isCovered) continue;
    count("calls on unions");
    if (!isHeldToItsMembers(probe)) continue;
    const members = combinations(types).map(
      (each) => `(${callText(generic, each)})(${each.map(() => "null!").join()})`,
    );
    claims.push({
      probe,
      problem: "A call on unions returns more than those on their members",
      line: `{ const all = [${members.join()}] as const; const _: (typeof all)[number] = null! as ${result}; }`,
    });
    count("calls on unions held to their members");
  }

  folder.write({ "src/probes.ts": `// @ts-nocheck\n${folder.read("src/probes.ts")}` });
  const header = `${HEADER} import type * as probes from "./probes.js";`;
  const broken = await compile(
    folder,
    "src/claims.ts",
    header,
    claims.map(({ line }) => line),
  );
  for (const [index, error] of broken.own)
    fault(claims[index].probe, `${claims[index].problem}: ${error}`);
  return { faults, counts };
}

/**
 * A method with type parameters or a rest parameter has no case in a conditional type, and a wrapper's
 * result holds the whole union. A call that one method takes whole is typed by that method's overload.
 */
function isHeldToItsMembers({ generic, types }: Probe) {
  const takesWhole = ({ parameters }: Method) =>
    types.length > 1 &&
    types.every((members, at) => members.every((each) => parameters[at]?.takes.includes(each)));
  return (
    !generic.hasTypeParameters &&
    !generic.hasWrapper &&
    !generic.methods.some((each) => each.hasRest || takesWhole(each))
  );
}

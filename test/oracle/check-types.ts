import ts from "typescript";
import type { Folder } from "../support/project.js";
import type { Caller } from "./calls.js";
import { type Dispatcher, perform } from "./check-dispatch.js";
import {
  type Atom,
  classOf,
  type Generic,
  instance,
  lineage,
  parameterAt,
  range,
  type Type,
  withMirrors,
} from "./model.js";
import type { Report } from "./report.js";
import { Resolver } from "./resolution.js";
import { declarations, header, membersOf, MOST_OUTPUTS, typeText } from "./source.js";
import type { Entry, World } from "./world.js";

const PROBES_A_GENERIC = 10;

/** A call as the compiler sees it. A plain call has no `outputs`. */
interface Probe {
  generic: Generic;
  types: Type[];
  outputs: number | undefined;
}

function drawProbe(generic: Generic, { chooser, matcher }: Caller): Probe {
  const { pick, below } = chooser;
  const [methods, conversions] = [withMirrors(generic.methods), generic.conversions];
  const method = pick(methods);
  const length =
    method.required + below(method.head.length - method.required + (method.rest ? 3 : 1));
  const types = range(length).map((at) => {
    const own = parameterAt(method, at)!;
    const all = methods.map((each) => parameterAt(each, at) ?? own);
    const anyClass = [instance(below(matcher.world.classes.length))];
    return pick([
      own,
      own,
      [pick(own)],
      pick(all),
      [...own, ...pick(all)],
      own.some(({ is }) => is === "class") ? anyClass : own,
      ...conversions.map(({ from }) => from),
    ]);
  });
  const { min, max } = method.outputs ?? { min: 1, max: 1 };
  const count = below(4) ? min + below(Math.min(max, MOST_OUTPUTS) - min + 1) : below(MOST_OUTPUTS);
  const isPlainCall = !methods.some(({ outputs }) => outputs) || (count === 1 && below(2));
  return { generic, types, outputs: isPlainCall ? undefined : count };
}

function probeText({ generic, types, outputs }: Probe) {
  const args = [...(outputs === undefined ? [] : [outputs]), ...types.map((_, at) => `p${at}`)];
  const call = `generated.${generic.name}${outputs === undefined ? "" : ".outputs"}(${args.join(", ")})`;
  return `(${types.map((type, at) => `p${at}: ${typeText(type)}`).join(", ")}) => ${call};`;
}

/** The known classes that TypeScript takes for this one. */
function takenFor({ classes }: World, index: number) {
  const members = membersOf(classes, index);
  return range(classes.length).filter((other) =>
    members.every((member) => membersOf(classes, other).includes(member)),
  );
}

function structural(world: World, type: Type): Type {
  return type.flatMap((atom): Atom[] => {
    if (atom.is === "class") return takenFor(world, atom.index).map(instance);
    if (atom.is !== "list") return [atom];
    const head = atom.head.map((each) => structural(world, each));
    return [{ ...atom, head, rest: atom.rest && structural(world, atom.rest) }];
  });
}

/**
 * Whether the compiler takes a class for one that it does not extend, or a branded string for an
 * `object`. No overload can stop that.
 */
function hasImpostor(world: World, type: Type, takesObjects: boolean): boolean {
  return type.some((atom) => {
    if (atom.is === "list")
      return hasImpostor(world, [...atom.head.flat(), ...(atom.rest ?? [])], takesObjects);
    const index = classOf(atom);
    if (index === undefined) return atom.is === "guard" && takesObjects;
    return range(world.classes.length).some(
      (other) =>
        takenFor(world, other).includes(index) && !lineage(world.classes, index).includes(other),
    );
  });
}

/** Each as an object type of its own. */
function optionalPropertiesAt({ methods, conversions }: Generic, at: number) {
  return [
    ...withMirrors(methods).map((each) => parameterAt(each, at) ?? []),
    ...conversions.map((c) => c.from),
  ]
    .flat()
    .flatMap((atom) => (atom.is === "object" ? atom.properties : []))
    .filter(({ optional }) => optional)
    .map((property): Atom => ({ is: "object", properties: [property] }));
}

function compile(folder: Folder, roots: string[]) {
  const { config } = ts.readConfigFile(folder.path("tsconfig.json"), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, folder.dir);
  return ts.createProgram(
    roots.map((name) => folder.path(name)),
    { ...options, isolatedDeclarations: true, erasableSyntaxOnly: true, noErrorTruncation: true },
  );
}

/** Compiles the generated module and calls to it, then makes those calls with values of their types. */
export function checkTypes(
  folder: Folder,
  generics: Generic[],
  dispatchers: Record<string, Dispatcher>,
  untrusting: Record<string, Dispatcher> | undefined,
  caller: Caller,
  report: Report,
) {
  const { matcher } = caller;
  const { world } = matcher;
  const probes = generics.flatMap((each) =>
    range(PROBES_A_GENERIC).map(() => drawProbe(each, caller)),
  );
  const imports = [header(world.classes), `import * as generated from "./dispatch.gen.js";`];
  folder.write({ "src/probes.ts": [...imports, ...probes.map(probeText)].join("\n") });
  const program = compile(folder, ["src/probes.ts"]);
  const checker = program.getTypeChecker();

  const generated = program.getSourceFile(folder.path("src/dispatch.gen.ts"))!;
  for (const { code, start, messageText } of [
    ...program.getSyntacticDiagnostics(generated),
    ...program.getSemanticDiagnostics(generated),
    ...program.getDeclarationDiagnostics(generated),
  ]) {
    const excerpt = generated.text.slice(Math.max(0, start! - 400), start! + 200);
    const message = ts.flattenDiagnosticMessageText(messageText, "\n");
    report.fault("types", `TS${code} in the module`, undefined, `${message}\n${excerpt}`);
  }

  const file = program.getSourceFile(folder.path("src/probes.ts"))!;
  const refusedLines = new Set(
    program
      .getSemanticDiagnostics(file)
      .map(({ start }) => file.getLineAndCharacterOfPosition(start!).line),
  );
  probes.forEach((probe, index) => {
    const { generic, types, outputs } = probe;
    const line = imports.length + index;
    if (refusedLines.has(line)) return report.count("calls that do not compile");
    const { expression } = file.statements[line] as ts.ExpressionStatement;
    const result = checker.getTypeAtLocation((expression as ts.ArrowFunction).body);
    const fault = (kind: string, detail: string) =>
      report.fault(
        "types",
        kind,
        generic,
        `${probeText(probe)} is ${checker.typeToString(result)}; ${detail}`,
      );
    if (result.flags & ts.TypeFlags.Any) return fault("result is any", "");

    const holds = (type: ts.Type, value: unknown) =>
      checker.isTypeAssignableTo(checker.getStringLiteralType(value as string), type);
    const holdsAll = (type: ts.Type, values: unknown[]): boolean => {
      if (type.isUnion()) return type.types.some((each) => holdsAll(each, values));
      if (!checker.isTupleType(type)) return type.flags === ts.TypeFlags.Unknown;
      const elements = checker.getTypeArguments(type as ts.TypeReference);
      return (
        elements.length === values.length && elements.every((each, at) => holds(each, values[at]))
      );
    };

    const positions = types.map((type, at) => {
      const wide = structural(world, type);
      const optional = optionalPropertiesAt(generic, at);
      // The compiler takes `{ x }` for `{ x; y?: number }` whatever `y` the value hides.
      const isHonest = (value: unknown) =>
        wide.some((atom) => matcher.isPlain(atom, value)) ||
        optional.every((atom) => Object(value) !== value || matcher.has(atom, value));
      return caller.valuesAt(
        generic,
        at,
        (value) => matcher.matches(wide, value) && isHonest(value),
      );
    });
    // No type of the generic's says that these get in.
    const hasStranger = (args: unknown[]) =>
      types.some(
        (type, at) => typeof args[at] === "string" && type.some(({ is }) => is === "guard"),
      ) && /\bobject\b/.test(declarations(generic).join());
    const winners = new Set<unknown>();
    for (const args of caller.combine(positions, 200).lists) {
      const call = { outputs: outputs ?? 1, args };
      const { end, results, log } = perform(
        world,
        dispatchers[generic.name],
        call,
        outputs === undefined,
      );
      const usual =
        untrusting && perform(world, untrusting[generic.name], call, outputs === undefined);
      const story = (entries: Entry[], end: string) =>
        [...entries.map(({ name }) => name), end].join();
      if (usual && story(usual.log, usual.end) !== story(log, end) && !hasStranger(args))
        fault("trustTypes changes a call", `${report.show(call)} gives ${story(log, end)}`);
      if (end === "returns") {
        winners.add(results[0]);
        report.count(
          "results for a look-alike",
          types.some((type, at) => !matcher.matches(type, args[at])),
        );
        const isHeld =
          outputs === undefined ? holds(result, results[0]) : holdsAll(result, results);
        // A look-alike with no method of its own may run any method of its outer form.
        const isLost = () =>
          types.some((type, at) => !matcher.matches(type, args[at])) &&
          new Resolver(matcher, generic).resolve(call).chain.length === 0;
        if (!isHeld && !isLost()) fault("unsound result", `${report.show(call)} gives ${results}`);
      } else if (
        log.length === 0 &&
        end === "NoMethodError" &&
        types.every((type, at) => type.some((atom) => matcher.isPlain(atom, args[at]))) &&
        !types.some((type) =>
          hasImpostor(world, type, /\bobject\b/.test(declarations(generic).join())),
        )
      ) {
        fault("compiles without a method", report.show(call));
      }
    }
    report.count("calls that compile");
    report.count("calls that compile and reach several methods", winners.size > 1);
  });
}

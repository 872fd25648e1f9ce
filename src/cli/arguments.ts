import { parseArgs } from "node:util";
import { Halt } from "../diagnostics/diagnostic.js";
import { wrongCall } from "../diagnostics/messages/project.js";
import { checkOptions, OPTION_RULES, type Options } from "../project/options.js";
import { unknownCommand, unknownFlag } from "./advice.js";
import { type Flag, FLAGS } from "./usage.js";

type Invocation = { readonly command: "help" | "version" } | Inspection | Generation;

interface OnProject {
  readonly options: Options;
  /** Whether warnings fail the run. */
  readonly strict: boolean;
}

export type Inspection = OnProject &
  (
    | { readonly command: "list"; readonly name: string | undefined; readonly grid: boolean }
    | { readonly command: "which"; readonly call: string }
  );

export interface Generation extends OnProject {
  readonly command: "generate";
  readonly check: boolean;
  readonly watch: boolean;
  readonly workspaces: boolean;
}

function refuse(message: string): never {
  throw new Halt(wrongCall(message));
}

export function parseArguments(args: string[]): Invocation {
  const { values, positionals, tokens } = parseArgs({
    args,
    options: FLAGS,
    strict: false,
    allowPositionals: true,
    tokens: true,
  });
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const { name, rawName, value, inlineValue } = token;
    if (!Object.hasOwn(FLAGS, name))
      throw new Halt(unknownFlag(name, rawName, args[token.index] as string));
    const needsValue = FLAGS[name as Flag].type === "string";
    if (needsValue && (!value || (!inlineValue && value.startsWith("-"))))
      refuse(`${rawName} needs a path.`);
    if (!needsValue && value !== undefined) refuse(`${rawName} takes no value.`);
  }
  const has = (flag: Flag): boolean => values[flag] !== undefined;
  const forbid = (flags: readonly Flag[], beside: string): void => {
    const flag = flags.find(has);
    if (flag) refuse(`--${flag} cannot be used ${beside}.`);
  };
  if (has("help")) return { command: "help" };
  if (has("version")) return { command: "version" };

  const options = { project: values.project, out: values.out } as Options;
  checkOptions(options, OPTION_RULES);
  const strict = has("strict");
  const [command, operand, extra] = positionals;
  if (command !== undefined && command !== "list" && command !== "which") {
    const flags = tokens.flatMap((token) =>
      token.kind === "option" ? [[token.name as Flag, token.value] as const] : [],
    );
    throw new Halt(unknownCommand(positionals, new Map(flags)));
  }
  if (command !== "list") forbid(["grid"], "without `list`");
  if (command === undefined) {
    if (has("workspaces")) forbid(["project", "out"], "with --workspaces");
    if (has("check")) forbid(["watch"], "with --check");
    return {
      command: "generate",
      options,
      strict,
      check: has("check"),
      watch: has("watch"),
      workspaces: has("workspaces"),
    };
  }
  forbid(["check", "watch", "workspaces"], `with \`${command}\``);
  if (extra !== undefined)
    refuse(`\`${command}\` takes one argument; put it in quotes if it has spaces.`);
  if (command === "list") return { command, options, strict, name: operand, grid: has("grid") };
  return {
    command,
    options,
    strict,
    call: operand ?? refuse("`which` needs a call, such as 'meets(Dog, Cat)'."),
  };
}

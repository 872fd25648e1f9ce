import { parseArgs } from "node:util";
import { Halt } from "../diagnostics/diagnostic.js";
import { wrongCall } from "../diagnostics/messages/project.js";
import { nearest } from "../diagnostics/spelling.js";
import { checkOptions, OPTION_RULES, type Options } from "../project/options.js";

export const HELP = `Usage: dispatchgen [options]
       dispatchgen list [name] [--grid]
       dispatchgen which 'meets(Dog, Cat)'

Writes a dispatcher module from the functions tagged /** @method name */.

Commands:
  list [name]           the methods of each generic, in dispatch order
  which <call>          the method that takes a call, and why the others do not

Options:
  -p, --project <path>  the tsconfig, or its folder (default: the nearest)
  -o, --out <file>      the generated module (default: src/dispatch.gen.ts)
      --check           write nothing; fail if the module is missing or out of date
  -w, --watch           generate again on every change
      --workspaces      run in each workspace package with a "dispatchgen" key
      --grid            with list: show who wins each pair of types
      --json            print the result as JSON
  -h, --help            print this text
  -v, --version         print the version

Exit status: 0 fine, 1 errors in the sources or a stale module, 2 a wrong call or configuration.`;

const FLAGS = {
  project: { type: "string", short: "p" },
  out: { type: "string", short: "o" },
  check: { type: "boolean" },
  watch: { type: "boolean", short: "w" },
  workspaces: { type: "boolean" },
  grid: { type: "boolean" },
  json: { type: "boolean" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
} as const;

type Flag = keyof typeof FLAGS;

export type Invocation =
  | { readonly command: "help" | "version" }
  | {
      readonly command: "list";
      readonly options: Options;
      readonly name: string | undefined;
      readonly grid: boolean;
    }
  | { readonly command: "which"; readonly options: Options; readonly call: string }
  | Generation;

export interface Generation {
  readonly command: "generate";
  readonly options: Options;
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
    if (!Object.hasOwn(FLAGS, name)) {
      refuse(`Unknown option ${rawName}. Did you mean --${nearest(name, Object.keys(FLAGS))}?`);
    }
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
  const [command, operand, extra] = positionals;
  if (command !== "list") forbid(["grid"], "without `list`");
  if (command === undefined) {
    if (has("workspaces")) forbid(["project", "out"], "with --workspaces");
    if (has("check")) forbid(["watch"], "with --check");
    return {
      command: "generate",
      options,
      check: has("check"),
      watch: has("watch"),
      workspaces: has("workspaces"),
    };
  }
  if (command !== "list" && command !== "which") {
    refuse(`Unknown command "${command}". Did you mean "${nearest(command, ["list", "which"])}"?`);
  }
  forbid(["check", "watch", "workspaces"], `with \`${command}\``);
  if (extra !== undefined)
    refuse(`\`${command}\` takes one argument; put it in quotes if it has spaces.`);
  if (command === "list") return { command, options, name: operand, grid: has("grid") };
  return {
    command,
    options,
    call: operand ?? refuse("`which` needs a call, such as 'meets(Dog, Cat)'."),
  };
}

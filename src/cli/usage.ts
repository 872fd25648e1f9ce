export const HELP = `Usage: dispatchgen [options]
       dispatchgen list [name] [--grid]
       dispatchgen which 'meets(Dog, Cat)'

Writes a dispatcher module from the functions tagged /** @method name */.
It searches the files of the nearest tsconfig, and needs no set-up.

Commands:
  (none)                generate the module
  list [name]           the methods of each generic, in dispatch order
  which <call>          the method that takes a call, and why the others do not

Options:
  -p, --project <path>  the tsconfig, or its folder (default: the nearest)
  -o, --out <file>      the generated module (default: src/dispatch.gen.ts)
      --check           write nothing; fail if the module is missing or out of date
  -w, --watch           generate again on every change
      --workspaces      run in each workspace package with a "dispatchgen" key
      --strict          treat warnings as errors: fail, and write nothing
      --grid            with list: show who wins each pair of types
      --json            print the result as JSON, with every diagnostic in full
  -h, --help            print this text
  -v, --version         print the version

Settings, under "dispatchgen" in package.json:
  project, out          as -p and -o
  include, exclude      globs: the files to search for tags, and to leave out
  packages              dependencies to gather methods from; "!name" leaves one out
  format                false: do not run Prettier on the module
  split                 true: also write a module for each generic, in dispatch.gen/
  markClasses           true: number the prototypes of the project's classes, for speed
  trustTypes            true: make only the tests that calls which compile need, for speed
  importExtension       "js", "ts" or "none" (default: as the project's sources do)

Exit status: 0 fine, 1 errors in the sources or a stale module, 2 a wrong call or configuration.`;

export const FLAGS = {
  project: { type: "string", short: "p" },
  out: { type: "string", short: "o" },
  check: { type: "boolean" },
  watch: { type: "boolean", short: "w" },
  workspaces: { type: "boolean" },
  strict: { type: "boolean" },
  grid: { type: "boolean" },
  json: { type: "boolean" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
} as const;

export type Flag = keyof typeof FLAGS;

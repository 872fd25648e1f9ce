import { expect, test } from "vitest";
import { parseArguments } from "../../dist/cli/arguments.js";
import { FLAGS, HELP } from "../../dist/cli/usage.js";
import type { Halt } from "../../dist/diagnostics/diagnostic.js";
import { OPTION_RULES } from "../../dist/project/options.js";
import { scratch } from "../support/project.js";

function adviceOn(...args: string[]) {
  try {
    parseArguments(args);
  } catch (fault) {
    const [{ code, message, fix }] = (fault as Halt).diagnostics as [Halt["diagnostics"][0]];
    expect(code).toBe("config");
    return `${message} ${fix}`;
  }
  throw new Error("The call was accepted.");
}

test.each([
  ["watch", "--watch"],
  ["wacth", "--watch"],
  ["watch -p app --json", "-p app --json --watch"],
  ["check", "--check"],
  ["verify --workspaces", "--workspaces --check"],
  ["generate", ""],
  ["build --strict", "--strict"],
  ["init", ""],
  ["help", "--help"],
  ["version", "--version"],
  ["ls area", "list area"],
  ["grid area", "list area --grid"],
  ["--list", "list"],
  ["src/", ""],
  ["src/shapes.ts", ""],
  ["app/tsconfig.build.json", "-p app/tsconfig.build.json"],
  ["src/all.gen.ts", "-o src/all.gen.ts"],
  ["frobnicate", ""],
])("`dispatchgen %s` is answered with a call that is accepted", (typed, meant) => {
  const advice = adviceOn(...typed.split(" "));
  expect(advice).toContain(`Run \`${`dispatchgen ${meant}`.trim()}\``);
  expect(advice).not.toContain('"which"?');
  expect(() => parseArguments(meant.split(" ").filter(Boolean))).not.toThrow();
});

test.each([
  [["meets(Dog,", "Cat)"], "`dispatchgen which 'meets(Dog, Cat)'`"],
  [["--tsconfig", "a.json"], "Did you mean --project?"],
  [["--output=a.ts"], "Did you mean --out?"],
  [["--dry-run"], "Did you mean --check?"],
  [["-check"], "Unknown option -check. Did you mean --check?"],
  [["--split"], '"dispatchgen": { "split": true }'],
  [["--no-format"], '"dispatchgen": { "format": false }'],
  [["--import-extension=js"], '"dispatchgen": { "importExtension": "js" }'],
  [["--verbose"], "Unknown option --verbose. See `dispatchgen --help`."],
  [["constructor"], 'The commands are "list" and "which".'],
])("%j is answered with %s", (args, advice) => {
  expect(adviceOn(...args)).toContain(advice);
});

test("a folder that has a tsconfig is taken for a project, quoted for the shell", () => {
  const folder = scratch().write({ "my app/tsconfig.json": {} }).path("my app");
  expect(adviceOn(folder)).toContain(`\`dispatchgen -p '${folder}'\``);
});

test("--help names every flag and setting", () => {
  for (const flag of Object.keys(FLAGS)) expect(HELP).toContain(`--${flag} `);
  const settings = HELP.slice(HELP.indexOf("Settings"));
  for (const option of Object.keys(OPTION_RULES)) expect(settings).toContain(` ${option}`);
});

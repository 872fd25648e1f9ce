import { spawn } from "node:child_process";
import { onTestFinished, vi } from "vitest";
import type { Folder } from "../support/project.js";

export { snippets } from "../manual/pages.js";

export const PETS = `export class Pet { name = ""; }
export class Dog extends Pet { bark() {} }
export class Cat extends Pet { purr() {} }
/**
 * Runs after the cat.
 * @method meets
 */
export function chase(dog: Dog, cat: Cat) { return \`chases\${dog.name}\${cat.name}\`; }
/**
 * Looks the other way.
 * @method meets
 */
export function ignore(one: Pet, other: Pet) { return \`ignores\${one.name}\${other.name}\`; }
`;

export const MAIN = `import { meets } from "./dispatch.gen.js";
import { Cat, Dog } from "./pets.js";
console.log(meets(new Dog(), new Cat()), meets(new Cat(), new Dog()));
`;

/** A file with one more method of `meets`, on its third line, that returns its own name. */
export function method(name: string, first: string, second: string) {
  return `import type * as pets from "./pets.js";
/** @method meets */
export function ${name}(_a: pets.${first}, _b: pets.${second}) { return "${name}"; }
`;
}

export const HISS = method("hiss", "Cat", "Dog");
/** A `duplicate` error beside `PETS`. */
export const CLASH = method("clash", "Dog", "Cat");
/** A `bad-tag` warning. */
export const NEAR_MISS = "/** @Method meets */\nexport function miss() {}\n";

export function eventually<T>(check: () => T | Promise<T>) {
  return vi.waitFor(check, { timeout: 90_000, interval: 25 });
}

/** Starts a process in a group of its own, so that its children too end with the test. */
export function start(folder: Folder, command: string, args: string[], env = {}) {
  const child = spawn(command, args, {
    cwd: folder.dir,
    env: { ...process.env, ...env },
    detached: true,
  });
  const exited = new Promise<number | null>((resolve) => child.on("close", resolve));
  onTestFinished(async () => {
    if (child.exitCode === null && child.signalCode === null) process.kill(-child.pid!, "SIGKILL");
    await exited;
  });
  return { child, exited };
}

/** A long-running process, with its output as it comes. */
export function follow(folder: Folder, command: string, args: string[], env = {}) {
  const { child, exited } = start(folder, command, args, env);
  let text = "";
  let taken = 0;
  for (const stream of [child.stdout, child.stderr])
    stream.setEncoding("utf8").on("data", (chunk) => (text += chunk));
  return {
    exited,
    text: () => text,
    /** Waits for new output that matches, and gives all that came up to the match's end. */
    next: (pattern: RegExp) =>
      eventually(() => {
        const match = pattern.exec(text.slice(taken));
        if (!match) throw new Error(`No ${pattern} in:\n${text.slice(taken)}`);
        return text.slice(taken, (taken += match.index + match[0].length));
      }),
  };
}

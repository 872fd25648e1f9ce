import { type Folder } from "../support/project.js";

export const PETS = "export class Dog { barks = true; }";
export const methodsImporting = (specifier: string) => `
import type { Dog } from "${specifier}";
/** @method speak */ export const bark = (_: Dog): string => "woof";
/** @method speak */ export const count = (n: number): string => \`\${n}\`;`;
export const mainImporting = (ending: string) => `
import { speak } from "./dispatch.gen${ending}";
import { Dog } from "./pets${ending}";
console.log(speak(new Dog()), speak(2));`;
export const sources = (ending = ".js") => ({
  "src/pets.ts": PETS,
  "src/methods.ts": methodsImporting(`./pets${ending}`),
  "src/main.ts": mainImporting(ending),
});
export const BUNDLER = { module: "esnext", moduleResolution: "bundler" };

/** The methods found and the files imported, or else the diagnostics. */
export async function gathered(app: Folder, options = {}) {
  const { text, generics, diagnostics } = await app.generate(options);
  if (diagnostics.length > 0) return diagnostics.map(({ message }) => message);
  return [
    ...generics.flatMap(({ methods }) => methods.map(({ name }) => name)).sort(),
    ...[...(text ?? "").matchAll(/from "(.*)"/g)].map(([, specifier]) => specifier),
  ];
}

import type { Place } from "../../dispatch/source/place.js";
import { type Diagnostic, error, warning } from "../diagnostic.js";

const NAMES_SHOWN = 3;

function leaveOut(name: string): string {
  return `leave it out with "packages": ["!${name}"]`;
}

export function missingPackage(place: Place | undefined, name: string): Diagnostic {
  return error(
    "config",
    place,
    `"packages" lists "${name}", which is not installed.`,
    `Install it, or take it off the list.`,
  );
}

export function notInstalled(place: Place, names: readonly string[]): Diagnostic {
  const shown = names.slice(0, NAMES_SHOWN).map((name) => `"${name}"`);
  const more = names.length > NAMES_SHOWN ? ` and ${names.length - NAMES_SHOWN} more` : "";
  const [verb, subject] = names.length > 1 ? ["are", "they have"] : ["is", "it has"];
  return warning(
    "config",
    place,
    `${shown.join(", ")}${more} ${verb} not installed, so any methods that ${subject} are left out.`,
    `Install the dependencies. If one has no methods, you can ${leaveOut(names[0] ?? "")}.`,
  );
}

export function outsidePlugNPlay(place: Place | undefined): Diagnostic {
  return warning(
    "config",
    place,
    "Yarn Plug'n'Play holds this project's dependencies, and only a process that Yarn starts can read them. Their methods and types are left out.",
    "Run `yarn dispatchgen`, or start the tool that runs it with `yarn`.",
  );
}

export function noDeclarations(place: Place, name: string): Diagnostic {
  return warning(
    "config",
    place,
    `"${name}" has no .d.ts files, so its methods cannot be read.`,
    `Install a version that has them, or ${leaveOut(name)}. Its authors must build it with "declaration": true, and publish those files.`,
  );
}

export function unreadSources(place: Place, name: string): Diagnostic {
  return warning(
    "config",
    place,
    `This file of "${name}" seems to have methods, but the package is read from its .d.ts files, which have none.`,
    `If the package is yours, build it, or give it a tsconfig whose "rootDir" and "outDir" lead from its entry point to its sources; otherwise ${leaveOut(name)}.`,
  );
}

export function optionalPeerLeftOut(place: Place | undefined, name: string): Diagnostic {
  return warning(
    "config",
    place,
    `The methods of "${name}" are left out: it is an optional peer, and this package must load without it.`,
    `Confirm that with "packages": ["!${name}"]; a project that depends on both still gets them. To import it regardless, write "packages": ["${name}"].`,
  );
}

export function optionalPeerLoaded(place: Place | undefined, name: string): Diagnostic {
  return warning(
    "config",
    place,
    `The generated module imports the optional peer "${name}" to test for one of its types, so it will not load without it.`,
    "Give that type a @guard that needs no import, or make the peer a required one.",
  );
}

export function strippedDeclaration(place: Place, name: string): Diagnostic {
  return warning(
    "not-exported",
    place,
    `${name} is @internal, so stripInternal takes it out of the package's .d.ts files, where dependents need it to dispatch.`,
    "Take @internal off it, or turn stripInternal off.",
  );
}

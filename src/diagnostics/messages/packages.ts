import type { Place } from "../../dispatch/source/place.js";
import type { HiddenReference } from "../../dispatch/source/reference.js";
import type { Advisor } from "../advisor.js";
import { type Diagnostic, error, offering, warning } from "../diagnostic.js";

export function notExported(
  hidden: HiddenReference,
  advisor: Pick<Advisor, "exporting" | "isEditable">,
  neededBy?: string,
): Diagnostic {
  const { name, place, package: owner, isPackageReachable } = hidden;
  const subject = neededBy ? `${name}, which the generic ${neededBy} needs,` : name;
  if (owner === undefined) {
    const message = `${subject} is not exported, so the generated module cannot import it.`;
    const diagnostic = error("not-exported", place, message, `Export ${name} from this file.`);
    return offering(diagnostic, `Export ${name}`, advisor.exporting(place));
  }
  if (!isPackageReachable) {
    return error(
      "not-exported",
      place,
      `${subject} is in a copy of "${owner}" that this project cannot import.`,
      `Add that version of "${owner}" to this project's dependencies, build it if it is yours and not built, or leave it out with "packages": ["!${owner}"].`,
    );
  }
  return error(
    "not-exported",
    place,
    `${subject} is not among the exports of "${owner}".`,
    advisor.isEditable(place)
      ? `In that package's entry point, export ${name}, or \`export * from "./dispatch.gen.js"\`; or leave the package out with "packages": ["!${owner}"].`
      : `${neededBy ? "If it is a class, write a @guard for it; or leave" : "Leave"} the package out with "packages": ["!${owner}"], and ask its authors to export ${name}, or \`export * from "./dispatch.gen.js"\`.`,
  );
}

export function unimportablePath(place: Place, specifier: string): Diagnostic {
  return error(
    "not-exported",
    place,
    `Node reads the "#", "%" or "?" in "${specifier}" as part of a URL, so this file cannot be imported.`,
    "Rename the file or folder.",
  );
}

export function tagLostOnPublish(place: Place, cause: "comments" | "implementation"): Diagnostic {
  const [why, cure] =
    cause === "comments"
      ? ["removeComments strips it", "turn removeComments off"]
      : ["it is on an implementation signature", "move the tag to an overload signature"];
  return warning(
    "not-exported",
    place,
    `This tag will not reach the package's .d.ts files, because ${why}. Dependents will not see it.`,
    `Add \`export * from "./dispatch.gen.js"\` to the entry point, or ${cure}.`,
  );
}

export function twoCopies(place: Place, generic: string, owner: string, first: Place): Diagnostic {
  return error(
    "duplicate",
    place,
    `Two copies or builds of "${owner}" each declare the @generic ${generic}, for classes of their own.`,
    `Install one version of "${owner}", as with your package manager's dedupe or overrides, and load it in one module format. An extension's authors should list it under "peerDependencies".`,
    [{ ...first, message: "the other one" }],
  );
}

export function closedGeneric(
  place: Place,
  generic: string,
  owner: string,
  isEditable: boolean,
): Diagnostic {
  return warning(
    "closed-generic",
    place,
    `${generic} is not open in "${owner}", so that package's own calls will not see this.`,
    `Call ${generic} from this project's generated module, or ${isEditable ? `in "${owner}",` : `ask the authors of "${owner}" to`} give it a \`@generic ${generic} @open\`.`,
  );
}

export function newerFormat(place: Place, name: string, version: unknown): Diagnostic {
  return error(
    "config",
    place,
    `"${name}" was generated in format version ${String(version)}, which this dispatchgen is too old to read.`,
    `Upgrade dispatchgen, or leave the package out with "packages": ["!${name}"].`,
  );
}

export function damagedManifest(place: Place, name: string, reason: string): Diagnostic {
  return error(
    "config",
    place,
    `The method list that "${name}" carries is damaged: ${reason}.`,
    `Install another version, or leave it out with "packages": ["!${name}"]. Its authors must generate and build it again, with no method that stripInternal removes.`,
  );
}

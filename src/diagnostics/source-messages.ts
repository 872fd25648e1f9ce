import path from "node:path";
import type { HiddenReference, Place } from "../dispatch/reference.js";
import { type Diagnostic, error, warning } from "./diagnostic.js";
import { LIMITS } from "./limits.js";

export function badName(place: Place, tag: string, name: string): Diagnostic {
  return error(
    "bad-tag",
    place,
    `"${name}" cannot be the name of a function.`,
    `Give @${tag} an identifier that is no reserved word, as in \`@${tag} add\`.`,
  );
}

export function nameless(place: Place): Diagnostic {
  return error(
    "bad-tag",
    place,
    "This function has no name that its generic could take.",
    "Name the generic, as in `@method add`.",
  );
}

export function badPriority(place: Place, text: string): Diagnostic {
  const message = `@priority needs a whole number, not "${text}".`;
  return error("bad-tag", place, message, "Write it as `@priority 1` or `@priority -1`.");
}

export function badOutputs(place: Place, text: string): Diagnostic {
  return error(
    "bad-tag",
    place,
    `@outputs needs a count or a rising range, not "${text}".`,
    "Write it as `@outputs 2`, `@outputs 1..3` or `@outputs 0..`.",
  );
}

export function repeatedTag(place: Place, tag: string): Diagnostic {
  return error("bad-tag", place, `@${tag} is given twice.`, "Keep one of them.");
}

export function misplacedTag(place: Place, tag: string, home: string): Diagnostic {
  return error("bad-tag", place, `@${tag} belongs on ${home}.`, "Move the tag, or remove it.");
}

export function misspeltTag(place: Place, written: string, tag: string): Diagnostic {
  return warning("bad-tag", place, `@${written} is no tag and is ignored.`, `Write @${tag}.`);
}

export function tagOutsideDocComment(place: Place, tag: string): Diagnostic {
  return warning(
    "bad-tag",
    place,
    `@${tag} is ignored here, because this is not a doc comment.`,
    `Open the comment with two stars: \`/** @${tag} ... */\`.`,
  );
}

export function wrongForm(place: Place, tag: string, wanted: string, example: string): Diagnostic {
  return error("bad-tag", place, `@${tag} needs ${wanted}.`, `Declare it like \`${example}\`.`);
}

export function conversionForNothing(place: Place, name: string): Diagnostic {
  return warning(
    "bad-tag",
    place,
    `@conversion names "${name}", but no generic has that name.`,
    "Correct the name, or remove it.",
  );
}

export function syntaxError(place: Place, reason: string): Diagnostic {
  return error(
    "bad-tag",
    place,
    `The tags in this file cannot be read, because it has a syntax error: ${reason}`,
    "Correct the syntax.",
  );
}

export function wrongEncoding(place: Place): Diagnostic {
  return error(
    "bad-tag",
    place,
    "The tags in this file cannot be read, because it is neither UTF-8 nor UTF-16 with a byte-order mark.",
    "Save it as UTF-8.",
  );
}

export function unresolvedType(place: Place | undefined, name: string): Diagnostic {
  return error(
    "unresolved-type",
    place,
    `The type of ${name} does not resolve, and is not taken for \`any\`.`,
    "Correct the name or its import, or install the package's types.",
  );
}

export function uninferredResult(place: Place, name: string): Diagnostic {
  return error(
    "unresolved-type",
    place,
    `The return type of ${name} cannot be inferred.`,
    "Write the return type out.",
  );
}

export function notExported(hidden: HiddenReference, neededBy?: string): Diagnostic {
  const { name, place, package: owner, isPackageReachable } = hidden;
  const subject = neededBy ? `${name}, which the generic ${neededBy} needs,` : name;
  if (owner === undefined) {
    const message = `${subject} is not exported, so the generated module cannot import it.`;
    return error("not-exported", place, message, `Export ${name} from this file.`);
  }
  if (!isPackageReachable) {
    return error(
      "not-exported",
      place,
      `${subject} is in a copy of "${owner}" that this project cannot import.`,
      `Add that version of "${owner}" to this project's dependencies, build it if it is not built, or leave it out with "packages": ["!${owner}"].`,
    );
  }
  return error(
    "not-exported",
    place,
    `${subject} is not among the exports of "${owner}".`,
    `In that package's entry point, export ${name}, or \`export * from "./dispatch.gen.js"\`; or leave the package out with "packages": ["!${owner}"].`,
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

export function duplicateDeclaration(place: Place, what: string, first: Place): Diagnostic {
  return error("duplicate", place, `There are two ${what}.`, "Remove or rename one of them.", [
    { ...first, message: "the other one" },
  ]);
}

export function twoCopies(place: Place, generic: string, owner: string, first: Place): Diagnostic {
  return error(
    "duplicate",
    place,
    `Two copies or builds of "${owner}" each declare the @generic ${generic}, for classes of their own.`,
    `Have every package use one version and module format of "${owner}"; an extension should list it under "peerDependencies".`,
    [{ ...first, message: "the other one" }],
  );
}

export function closedGeneric(place: Place, generic: string, owner: string): Diagnostic {
  return warning(
    "closed-generic",
    place,
    `${generic} is not open in "${owner}", so that package's own calls will not see this.`,
    `Call ${generic} from this project's generated module, or give it a \`@generic ${generic} @open\` in "${owner}".`,
  );
}

export function importCycle(place: Place, base: Place, chain: readonly string[]): Diagnostic {
  const names = chain.map((file) => path.basename(file));
  return warning(
    "import-cycle",
    place,
    `If ${names[0]} loads first, this class is defined before its base class: ${names.join(" → ")}.`,
    "Move the base class to a file that does not import the generated module.",
    [{ ...base, message: "the base class" }],
  );
}

const LIMITED = {
  methods: ["methods in one generic", "Split the generic."],
  parameters: ["parameters in one signature", "Group some of them in an object."],
  outputs: ["outputs named in one tag", "Use an open range, as in `@outputs 2..`."],
  typeDepth: ["levels of nesting in a parameter type", "Use a class, a tag or a @guard."],
  classDepth: ["levels in a class hierarchy", "Flatten the hierarchy."],
  typeSize: ["types reachable from a parameter", "Use a class, a tag or a @guard."],
  analysisSteps: [
    "steps of ambiguity analysis for one generic",
    "Split the generic, or let fewer of its methods and conversions overlap.",
  ],
} as const;

export function pastLimit(place: Place | undefined, limit: keyof typeof LIMITED): Diagnostic {
  const [what, fix] = LIMITED[limit];
  const message = `This is past the limit of ${LIMITS[limit].toLocaleString("en-US")} ${what}.`;
  return error("limit", place, message, fix);
}

export function tooDeepToRead(): Diagnostic {
  return error(
    "limit",
    undefined,
    "A tagged file or one of its imports is nested too deeply for the compiler to read.",
    "Flatten the deepest type, expression or class hierarchy.",
  );
}

import type { Place } from "../../dispatch/source/place.js";
import { type Diagnostic, type Edit, error, offering } from "../diagnostic.js";
import { LIMITS } from "../limits.js";

export function unresolvedType(place: Place | undefined, name: string): Diagnostic {
  return error(
    "unresolved-type",
    place,
    `The type of ${name} does not resolve, and is not taken for \`any\`.`,
    "Correct the name or its import, or install the package's types.",
  );
}

/** `line` is the import that would make the name resolve; without `edits`, only the form of one. */
export function withImport(
  diagnostic: Diagnostic,
  line: string,
  edits: readonly Edit[],
): Diagnostic {
  const lead = edits.length > 0 ? "Import it:" : "Correct the name, or import it from its file:";
  return offering({ ...diagnostic, fix: `${lead}\n${line}` }, "Import the type", edits);
}

export function uninferredResult(place: Place, name: string): Diagnostic {
  return error(
    "unresolved-type",
    place,
    `The return type of ${name} cannot be inferred.`,
    "Write the return type out.",
  );
}

export function duplicateDeclaration(place: Place, what: string, first: Place): Diagnostic {
  return error("duplicate", place, `There are two ${what}.`, "Remove or rename one of them.", [
    { ...first, message: "the other one" },
  ]);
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

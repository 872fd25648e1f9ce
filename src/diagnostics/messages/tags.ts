import type { Place } from "../../dispatch/source/place.js";
import { type Diagnostic, type Edit, error, offering, type Span, warning } from "../diagnostic.js";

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

export function ignoredWithoutMethod(place: Place, tag: string): Diagnostic {
  return warning(
    "bad-tag",
    place,
    `@${tag} is ignored here, because it belongs beside a @method.`,
    "Move the tag, or remove it.",
  );
}

export function noFunctionInPattern(place: Place, tag: string): Diagnostic {
  return warning(
    "bad-tag",
    place,
    `@${tag} is ignored here, because it reaches no ${tag === "generic" ? "type" : "function"}.`,
    "Move the tag, or remove it.",
  );
}

export function untypedElement(place: Place, name: string, type: string): Diagnostic {
  return warning(
    "bad-tag",
    place,
    `The tag passes over ${name}, because its type is \`${type}\` and not a function's.`,
    "Give that member a function type, or take it out in a statement that has no tag.",
  );
}

export function unexportedElement(place: Place, name: string, edits: readonly Edit[]): Diagnostic {
  const diagnostic = warning(
    "not-exported",
    place,
    `The tag passes over ${name}, because it is not exported.`,
    `Add \`export { ${name} }\`, or take it out in a statement that has no tag.`,
  );
  return offering(diagnostic, `Export ${name}`, edits);
}

export function misspeltTag(place: Place, written: string, tag: string, span: Span): Diagnostic {
  const diagnostic = warning(
    "bad-tag",
    place,
    `@${written} is no tag and is ignored.`,
    `Write @${tag}.`,
  );
  return offering(diagnostic, `Change to @${tag}`, [{ ...span, text: `@${tag}` }]);
}

export function tagOutsideDocComment(
  place: Place,
  tag: string,
  edits: readonly Edit[],
): Diagnostic {
  const diagnostic = warning(
    "bad-tag",
    place,
    `@${tag} is ignored here, because this is not a doc comment.`,
    `Open the comment with two stars: \`/** @${tag} ... */\`.`,
  );
  return offering(diagnostic, "Make this a doc comment", edits);
}

export function wrongForm(place: Place, tag: string, wanted: string, example: string): Diagnostic {
  return error("bad-tag", place, `@${tag} needs ${wanted}.`, `Declare it like \`${example}\`.`);
}

export function conversionForNothing(
  place: Place,
  name: string,
  correction: Edit | undefined,
): Diagnostic {
  const diagnostic = warning(
    "bad-tag",
    place,
    `@conversion names "${name}", but no generic has that name.`,
    `${correction ? `Write "${correction.text}"` : "Correct the name"}, or remove it.`,
  );
  return correction
    ? offering(diagnostic, `Change to ${correction.text}`, [correction])
    : diagnostic;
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

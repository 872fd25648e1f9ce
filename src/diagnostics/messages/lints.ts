import type { Place } from "../../dispatch/source/place.js";
import { type Diagnostic, type Edit, offering, type Span, warning } from "../diagnostic.js";

export function likelyTypo(
  place: Place,
  name: string,
  intended: string,
  other: Place,
  edit: Edit,
): Diagnostic {
  const diagnostic = warning(
    "bad-tag",
    place,
    `This is the only method of "${name}", which looks like a typo of "${intended}".`,
    `Write \`@method ${intended}\`. If "${name}" is meant, import it somewhere or give it a @generic.`,
    [{ ...other, message: `belongs to "${intended}"` }],
  );
  return offering(diagnostic, `Change to @method ${intended}`, [edit]);
}

export function lookAlikes(
  place: Place,
  name: string,
  rival: string,
  other: Place,
  edit: Edit,
): Diagnostic {
  const diagnostic = warning(
    "bad-tag",
    place,
    `"${name}" and "${rival}" have one method each, and one name looks like a typo of the other.`,
    "Spell both alike. If both are meant, import each somewhere or give each a @generic.",
    [{ ...other, message: `belongs to "${rival}"` }],
  );
  return offering(diagnostic, `Change to @method ${rival}`, [edit]);
}

export function descriptionAsName(
  place: Place,
  tag: string,
  word: string,
  suggested: string,
  span: Span,
): Diagnostic {
  const start = `${suggested} - ${word}`;
  const diagnostic = warning(
    "bad-tag",
    place,
    `The first word after @${tag} is a name, so this description makes a generic called "${word}".`,
    `Put the name first: \`@${tag} ${start} ...\`. If "${word}" is meant, put a dash after it.`,
  );
  return offering(diagnostic, `Name the generic ${suggested}`, [{ ...span, text: start }]);
}

export function genericNamedThen(place: Place): Diagnostic {
  return warning(
    "bad-tag",
    place,
    'A generic named "then" makes the generated module look like a promise, so `import()` calls it instead of giving the module.',
    'Give it another name, such as "andThen", in each of its tags.',
  );
}

export function idleDiagonal(place: Place): Diagnostic {
  return warning(
    "bad-tag",
    place,
    "@diagonal does nothing here, because no type parameter has a union for its constraint.",
    "Declare the method like `<T extends number | bigint>(a: T, b: T)`, or remove the tag.",
  );
}

export function tagOnInstanceMethod(place: Place, generic: string, member: string): Diagnostic {
  return warning(
    "bad-tag",
    place,
    `@method is ignored on an instance method, so ${member} is no method of the generic "${generic}".`,
    "Move the tag to an exported function or a static method that takes the instance as an argument. If it is only documentation, remove it.",
  );
}

export function tagInTestFile(place: Place, tag: string, glob: string): Diagnostic {
  return warning(
    "bad-tag",
    place,
    `This @${tag} is in a test file, which the generated module would import into the program.`,
    `Move it out of the tests, or leave them out in package.json: "dispatchgen": { "exclude": [${JSON.stringify(glob)}] }.`,
  );
}

export function elementTagLost(place: Place, tag: string): Diagnostic {
  return warning(
    "not-exported",
    place,
    `TypeScript 5 and 6 leave this @${tag} out of the package's .d.ts files, so dependents will not see it.`,
    'Add `export * from "./dispatch.gen.js"` to the entry point, or give the function a statement of its own.',
  );
}

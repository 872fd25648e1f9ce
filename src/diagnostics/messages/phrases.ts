import { describeMethod } from "../../dispatch/model/display.js";
import type { Method } from "../../dispatch/model/generic.js";
import type { WantedParameter } from "../../dispatch/model/wanted-parameter.js";
import type { Advisor, Suggestion } from "../advisor.js";
import { type Diagnostic, offering, type Related } from "../diagnostic.js";

export function at(method: Method): Related {
  return { ...method.place, message: describeMethod(method) };
}

/** The project's own declarations among some parameters' types. */
export function atOwnTypes(parameters: readonly WantedParameter[], advisor: Advisor): Related[] {
  const types = parameters.flatMap(({ types, text }) => (text === undefined ? types : []));
  return [...new Map(types.map((type) => [type.compiled, type])).values()].flatMap((type) => {
    const place = advisor.placeOf(type.compiled);
    return place && advisor.isEditable(place) ? { ...place, message: type.display } : [];
  });
}

/** Those that the reader can change, the last first: a diagnostic stands on the later of two. */
export function editableAmong(methods: readonly Method[], advisor: Advisor): Method[] {
  return methods.filter(({ place }) => advisor.isEditable(place)).reverse();
}

export function leavingOut(name: string): string {
  return `"packages": ["!${name}"]`;
}

export function listed(names: readonly string[], conjunction = "and"): string {
  const last = `${conjunction} ${names.at(-1)}`;
  return names.length > 1 ? `${names.slice(0, -1).join(", ")} ${last}` : names.join();
}

/** Ends a fix with the code to add, and offers the same as an action. */
export function suggesting(diagnostic: Diagnostic, suggestion: Suggestion): Diagnostic {
  const { names, lines, file, edits, isRepeated } = suggestion;
  const fix = isRepeated
    ? `${diagnostic.fix}. ${listed(names)}, which another diagnostic suggests, serves here too.`
    : [`${diagnostic.fix}${file === undefined ? "" : `, in ${file}`}:`, ...lines].join("\n");
  const title = names.length > 1 ? `Add ${names.length} methods` : `Add the method ${names[0]}`;
  return offering({ ...diagnostic, fix }, `${title} to ${file}`, edits);
}

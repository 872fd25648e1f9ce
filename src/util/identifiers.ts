const RESERVED = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval
  export extends false finally for function if implements import in instanceof interface let new
  null package private protected public return static super switch this throw true try typeof var
  void while with yield`.split(/\s+/),
);

/** Whether a text can follow a dot. */
export function isIdentifier(text: string): boolean {
  return /^[\p{ID_Start}$_](?:[\p{ID_Continue}$]|\u200c|\u200d)*$/u.test(text);
}

/** Whether a function or variable in a module can have this name. */
export function isBindingName(text: string): boolean {
  return isIdentifier(text) && !RESERVED.has(text);
}

/** The nearest name that a variable can have: `@acme/geo-json` gives `acmeGeoJson`. */
export function toBindingName(text: string): string {
  const [first = "value", ...others] = text.split(/[^\p{ID_Continue}$]+/u).filter(Boolean);
  const name = first + others.map(capitalized).join("");
  return isBindingName(name) ? name : `_${name}`;
}

export function capitalized(text: string): string {
  return text.replace(/^./u, (first) => first.toUpperCase());
}

export function uncapitalized(text: string): string {
  return text.replace(/^./u, (first) => first.toLowerCase());
}

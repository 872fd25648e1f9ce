/**
 * The bounds on the work and the text that overloads take. Past one, the calls that it concerns
 * keep a true type, but a wider one; docs/rules.md says which calls those are.
 */
export const CAPS = {
  /** How many nested `@next` wrappers a result type is followed through. Each multiplies the search. */
  wrappers: 4,
  /**
   * Combinations of one method's conversions that are looked at singly; past it, one argument's
   * are.
   */
  convertedCombinations: 256,
  /** Forms of unions for one arity, among methods that have types in common. */
  unionForms: 32,
  /** Steps of the search for those forms, of which there can be exponentially many. */
  unionSearchSteps: 2_000_000,
  /** Wide methods that are sure to get forms for the unions of the narrower ones within them. */
  wideForms: 8,
  /**
   * Further wide methods get them while the narrower ones total at most this many times all
   * methods.
   */
  innerMethodsPerMethod: 2,
  /** Pairs of methods that are compared so that one form can have their type parameters. */
  mergedPairs: 4096,
  /** Members of a union that are compared to leave out those that others take in. */
  shortenedUnion: 64,
  /** Combinations of types that one lookup takes. The compiler gives up on too much work. */
  lookupCombinations: 1024,
  /** A lookup's combinations times its cases, since the compiler tries each against each. */
  lookupSteps: 160 * 1024,
  /** Lookups for one arity. */
  lookups: 6,
} as const;

import type ts from "typescript";

export const FEATURES = [
  "getSemanticDiagnostics",
  "getCodeFixesAtPosition",
  "getCombinedCodeFix",
  "getDefinitionAtPosition",
  "getDefinitionAndBoundSpan",
  "getImplementationAtPosition",
  "findReferences",
  "getRenameInfo",
  "findRenameLocations",
  "getQuickInfoAtPosition",
  "getCompletionsAtPosition",
  "getCompletionEntryDetails",
] as const;

/** The methods of the editor's language service that the plugin overrides. */
export type Features = Pick<ts.LanguageService, (typeof FEATURES)[number]>;

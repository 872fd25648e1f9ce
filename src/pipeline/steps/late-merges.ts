import { type Diagnostic, hasErrors, tidy } from "../../diagnostics/diagnostic.js";

interface Built {
  readonly diagnostics: readonly Diagnostic[];
  readonly analysis: { readonly hasLateMerges: boolean };
}

/**
 * Builds with the merges that only untagged files bring in. Nothing near the methods shows those,
 * so an error that they alone cause is a warning.
 */
export function withLateMerges<T extends Built>(build: (seesLateMerges: boolean) => T): T {
  const whole = build(true);
  if (!whole.analysis.hasLateMerges || !hasErrors(whole.diagnostics)) return whole;
  const without = build(false);
  if (hasErrors(without.diagnostics)) return whole;
  const errors = whole.diagnostics.filter(({ severity }) => severity === "error");
  // A gap leaves the dispatchers sound. Any other error does not.
  const kept = errors.every(({ code }) => code === "missing-method") ? whole : without;
  const warnings = [...kept.diagnostics, ...errors].map((each): Diagnostic => ({
    ...each,
    severity: "warning",
  }));
  return { ...kept, diagnostics: tidy(warnings) };
}

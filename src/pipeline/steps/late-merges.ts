import { type Diagnostic, hasErrors, tidy } from "../../diagnostics/diagnostic.js";

interface Built {
  readonly diagnostics: readonly Diagnostic[];
  readonly analysis: { readonly hasLateMerges: boolean };
}

/**
 * Builds with the declaration merging that only untagged files import. Nothing near the methods
 * shows it, so an error that it alone causes becomes a warning.
 */
export function withLateMerges<T extends Built>(build: (seesLateMerges: boolean) => T): T {
  const whole = build(true);
  if (!whole.analysis.hasLateMerges || !hasErrors(whole.diagnostics)) return whole;
  const without = build(false);
  if (hasErrors(without.diagnostics)) return whole;
  const errors = whole.diagnostics.filter(({ severity }) => severity === "error");
  // A missing method leaves the dispatchers sound. Any other error does not.
  const kept = errors.every(({ code }) => code === "missing-method") ? whole : without;
  const warnings = [...kept.diagnostics, ...errors].map((each): Diagnostic => ({
    ...each,
    severity: "warning",
  }));
  return { ...kept, diagnostics: tidy(warnings) };
}

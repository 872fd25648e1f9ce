import { createHash } from "node:crypto";
import { CARRIED_PREFIX } from "../../dispatch/model/manifest.js";
import { toBindingName } from "../../util/identifiers.js";

/** The name of a package's manifest or, with `parts`, of an export that the manifest points to. */
export function carriedName(packageName: string, ...parts: readonly string[]): string {
  return [CARRIED_PREFIX + toBindingName(packageName).replaceAll("$", "_"), ...parts].join("$");
}

export function digestOf(text: string): string {
  return createHash("sha256").update(text).digest("hex").slice(0, 8);
}

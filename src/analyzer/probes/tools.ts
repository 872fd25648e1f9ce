import { References } from "../names/references.js";
import type { Origins } from "../packages/origins.js";
import type { Loaded } from "../program/load.js";
import { ArgumentTypes } from "../types/argument-types.js";

export interface ProbeTools {
  readonly origins: Origins;
  readonly loaded: Loaded;
  readonly types: ArgumentTypes;
  readonly references: References;
}

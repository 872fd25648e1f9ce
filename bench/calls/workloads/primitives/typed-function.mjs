import typed from "typed-function";
import { booleans, numberAndString, numbers, others, stringAndNumber, strings } from "./methods.js";

export const combine = typed("combine", {
  "number, number": numbers,
  "number, string": numberAndString,
  "string, number": stringAndNumber,
  "string, string": strings,
  "boolean, boolean": booleans,
  "any, any": others,
});

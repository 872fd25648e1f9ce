import { booleans, numberAndString, numbers, others, stringAndNumber, strings } from "./methods.js";

export function combine(a, b) {
  if (typeof a === "number") {
    if (typeof b === "number") return numbers(a, b);
    if (typeof b === "string") return numberAndString(a, b);
  } else if (typeof a === "string") {
    if (typeof b === "number") return stringAndNumber(a, b);
    if (typeof b === "string") return strings(a, b);
  } else if (typeof a === "boolean" && typeof b === "boolean") {
    return booleans(a, b);
  }
  return others(a, b);
}

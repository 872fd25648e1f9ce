import { defmulti } from "@thi.ng/defmulti";
import { mixed, numbers, strings } from "./methods.js";

export const join = defmulti((...values) => {
  if (values.every((x) => typeof x === "number")) return "numbers";
  return values.every((x) => typeof x === "string") ? "strings" : "mixed";
});
join.addAll({ numbers, strings, mixed });

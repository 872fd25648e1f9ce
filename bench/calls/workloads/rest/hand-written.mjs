import { mixed, numbers, strings } from "./methods.js";

export function join(...values) {
  const first = values[0];
  if (typeof first === "number") {
    if (values.every((x) => typeof x === "number")) return numbers(...values);
  } else if (typeof first === "string") {
    if (values.every((x) => typeof x === "string")) return strings(...values);
  }
  return mixed(...values);
}

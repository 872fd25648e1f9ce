import typed from "typed-function";
import { mixed, numbers, strings } from "./methods.js";

// typed-function passes a rest parameter as one array.
export const join = typed("join", {
  "...number": (values) => numbers(...values),
  "...string": (values) => strings(...values),
  "...any": (values) => mixed(...values),
});

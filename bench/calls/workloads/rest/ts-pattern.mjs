import { match, P } from "ts-pattern";
import { mixed, numbers, strings } from "./methods.js";

const allNumbers = P.array(P.number);
const allStrings = P.array(P.string);

export const join = (...values) =>
  match(values)
    .with(allNumbers, () => numbers(...values))
    .with(allStrings, () => strings(...values))
    .otherwise(() => mixed(...values));

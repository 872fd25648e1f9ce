import { match, P } from "ts-pattern";
import { booleans, numberAndString, numbers, others, stringAndNumber, strings } from "./methods.js";

export const combine = (a, b) =>
  match(a)
    .with(P.number, () =>
      match(b)
        .with(P.number, () => numbers(a, b))
        .with(P.string, () => numberAndString(a, b))
        .otherwise(() => others(a, b)),
    )
    .with(P.string, () =>
      match(b)
        .with(P.number, () => stringAndNumber(a, b))
        .with(P.string, () => strings(a, b))
        .otherwise(() => others(a, b)),
    )
    .with(P.boolean, () =>
      match(b)
        .with(P.boolean, () => booleans(a, b))
        .otherwise(() => others(a, b)),
    )
    .otherwise(() => others(a, b));

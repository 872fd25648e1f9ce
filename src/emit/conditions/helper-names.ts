import { literalText } from "../../dispatch/sets/example.js";
import type { Predicate } from "../../dispatch/tree/predicates/predicate.js";

/** Such as `fitsScalar` or `allItemsFitNumber`. `hint` stands in where the type has no name. */
export function helperName(test: Predicate, hint: string): string {
  const subjectOf = (each: Predicate): string | undefined => {
    if (each.op === "settled") return subjectOf(each.test);
    if (each.op === "kind") return each.options.join(" or ").replace("nonprimitive", "object");
    if (each.op === "class")
      return each.options
        .slice(0, 3)
        .map(({ name }) => name)
        .join(" or ");
    if (each.op === "tag" || each.op === "value") return each.options.map(literalText)[0];
    return "name" in each ? each.name : undefined;
  };
  if (test.op === "items") return `allItemsFit ${subjectOf(test.test) ?? ""}`;
  if (test.op === "values") return `allValuesFit ${subjectOf(test.test) ?? ""}`;
  if (test.op === "memoized") return `partsFit ${test.name ?? hint}`;
  return `${test.op === "settled" ? "is" : "fits"} ${subjectOf(test) || hint}`;
}

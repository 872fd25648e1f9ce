import type { CallForm } from "../../dispatch/overloads/call-form.js";
import type { Overload } from "../../dispatch/overloads/overloads.js";
import type { TypeText } from "../../dispatch/source/type-text.js";
import { capitalized } from "../../util/identifiers.js";
import { zip } from "../../util/lists.js";
import type { Scope } from "../text/scope.js";
import { parameterType } from "./parameters.js";
import { firstOutputs } from "./results.js";
import { enclosed, unionOf } from "./unions.js";

export interface OverloadParts {
  /** Declarations that stand before those of the method's own type parameters. */
  readonly typeParameters: readonly string[];
  readonly parameters: readonly TypeText[];
  readonly result: TypeText;
}

/** The parts of an overload whose result follows the members of its arguments' unions. */
export function writeLookup(
  overload: Overload,
  { cases, covered }: NonNullable<Overload["lookup"]>,
  anyResult: () => TypeText,
  generic: string,
  scope: Scope,
): OverloadParts {
  const { head } = overload.parameters;
  const names = head.map((_, position) => scope.local(`Arg${head.length > 1 ? position + 1 : ""}`));
  const listed = (types: readonly string[]): string =>
    types.length > 1 ? `[${types.join(", ")}]` : enclosed(types.join());
  const typesOf = (form: CallForm): string[] =>
    form.parameters.head.map((each) => scope.type(parameterType(each, form, generic, scope)));
  const forEachCombination = (
    name: string,
    comment: string,
    outcomes: readonly (readonly [test: string, type: string])[],
    otherwise: string,
  ): string => {
    const body = [
      // This splits each union. Only `any` passes it, which would otherwise stand for the first case alone.
      ...names.map((each) => `${each} extends never ? ${enclosed(otherwise)} :`),
      ...outcomes.map(([test, type]) => `${listed(names)} extends ${test} ? ${enclosed(type)} :`),
      `${otherwise};`,
    ];
    const alias = scope.helper(capitalized(`${generic} ${name}`), (own) => [
      `/** ${comment} */`,
      // Prettier would indent each case further than the one before.
      "// prettier-ignore",
      `type ${own}<${names.join(", ")}> =`,
      ...body.map((line) => `  ${line}`),
    ]);
    return `${alias}<${names.join(", ")}>`;
  };

  const within = scope.helper("Within", (own) => [
    "/** `T`, unless it is a type parameter. To check a callback TypeScript makes it `any`. */",
    `type ${own}<T, Bound> = unknown extends T ? Bound : T extends Bound ? T : never;`,
  ]);
  const bounds = typesOf(overload);
  const types = zip(names, bounds).map(([name, bound]) => `${within}<${name}, ${bound}>`);
  if (covered) {
    const test = covered.map((form) => listed(typesOf(form))).join(" | ");
    const comment = `Whether ${generic} has a method for each combination of these types' members.`;
    const takes = forEachCombination("takes", comment, [[test, "true"]], "false");
    types[0] = `${takes} extends true ? ${names[0]} : never`;
  }
  const outcomes = cases.map(
    (each) =>
      [
        listed(typesOf(each)),
        scope.type(unionOf(firstOutputs(each.returned, scope), scope)),
      ] as const,
  );
  const all = unionOf(
    firstOutputs(
      [...cases, overload].flatMap(({ returned }) => returned),
      scope,
    ),
    scope,
  );
  const comment = `What ${generic} returns, for each combination of these types' members.`;
  return {
    typeParameters: zip(names, bounds).map(([name, bound]) => `${name} extends ${bound}`),
    parameters: zip(head, types).map(([{ name }, type]) => [`${name}: ${type}`]),
    result:
      cases.length > 0
        ? [forEachCombination("returns", comment, outcomes, scope.type(all))]
        : anyResult(),
  };
}

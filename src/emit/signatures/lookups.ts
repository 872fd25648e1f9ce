import type { CallForm } from "../../dispatch/overloads/call-form.js";
import type { Overload } from "../../dispatch/overloads/overloads.js";
import type { TypeText } from "../../dispatch/source/type-text.js";
import { capitalized } from "../../util/identifiers.js";
import { zip } from "../../util/lists.js";
import type { Scope } from "../text/scope.js";
import { isLiteralType, nameFor, parameterType } from "./parameters.js";
import { firstOutputs } from "./results.js";
import { enclosed, namedUnionOf, unionOf } from "./unions.js";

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
  const typesOf = (form: CallForm, name?: string): string[] =>
    form.parameters.head.map((each) =>
      scope.type(parameterType(each, form, name ?? nameFor(each, form), scope)),
    );
  const bounds = typesOf(overload, `${generic} argument`);
  // A literal needs no type parameter. Left as it is, it keeps this overload's place in the order.
  const args = zip(names, bounds).map(([name, bound]) => (isLiteralType(bound) ? bound : name));
  const forEachCombination = (
    name: string,
    comment: string,
    outcomes: readonly (readonly [test: string, type: string])[],
    otherwise: string,
  ): string => {
    const body = [
      // This makes the type distribute over each union. Only `any` takes the true branch; in the
      // tuple below it would match the first case alone.
      ...(names.length > 1 ? names : []).map(
        (each) => `${each} extends never ? ${enclosed(otherwise)} :`,
      ),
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
    return `${alias}<${args.join(", ")}>`;
  };

  const within = scope.helper("Within", (own) => [
    "/** `T`, unless it is a type parameter. To check a callback TypeScript makes it `any`. */",
    `type ${own}<T, Bound> = unknown extends T ? Bound : T extends Bound ? T : never;`,
  ]);
  const types = zip(args, bounds).map(([arg, bound]) =>
    arg === bound ? bound : `${within}<${arg}, ${bound}>`,
  );
  if (covered) {
    const test = covered.map((form) => listed(typesOf(form))).join(" | ");
    const comment = `Whether ${generic} has a method for each combination of these types' members.`;
    const takes = forEachCombination("takes", comment, [[test, "true"]], "false");
    const first = args.findIndex((arg) => names.includes(arg));
    types[first] = `${takes} extends true ? ${names[first]} : never`;
  }
  const outcomes = cases.map(
    (each) =>
      [
        listed(typesOf(each)),
        scope.type(unionOf(firstOutputs(each.returned, scope), scope)),
      ] as const,
  );
  const results = [...cases, overload].flatMap(({ returned }) => returned);
  // With several arguments this union is repeated, so it gets an alias.
  const inline = names.length > 1 ? 3 : Infinity;
  const all = (): TypeText =>
    namedUnionOf(firstOutputs(results, scope), `${generic} result`, inline, scope);
  const comment = `What ${generic} returns, for each combination of these types' members.`;
  return {
    typeParameters: zip(args, bounds).flatMap(([arg, bound]) =>
      arg === bound ? [] : `${arg} extends ${bound}`,
    ),
    parameters: zip(head, types).map(([{ name }, type]) => [`${name}: ${type}`]),
    result:
      cases.length > 0
        ? [forEachCombination("returns", comment, outcomes, scope.type(all()))]
        : anyResult(),
  };
}

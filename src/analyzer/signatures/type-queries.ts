import type { ts } from "ts-morph";
import type { TypeText } from "../../dispatch/source/type-text.js";
import type { Declared } from "../declared.js";
import type { TypeWriter } from "../names/type-text.js";

/** Names a type that cannot be imported by a query on its function, such as `Parameters<typeof f>`. */
export class TypeQueries {
  readonly #declared: Declared;
  readonly #typeParameters: readonly ts.TypeParameter[];
  readonly #writer: TypeWriter;

  constructor(declared: Declared, typeParameters: readonly ts.TypeParameter[], writer: TypeWriter) {
    this.#declared = declared;
    this.#typeParameters = typeParameters;
    this.#writer = writer;
  }

  /** The type of the function itself, at these type parameters. */
  function(parameters: readonly ts.TypeParameter[] = this.#typeParameters): TypeText {
    const { reference, tags, overload, signature } = this.#declared;
    const isContract = tags.contractOf.length > 0;
    const own = signature.typeParameters?.length ?? 0;
    const given = isContract ? parameters.slice(0, parameters.length - own) : parameters;
    const list = given.flatMap((each, index) => [
      index > 0 ? ", " : "",
      ...(this.#writer.write(each, undefined) ?? []),
    ]);
    const isInstantiated = given.length > 0 && overload[1] === 1;
    return [isContract ? "" : "typeof ", reference, ...(isInstantiated ? ["<", ...list, ">"] : [])];
  }

  part(
    part: "parameters" | "result",
    parameters: readonly ts.TypeParameter[] = this.#typeParameters,
  ): TypeText {
    const [own, count] = this.#declared.overload;
    if (count === 1)
      return [
        part === "parameters" ? "Parameters<" : "ReturnType<",
        ...this.function(parameters),
        ">",
      ];
    const wanted =
      part === "parameters" ? "(...args: infer Found): unknown" : "(...args: never): infer Found";
    const signatures = Array.from({ length: count }, (_, index) =>
      index === own ? wanted : "(...args: never): unknown",
    );
    return ["(", ...this.function(), ` extends { ${signatures.join("; ")} } ? Found : never)`];
  }
}

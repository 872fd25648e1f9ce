import { ts } from "ts-morph";
import type { ArgumentType } from "../../dispatch/model/argument-type.js";
import { ifReadable } from "../inspection/unreadable.js";
import { resolveAlias } from "../names/symbols.js";
import { exportsOfFile } from "../packages/manifests.js";
import type { Origin } from "../packages/origins.js";
import type { ProbeTools } from "./tools.js";

/** A call of a generic in the user's code. */
export interface CallSite {
  readonly generic: string;
  /** Whose generated module the callee is from. */
  readonly origin: Origin;
  /** Undefined where a spread leaves the number of arguments open. */
  readonly types: readonly ArgumentType[] | undefined;
  /** Undefined where the count is only known at run time. */
  readonly outputs: number | undefined;
  readonly compiles: () => boolean;
}

type Callee = Pick<CallSite, "generic" | "origin"> & { readonly takesCount: boolean };

/** The call whose callee is named at this offset, if that is a generic. */
export function readCall(file: string, offset: number, tools: ProbeTools): CallSite | undefined {
  const { program, checker } = tools.loaded;
  const source = program.getSourceFile(file);
  const call = source && callNamedAt(source, offset);
  const callee = call && identify(checker.getTypeAtLocation(call.expression), tools);
  if (!call || !callee) return undefined;

  const given = argumentTypes(call, checker);
  const count = given?.[0];
  const read = (type: ts.Type): ArgumentType =>
    ifReadable(() => tools.types.of(type, () => [])) ??
    tools.types.of(checker.getAnyType(), () => []);
  return {
    generic: callee.generic,
    origin: callee.origin,
    types: given?.slice(callee.takesCount ? 1 : 0).map(read),
    outputs: !callee.takesCount ? 1 : count?.isNumberLiteral() ? count.value : undefined,
    compiles: () =>
      !program
        .getSemanticDiagnostics(source)
        .some(({ start = -1 }) => call.getStart() <= start && start < call.end),
  };
}

function callNamedAt(source: ts.SourceFile, offset: number): ts.CallExpression | undefined {
  const isHere = (node: ts.Node): boolean => node.getStart() <= offset && offset <= node.end;
  const isNamedHere = (callee: ts.Expression): boolean => {
    if (!ts.isPropertyAccessExpression(callee)) return ts.isIdentifier(callee) && isHere(callee);
    return (
      isHere(callee.name) || (callee.name.text === "outputs" && isNamedHere(callee.expression))
    );
  };
  const visit = (node: ts.Node): ts.CallExpression | undefined => {
    if (!isHere(node)) return undefined;
    if (ts.isCallExpression(node) && isNamedHere(node.expression)) return node;
    return ts.forEachChild(node, visit);
  };
  return ts.forEachChild(source, visit);
}

/** The generic that a callee is. It goes by type, which no alias, re-export or assignment changes. */
function identify(callee: ts.Type, { origins, loaded }: ProbeTools): Callee | undefined {
  const { checker } = loaded;
  const wanted = checker.getNonNullableType(callee);
  for (const origin of [origins.own, ...origins.others]) {
    const files = origin.sources ? [origin.sources.project.module] : origin.generated;
    for (const exported of files.flatMap((file) => exportsOfFile(file, loaded))) {
      const type = checker.getTypeOfSymbol(resolveAlias(exported, checker));
      if (type.getCallSignatures().length + type.getProperties().length === 0) continue;
      const outputs = type.getProperty("outputs");
      const takesCount = outputs !== undefined && checker.getTypeOfSymbol(outputs) === wanted;
      if (takesCount || type === wanted) return { generic: exported.name, origin, takesCount };
    }
  }
  return undefined;
}

function argumentTypes(call: ts.CallExpression, checker: ts.TypeChecker): ts.Type[] | undefined {
  const types: ts.Type[] = [];
  for (const argument of call.arguments) {
    if (!ts.isSpreadElement(argument)) {
      types.push(checker.getTypeAtLocation(argument));
      continue;
    }
    const spread = checker.getTypeAtLocation(argument.expression) as ts.TupleTypeReference;
    if (!checker.isTupleType(spread) || spread.target.combinedFlags & ~ts.ElementFlags.Required)
      return undefined;
    types.push(...checker.getTypeArguments(spread));
  }
  return types;
}

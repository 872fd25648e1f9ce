import type { ArgumentType } from "../../dispatch/model/argument-type.js";
import { describeOutputs, describeParameters } from "../../dispatch/model/display.js";
import { type Method, outputsOf } from "../../dispatch/model/generic.js";
import type { ClosedType, Parameter } from "../../dispatch/model/signature.js";
import type { Plan } from "../../dispatch/plan.js";
import {
  findOverlaps,
  type Overlap,
  repeatedMirrors,
} from "../../dispatch/ranking/mirror-overlaps.js";
import { isSubset } from "../../dispatch/sets/difference.js";
import { intersectRelated } from "../../dispatch/sets/intersection.js";
import { atLength } from "../../dispatch/sets/sequence.js";
import type { TypeText } from "../../dispatch/source/type-text.js";
import { zip } from "../../util/lists.js";
import { unionOf } from "../signatures/unions.js";
import { calleeCode, swapperOf } from "../text/callees.js";
import { block } from "../text/code.js";
import type { Scope } from "../text/scope.js";
import { carriedName, digestOf } from "./carried-names.js";

/**
 * A compatibility shim that a library exports, so that a release without `@symmetric` sees its
 * mirrors as ordinary methods.
 */
export interface MirrorShim {
  readonly name: string;
  /** The mirror that it is or, for an overlap, the method that it calls. */
  readonly method: Method;
  readonly overlap: Overlap | undefined;
  /** False for a mirror that an earlier release must not see, since a written method equals it. */
  readonly isListed: boolean;
}

export function mirrorShimsOf({ generic, rankings }: Plan, packageName: string): MirrorShim[] {
  const mirrors = generic.methods.filter(({ mirror }) => mirror);
  if (mirrors.length === 0) return [];
  const isOwn = (method: Method): boolean => method.package === packageName;
  const nameFor = (kind: string, methods: readonly Method[]): string => {
    const calls = methods.map(
      (each) => `${describeParameters(each)} ${describeOutputs(outputsOf(each))} ${each.priority}`,
    );
    return carriedName(packageName, generic.name, digestOf([kind, ...calls].join("\n")));
  };
  const repeated = repeatedMirrors(rankings);
  return [
    ...mirrors.filter(isOwn).map((method) => ({
      name: nameFor("mirror", [method]),
      method,
      overlap: undefined,
      isListed: !repeated.has(method),
    })),
    ...findOverlaps(rankings)
      .filter(({ winner, mirror }) => isOwn(winner) || isOwn(mirror))
      .map((overlap) => ({
        name: nameFor(`overlap ${overlap.arity.length}`, [overlap.winner, overlap.mirror]),
        method: overlap.winner,
        overlap,
        isListed: true,
      })),
  ];
}

/** Declares the functions, and gives their exports. Call it before anything else asks for a mirror. */
export function writeMirrorShims(shims: readonly MirrorShim[], scope: Scope): string[] {
  const exports = shims.map(({ name, method, overlap }) => {
    const local = overlap
      ? declareOverlap(overlap, scope)
      : swapperOf(method, scope, (each) => signatureOf(each, method, scope));
    return `export { ${local} as ${name} };`;
  });
  return exports.length > 0 ? [exports.join("\n")] : [];
}

function declareOverlap({ winner, mirror, arity }: Overlap, scope: Scope): string {
  const [own, other] = [winner, mirror].map(({ parameters }) =>
    atLength(parameters, arity.length),
  ) as [Parameter[], Parameter[]];
  const types = zip(own, other).map(([a, b]) => unionOf(sharedBy(a.closed, b.closed), scope));
  const repeated = arity.rest && types[arity.rest.named];
  const narrowed: Method = {
    ...winner,
    typeParameters: [],
    parameterList: [
      ...types.map((type, position) => [`arg${position + 1}: `, ...type]),
      ...(repeated ? [["...others: (", ...repeated, ")[]"]] : []),
    ],
    result: { ...winner.result, members: winner.result.erasedMembers },
  };
  const name = scope.fresh(`${winner.name}InBothOrders`);
  const callee = `(${calleeCode(winner, scope)} as ${scope.support("AnyFunction")})`;
  const args = scope.local("args");
  const receiver = winner.thisType ? ["this: any"] : [];
  scope.declare([
    signatureOf(name, narrowed, scope),
    ...block(`function ${name}(${[...receiver, `...${args}: any[]`].join(", ")}): any`, [
      `return ${callee}${winner.thisType ? `.apply(this, ${args})` : `(...${args})`};`,
    ]),
  ]);
  return name;
}

/** Member by member, since the compiler keeps `string & string[]` where no value has both types. */
function sharedBy(left: ClosedType, right: ClosedType): TypeText[] {
  const membersOf = ({ alternatives }: ClosedType): ArgumentType[] =>
    alternatives().flatMap(({ members }) => members);
  return membersOf(left).flatMap((a) =>
    membersOf(right).flatMap((b): TypeText[] => {
      if (isSubset(a.values, b.values)) return [a.text()];
      if (isSubset(b.values, a.values)) return [b.text()];
      const isShared = intersectRelated(a.values, b.values).shapes.length > 0;
      return isShared ? [["(", ...a.text(), ") & (", ...b.text(), ")"]] : [];
    }),
  );
}

/** The overload that a dependent reads the method from. */
function signatureOf(name: string, method: Method, scope: Scope): string {
  const { typeParameters, thisType, next, takesCount, parameterList, result } = method;
  const returned = result.members.map((text) => `(${scope.type(text)})`).join(" | ") || "never";
  const ofNext = next?.passesResultOn ? returned : (next?.carries?.name ?? "any");
  const leading: TypeText[] = [
    ...(thisType ? [["this: ", ...thisType]] : []),
    ...(next
      ? [[`next: (${next.takesCount ? "nargout: any, " : ""}...args: any[]) => ${ofNext}`]]
      : []),
    ...(takesCount ? [["nargout: number"]] : []),
  ];
  const list = [...leading, ...parameterList].map((text) => scope.type(text)).join(", ");
  const declared = typeParameters.map(({ text }) => scope.type(text)).join(", ");
  return `function ${name}${declared && `<${declared}>`}(${list}): ${returned};`;
}

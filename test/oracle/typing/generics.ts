import type { Chooser } from "../draw.js";
import { range } from "../model.js";
import {
  CONVERSIONS,
  FAST_PATHS,
  type Parameter,
  plain,
  TYPES,
  UNKNOWN,
  WITH_TYPE_PARAMETER,
  WRAPPERS,
} from "./vocabulary.js";

export interface Method {
  parameters: Parameter[];
  /** Whether the last parameter is a rest parameter. */
  hasRest: boolean;
}

export interface Generic {
  name: string;
  methods: Method[];
  conversions: typeof CONVERSIONS;
  hasTypeParameters: boolean;
  hasWrapper: boolean;
  /** Whether it is just a general method and one for an instantiation of it. */
  hasFastPath: boolean;
  /** Its tagged declarations, a line each. */
  source: string[];
}

/** Few types for each generic, so that its methods overlap and its unions are covered. */
const FAMILIES = [
  ["number", "Big", "Complex"],
  ["number", "Big", "Complex", "string"],
  ["Dog", "Cat", "Pet", "boolean"],
  ["number", "string", "boolean"],
  ["number[]", "Set<number>", "string"],
  ["number", "string", "OnNumber", "OnText"],
  TYPES,
];

export function drawGeneric(name: string, { pick, below }: Chooser): Generic {
  const family = pick(FAMILIES);
  const hasTypeParameters = below(3) === 0;
  const usual = pick([1, 1, 2, 2, 2, 3]);
  const drawParameter = () => {
    if (hasTypeParameters && below(2)) return pick(WITH_TYPE_PARAMETER);
    if (hasTypeParameters && below(3) === 0) return pick(FAST_PATHS);
    if (below(9) === 0) return UNKNOWN;
    return below(6) ? plain(pick(family)) : plain(...new Set([pick(family), pick(family)]));
  };
  const drawn = range(2 + below(5)).map((): Method => {
    const first = drawParameter();
    const isUniform = below(2) === 0;
    const parameters = range(below(6) ? usual : 1 + below(3)).map(() =>
      isUniform ? first : drawParameter(),
    );
    return { parameters, hasRest: below(12) === 0 && !parameters.at(-1)!.declares };
  });
  const hasFastPath = hasTypeParameters && usual === 1 && below(3) > 0;
  if (hasFastPath) {
    const general = pick(WITH_TYPE_PARAMETER.filter(({ takes }) => takes.includes("number[]")));
    const pair = [general, pick(FAST_PATHS)].map((each) => ({
      parameters: [each],
      hasRest: false,
    }));
    drawn.splice(0, Infinity, ...pair);
  }
  const methods = [...new Map(drawn.map((each) => [listOf(each), each])).values()];
  const source = methods.map((method, index) => {
    const made = method.parameters
      .slice(0, method.hasRest ? -1 : undefined)
      .flatMap(({ gives }, at) => gives.map((texts) => texts.map((text) => numbered(text, at))));
    const label = JSON.stringify(`m${index}`);
    const [type, value] =
      made.length > 0 && below(hasTypeParameters ? 4 : 2) ? pick(made) : [label, label];
    const declared = method.parameters.flatMap(({ declares }, at) =>
      declares ? numbered(declares, at) : [],
    );
    // Only the last type parameter may have a default.
    const list = declared.map((each, at) =>
      at < declared.length - 1 ? each.split(" = ")[0] : each,
    );
    const start = `/** @method ${name} ${below(10) ? "" : "@priority 1"} */ export const ${name}m${index} =`;
    return `${start} ${list.length > 0 ? `<${list.join()}>` : ""}(${listOf(method)}): ${type} => ${value};`;
  });

  if (usual === 2 && below(6) === 0) {
    const members = [...new Set([pick(family), pick(family), "Cat"])].filter(
      (each) => each !== "Pet",
    );
    source.push(
      `/** @method ${name} @diagonal */ export const ${name}d = <D extends ${members.join(" | ")}>(a: D, _: D): [D] => [a];`,
    );
    methods.push(
      ...members.map((each) => ({ parameters: [plain(each), plain(each)], hasRest: false })),
    );
  }
  const conversions = below(2) ? CONVERSIONS.filter(() => below(3)) : [];
  for (const [index, { from, to, value }] of conversions.entries())
    source.push(
      `/** @conversion ${name} */ export const ${name}c${index} = (_: ${from}): ${to} => ${value};`,
    );
  const wrappers = range(below(3) ? 0 : 1 + below(2));
  for (const index of wrappers) {
    const parameters = range(usual).map(
      (at) => `p${at}: ${at > 0 || below(2) ? "unknown" : pick(family)}`,
    );
    const text = pick(WRAPPERS)
      .replace("PARAMETERS", parameters.join())
      .replace("OTHERS", parameters.slice(1).join());
    source.push(
      `/** @method ${name} @next @priority ${2 + index} */ export const ${name}w${index} = ${text};`,
    );
  }
  return {
    name,
    methods,
    conversions,
    hasTypeParameters,
    hasFastPath,
    hasWrapper: wrappers.length > 0,
    source,
  };
}

function numbered(text: string, at: number) {
  return text.replace(/\b[Tp]\b/g, (name) => `${name}${at}`);
}

function listOf({ parameters, hasRest }: Method) {
  const texts = parameters.map(({ type }, at) =>
    hasRest && at === parameters.length - 1
      ? `...p${at}: (${type})[]`
      : `p${at}: ${numbered(type, at)}`,
  );
  return texts.join(", ");
}

/** The types that a method takes at a position of a call, as they are or through a conversion. */
export function takenAt({ conversions }: Generic, { parameters }: Method, at: number) {
  const { takes } = parameters[Math.min(at, parameters.length - 1)];
  return [...takes, ...conversions.filter(({ to }) => takes.includes(to)).map(({ from }) => from)];
}

/** Whether some method is declared for arguments of these types, none of them a union. */
export function isCovered(generic: Generic, types: string[]) {
  return generic.methods.some((method) => {
    const { length } = method.parameters;
    return (
      (method.hasRest ? types.length >= length - 1 : types.length === length) &&
      types.every((type, at) => takenAt(generic, method, at).includes(type))
    );
  });
}

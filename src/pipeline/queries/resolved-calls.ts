import type { CallSite } from "../../analyzer/probes/call-site.js";
import type { Generic, Method } from "../../dispatch/model/generic.js";
import { type Plan, planGeneric } from "../../dispatch/plan.js";
import { reachableMethods } from "../../dispatch/ranking/call-resolution.js";
import type { Disk } from "../../project/disk.js";
import { memoize, once } from "../../util/memo.js";
import type { Build } from "../build.js";
import { findMismatch, type Mismatch } from "./mismatch.js";

/** What becomes of a call in the user's code. */
export interface ResolvedCall {
  readonly reachable: () => Method[];
  /** Undefined if all arguments of these types have a method, or if their number is not known. */
  readonly mismatch: () => Mismatch | undefined;
  /** Whether it compiles once the generated module is up to date. */
  readonly compiles: () => boolean;
}

/** The call whose callee is named at an offset; undefined if that is no generic. */
export type CallFinder = (file: string, offset: number) => ResolvedCall | undefined;

/** Reads the calls in some files against a build's generated module. */
export function callsIn(files: readonly string[], built: Build, disk: Disk): CallFinder {
  const { generics, probed } = built.reanalyze({
    types: [],
    disk,
    imports: "",
    files: new Map(files.map((file) => [file, undefined])),
  });
  // Types of two analyses cannot be compared, so the build's own plans are of no use here.
  const planOf = memoize<Generic, Plan>(planGeneric);
  /** A dependency's closed dispatcher does not see the methods that others add. */
  const seesAllMethods = ({ origin }: CallSite, { contract, methods }: Generic): boolean =>
    origin === built.origins.own ||
    contract?.isOpen === true ||
    methods.every((method) => method.package === origin.packageName);

  return (file, offset) => {
    const call = probed?.callAt(file, offset);
    const generic = generics.find(({ name }) => name === call?.generic);
    // A generic that is past the limits of the analysis has no plan.
    const isPlanned = built.plans.some((plan) => plan.generic.name === call?.generic);
    if (!call || !generic || !isPlanned || !seesAllMethods(call, generic)) return undefined;
    const { types, outputs, compiles } = call;
    return {
      reachable: once(() => reachableMethods(planOf(generic), types, outputs)),
      mismatch: () =>
        types && outputs !== undefined ? findMismatch(planOf(generic), types, outputs) : undefined,
      compiles,
    };
  };
}

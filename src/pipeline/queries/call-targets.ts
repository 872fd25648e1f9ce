import type { Method } from "../../dispatch/model/generic.js";
import { reachableMethods } from "../../dispatch/ranking/call-resolution.js";
import { Disk } from "../../project/disk.js";
import type { Project } from "../../project/project.js";
import { build } from "../build.js";

/** The methods that the call at an offset can reach; none if no generic is called there. */
export type CallFinder = (offset: number) => Method[];

/** Reads a file's calls against `sections`, the generated module as an earlier build made it. */
export function callsIn(
  file: string,
  project: Project,
  disk: Disk,
  sections: readonly string[],
): CallFinder {
  const files = new Map([
    [file, undefined],
    [project.module, sections.join("\n\n")],
  ]);
  const { plans, analysis, origins } = build(project, disk, {
    types: [],
    disk,
    imports: "",
    files,
  });
  return (offset) => {
    const call = analysis.probed?.callAt(file, offset);
    const plan = plans.find(({ generic }) => generic.name === call?.generic);
    if (!call || !plan) return [];
    // A dependency's closed dispatcher does not see the methods that others add.
    const isWholeTable =
      call.origin === origins.own ||
      plan.generic.contract?.isOpen ||
      plan.methods.every((method) => method.package === call.origin.packageName);
    return isWholeTable ? reachableMethods(plan, call.types, call.outputs) : [];
  };
}

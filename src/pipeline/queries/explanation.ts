import { parseCall } from "../../analyzer/probes/probe.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { explainRole } from "../../diagnostics/messages/methods/which.js";
import { type MethodRole, resolveCall, roleOf } from "../../dispatch/ranking/call-resolution.js";
import { Disk } from "../../project/disk.js";
import type { Project } from "../../project/project.js";
import { build } from "../build.js";
import { entryOf, type MethodEntry, planNamed } from "../tables.js";

export interface Explanation {
  readonly diagnostics: readonly Diagnostic[];
  readonly call: string;
  /** `null` where there is no one winner. */
  readonly winner: MethodEntry | null;
  readonly isCovered: boolean;
  readonly methods: readonly (MethodEntry & {
    readonly fate: MethodRole["role"];
    readonly reason: string;
  })[];
}

export function which(project: Project, disk: Disk, text: string): Explanation {
  const { generic, outputs, types: written } = parseCall(text);
  const first = build(project, disk, { types: written, disk, imports: undefined });
  planNamed(generic, first.plans, first.diagnostics);
  const { plans, diagnostics, analysis } = build(project, disk, {
    types: written,
    disk,
    imports: first.analysis.probed?.imports,
  });
  const plan = planNamed(generic, plans, diagnostics);
  const types = analysis.probed?.types() ?? [];
  const resolution = resolveCall(plan, types, outputs);
  const [winner, tied] = resolution.winners;
  return {
    diagnostics,
    call: text.trim(),
    winner: winner && !tied ? entryOf(winner.method) : null,
    isCovered: resolution.isCovered,
    methods: plan.methods.map((method) => {
      const role = roleOf(method, plan, types, outputs, resolution);
      return { ...entryOf(method), fate: role.role, reason: explainRole(role, method, types) };
    }),
  };
}

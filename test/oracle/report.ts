import type { Call, Generic } from "./model.js";
import { classesText, declarations, typeText } from "./source.js";
import type { World } from "./world.js";

export type Property = "dispatch" | "diagnostics" | "order" | "types";

/** The first disagreement of each kind for each generic, and a count of the cases met. */
export class Report {
  readonly faults: { property: Property; kind: string; text: string }[] = [];
  readonly counts: Record<string, number> = {};
  private readonly seen = new Set<string>();

  constructor(
    private readonly seed: number,
    private readonly world: World,
  ) {}

  count(name: string, amount: number | boolean = 1) {
    this.counts[name] = (this.counts[name] ?? 0) + Number(amount);
  }

  fault(property: Property, kind: string, generic: Generic | undefined, detail: string) {
    const key = `${kind} ${generic?.name}`;
    if (this.seen.has(key)) return;
    this.seen.add(key);
    const source = (generic ? declarations(generic) : []).map((line) =>
      line.replace(/(: \S+ \{ ran| \{ return converted).*|export function /g, ""),
    );
    const added = (generic?.open?.added ?? []).map(
      ({ name, head, priority }) => `add ${name}(${head.map(typeText).join(", ")}) at ${priority}`,
    );
    const classes = source.join().includes("C") ? [classesText(this.world.classes)] : [];
    const lines = [
      `${kind} (ORACLE_SEED=${this.seed}): ${detail}`,
      ...source,
      ...added,
      ...classes,
    ];
    this.faults.push({ property, kind, text: lines.join("\n") });
  }

  show({ outputs, args }: Call) {
    const list = `(${args.map((value) => this.world.show(value)).join(", ")})`;
    return outputs === 1 ? list : `${list} for ${outputs} outputs`;
  }
}

import { type Diagnostic, Halt } from "../diagnostics/diagnostic.js";
import { unknownGeneric } from "../diagnostics/messages/project.js";
import { describeOutputs, describeParameters } from "../dispatch/model/display.js";
import type { Conversion, Method } from "../dispatch/model/generic.js";
import type { Plan } from "../dispatch/plan.js";

interface Located {
  /** The function's name. */
  readonly name: string;
  readonly package: string;
  readonly priority: number;
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

export interface MethodEntry extends Located {
  /** The parameter types, such as `(Dog, Cat)`. */
  readonly signature: string;
  /** The counts of its `@outputs` tag, such as `1..3`. */
  readonly outputs?: string;
  readonly next?: true;
  /** Set for the mirror of a `@symmetric` method, whose `signature` has the swapped order. */
  readonly mirror?: true;
  /** The name of the function that gets a mirror's result. */
  readonly adapter?: string;
}

interface ConversionEntry extends Located {
  readonly from: string;
  readonly to: string;
}

/** A generic's methods, in dispatch order. */
export interface MethodTable {
  readonly name: string;
  readonly open: boolean;
  readonly methods: readonly MethodEntry[];
  readonly conversions: readonly ConversionEntry[];
}

function located({ name, package: owner, priority, place }: Method | Conversion): Located {
  return {
    name,
    package: owner,
    priority,
    file: place.file,
    line: place.line,
    column: place.column,
  };
}

export function entryOf(method: Method): MethodEntry {
  return {
    ...located(method),
    signature: describeParameters(method),
    ...(method.outputs && { outputs: describeOutputs(method.outputs) }),
    ...(method.next && { next: true }),
    ...(method.mirror && { mirror: true }),
    ...(method.mirror?.adapter && { adapter: method.mirror.adapter.name }),
  };
}

export function tableOf({ generic, methods }: Plan): MethodTable {
  return {
    name: generic.name,
    open: generic.contract?.isOpen ?? false,
    methods: methods.map(entryOf),
    conversions: generic.conversions.map((each) => ({
      ...located(each),
      from: each.from.display,
      to: each.to.display,
    })),
  };
}

export function planNamed(
  name: string,
  plans: readonly Plan[],
  diagnostics: readonly Diagnostic[],
): Plan {
  const plan = plans.find(({ generic }) => generic.name === name);
  if (plan) return plan;
  throw new Halt(
    ...diagnostics,
    unknownGeneric(
      name,
      plans.map(({ generic }) => generic.name),
    ),
  );
}

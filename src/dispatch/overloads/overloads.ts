import { zip } from "../../util/lists.js";
import { memoize } from "../../util/memo.js";
import { type Generic, type Method, ONE_OUTPUT, type OutputRange } from "../model/generic.js";
import { sharedLengths } from "../model/instances.js";
import { ANY_COUNT, type Counts } from "../model/output-counts.js";
import type { Signature } from "../model/signature.js";
import { conversionsTo } from "../ranking/conversions/conversion-fit.js";
import { PossibleMethods } from "../ranking/possible-methods.js";
import type { Ranking } from "../ranking/ranking.js";
import { isSubset } from "../sets/difference.js";
import { outerSetsMeet } from "../sets/outer-form.js";
import { allowsLength, atLength, maxLength, minLength } from "../sets/sequence.js";
import { eraseTypeParameters, type TypeText } from "../source/type-text.js";
import type { CallForm } from "./call-form.js";
import { callForms } from "./call-forms.js";
import { promisedFor, type Returned, returnedFor } from "./returned.js";
import type { UnionForm } from "./unions/lookups.js";

interface TypedForm extends CallForm {
  /** Between them, all that a call with arguments of these static types can return. */
  readonly returned: readonly Returned[];
}

export interface Overload extends TypedForm {
  readonly documentedBy: Signature | undefined;
  /** What `this` must be, for each method and conversion that can run and says so. */
  readonly receivers: readonly TypeText[];
  /** Whether a further argument, such as the index that `map` gives, would change the choice. */
  readonly refusesMore: boolean;
  /** Set for an overload with a conditional result type; see `Lookup`. */
  readonly lookup?: {
    readonly cases: readonly TypedForm[];
    readonly covered?: readonly CallForm[];
  };
  /** The literal output counts that it takes. */
  readonly counts: readonly OutputRange[];
  /** Whether it also takes a count known only as `number`. */
  readonly takesAnyCount: boolean;
}

export interface Overloads {
  readonly plain: readonly Overload[];
  /** Those of `.outputs`; none for a generic without an `@outputs` method. */
  readonly outputs: readonly Overload[];
}

export function planOverloads(
  generic: Generic,
  rankings: readonly Ranking[],
  counts: Counts,
): Overloads {
  const { contract, methods, conversions } = generic;
  const declared = contract?.signatures ?? [];
  const possible = new PossibleMethods(generic, rankings, counts);
  const longest = Math.max(...[...methods, ...declared].map((each) => maxLength(each.parameters)));
  const usesThis = [...methods, ...conversions].some(({ thisType }) => thisType);

  const overloadsFor = (served: OutputRange, isPlain: boolean): Overload[] => {
    const returned = memoize((form: CallForm): Returned[] => {
      if (isPlain && form.verbatim && !form.method) return promisedFor(form.verbatim, possible);
      // Anyone may override a method of an open generic, so only its contract can be promised.
      if (isPlain && contract?.isOpen) return [{ source: contract, isInScope: false }];
      return returnedFor(form, served, possible);
    });
    const toOverload = (form: UnionForm): Overload => ({
      ...form,
      returned: returned(form),
      documentedBy:
        form.verbatim ??
        form.method ??
        declared.find(({ parameters }) => allowsLength(parameters, minLength(form.parameters))),
      receivers:
        usesThis || form.verbatim?.thisType
          ? receiversOf(form, possible.all(form, served), generic)
          : [],
      refusesMore: maxLength(form.parameters) < longest,
      lookup: form.lookup && {
        cases: form.lookup.cases.map((each) => ({ ...each, returned: returned(each) })),
        covered: form.lookup.covered,
      },
      counts: [served],
      takesAnyCount: false,
    });
    const forms = callForms(generic, rankings, served, possible, isPlain && !contract?.isOpen);
    // Every overload of an open generic returns the declared result, so the declared signatures do.
    const isOnlyDeclared =
      isPlain && contract?.isOpen && (declared.length > 1 || contract.typeParameters.length > 0);
    return forms
      .filter((form) => !isOnlyDeclared || (form.verbatim && !form.method))
      .map(toOverload);
  };
  const plain = overloadsFor(ONE_OUTPUT, true);
  if (!methods.some(({ outputs }) => outputs)) return { plain, outputs: [] };

  const forLiteralCounts = counts.ranges.flatMap((served) => overloadsFor(served, false));
  const forAnyCount = overloadsFor(ANY_COUNT, false).map((overload) => ({
    ...overload,
    counts: counts.ranges.filter((served) => possible.covers(overload, served)),
    takesAnyCount: true,
  }));
  return { plain, outputs: [...forLiteralCounts, ...forAnyCount] };
}

function receiversOf(form: CallForm, methods: readonly Method[], generic: Generic): TypeText[] {
  const signatures = new Set([...(form.verbatim ? [form.verbatim] : []), ...methods]);
  return [
    ...[...signatures].flatMap((each) => {
      if (!each.thisType) return [];
      return [form.inScope.includes(each) ? each.thisType : eraseTypeParameters(each.thisType)];
    }),
    ...methods.flatMap((method) => conversionReceivers(form, method, generic)),
  ];
}

/** The `this` types of the conversions that may bring a form's arguments to a method. */
function conversionReceivers(form: CallForm, method: Method, generic: Generic): TypeText[] {
  return sharedLengths(form.parameters, method.parameters)
    .flatMap((length) =>
      zip(atLength(form.parameters, length), atLength(method.parameters, length)),
    )
    .flatMap(([{ types }, { type }]) => {
      const unfit = types
        .flatMap((each) => each.members())
        .filter(({ values }) => !isSubset(values, type.values));
      return conversionsTo(type, method, generic).filter(({ from }) =>
        unfit.some(({ values }) => outerSetsMeet(values, from.values)),
      );
    })
    .flatMap(({ thisType }) => (thisType ? [eraseTypeParameters(thisType)] : []));
}

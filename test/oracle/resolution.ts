import type { Matcher } from "./matching.js";
import {
  type Atom,
  type Call,
  type Conversion,
  type Generic,
  longest,
  type Method,
  parameterAt,
  range,
  takes,
  type Type,
  withMirrors,
} from "./model.js";

/** A method, and the conversion that each argument takes on the way to it. */
export interface Route {
  method: Method;
  conversions: (Conversion | undefined)[];
}

export interface Resolution {
  /** The arguments that count. */
  args: unknown[];
  /** The winner and, for as long as they are `@next` methods, those that follow. */
  chain: Route[];
  end: "returns" | "NoMethodError" | "AmbiguousMethodError";
  tied: Route[];
}

const outputsOf = (method: Method) => method.outputs ?? { min: 1, max: 1 };

export const serves = (method: Method, count: number) =>
  count >= outputsOf(method).min && count <= outputsOf(method).max;

const countsServedBy = (method: Method) =>
  Math.min(outputsOf(method).max, 99) - outputsOf(method).min + 1;

const pairsOf = <T>(items: T[]) =>
  items.flatMap((a, index) => items.slice(index + 1).map((b) => [a, b]));

function keepBest<T>(items: T[], score: (item: T) => number) {
  const best = Math.max(...items.map(score));
  return items.filter((item) => score(item) === best);
}

/** Which method runs, found by trying every method and every conversion on the call. */
export class Resolver {
  private readonly targets = new Map<Type, Conversion[]>();

  constructor(
    readonly matcher: Matcher,
    readonly generic: Generic,
  ) {}

  resolve(call: Call): Resolution {
    const args = call.args.slice(0, Math.max(...this.generic.methods.map(longest)));
    let routes = withMirrors(this.generic.methods)
      .filter((method) => serves(method, call.outputs) && takes(method, args.length))
      .flatMap((method) => this.routesTo(method, args));
    const chain: Route[] = [];
    while (routes.length > 0) {
      let best = keepBest(routes, (route) => -route.conversions.filter(Boolean).length);
      best = keepBest(best, (route) =>
        route.conversions.reduce((n, c) => n + (c?.priority ?? 0), 0),
      );
      best = keepBest(best, (route) => route.method.priority);
      const contenders = best.map(({ method }) => method);
      best = best.filter(({ method }) => !contenders.includes(method.written!));
      const beats = (a: Route, b: Route) => this.beats(a, b, args.length);
      const unbeaten = best.filter((a) => !best.some((b) => beats(b, a)));
      // Nearness is not transitive, so there the one unbeaten wins.
      const isNearest = unbeaten.length === 1 && unbeaten[0].conversions.some(Boolean);
      const winner = unbeaten.find((a) => isNearest || best.every((b) => a === b || beats(a, b)));
      if (!winner) {
        const tied = unbeaten.length > 1 ? unbeaten : best;
        return { args, chain, end: "AmbiguousMethodError", tied };
      }
      chain.push(winner);
      if (!winner.method.next) return { args, chain, end: "returns", tied: [] };
      routes = routes.filter(({ method }) => method !== winner.method);
    }
    return { args, chain, end: "NoMethodError", tied: [] };
  }

  isAdded(method: Method) {
    return this.generic.open?.added.includes(method) ?? false;
  }

  conversionsTo(type: Type) {
    if (!this.targets.has(type)) {
      const fitting = this.generic.conversions.filter(({ to }) => this.matcher.fits(to, type));
      this.targets.set(type, fitting);
    }
    return this.targets.get(type)!;
  }

  private routesTo(method: Method, args: unknown[]): Route[] {
    let ways: Route["conversions"][] = [[]];
    args.forEach((value, at) => {
      const type = parameterAt(method, at)!;
      const steps = this.matcher.matches(type, value)
        ? [undefined]
        : this.conversionsTo(type).filter(({ from }) => this.matcher.matches(from, value));
      ways = ways.flatMap((way) => steps.map((step) => [...way, step]));
    });
    return ways.map((conversions) => ({ method, conversions }));
  }

  private beats(a: Route, b: Route, count: number) {
    if (this.outranks(b.method, a.method, count)) return false;
    return this.outranks(a.method, b.method, count) || this.isNearer(a, b, count);
  }

  /** Nearer at some argument, and at every other the same and as specific. */
  private isNearer(a: Route, b: Route, count: number) {
    const { matcher, generic } = this;
    const leadsTo = (from: Conversion, to: Conversion) =>
      generic.conversions.some((c) => matcher.fits(from.to, c.from) && matcher.fits(c.to, to.to));
    const differing = range(count).filter((at) => a.conversions[at] !== b.conversions[at]);
    return (
      differing.length > 0 &&
      range(count).every((at) => {
        const [own, other] = [a.conversions[at], b.conversions[at]];
        if (own === other) return this.isParameterWithin(a.method, b.method, at);
        return own && other && leadsTo(own, other) && !leadsTo(other, own);
      })
    );
  }

  private outranks(a: Method, b: Method, count: number) {
    if (!this.isWithinAt(a, b, count)) return false;
    if (!this.isWithinAt(b, a, count)) return true;
    if (this.acceptsOnly(a, b) !== this.acceptsOnly(b, a)) return this.acceptsOnly(a, b);
    if (!a.rest !== !b.rest) return !a.rest;
    if (countsServedBy(a) !== countsServedBy(b)) return countsServedBy(a) < countsServedBy(b);
    return !a.written && b.written !== undefined;
  }

  private isWithinAt(a: Method, b: Method, count: number) {
    return range(count).every((at) => this.isParameterWithin(a, b, at));
  }

  private isParameterWithin(a: Method, b: Method, at: number) {
    const [own, other] = [parameterAt(a, at)!, parameterAt(b, at)!];
    const isKin = (atom: Atom) =>
      (atom.is === "class" || atom.is === "guard") && this.matcher.isWithin([atom], own);
    const beatsObjectType =
      this.isAdded(a) &&
      own[0].is === "class" &&
      other.some(({ is }) => is === "object") &&
      !other.some(isKin);
    return beatsObjectType || this.matcher.isWithin(own, other);
  }

  /** Whether every call that `a` accepts is one that `b` accepts. */
  private acceptsOnly(a: Method, b: Method) {
    if (a.required < b.required || longest(a) > longest(b)) return false;
    return this.isWithinAt(a, b, Math.min(longest(a), Math.max(a.head.length, b.head.length) + 1));
  }

  private servesOnly(a: Method, b: Method) {
    return serves(b, outputsOf(a).min) && serves(b, outputsOf(a).max);
  }

  areDuplicates(a: Method, b: Method) {
    const covers = (a: Method, b: Method) => this.acceptsOnly(a, b) && this.servesOnly(a, b);
    return a.priority === b.priority && covers(a, b) && covers(b, a);
  }

  /** Whether two tied routes take the call by types that share values with no further traits. */
  isTieOfRelatives({ tied, args }: Resolution) {
    const { matcher } = this;
    const atomsAt = ({ method, conversions }: Route, at: number) =>
      (conversions[at]?.from ?? parameterAt(method, at)!).filter((a) => matcher.has(a, args[at]));
    const reaches = (a: Atom, b: Atom) => matcher.plainValuesOf(a).some((v) => matcher.has(b, v));
    return pairsOf(tied).some(([first, second]) =>
      args.every((_, at) =>
        atomsAt(first, at).some((a) =>
          atomsAt(second, at).some((b) => reaches(a, b) || reaches(b, a)),
        ),
      ),
    );
  }

  /** Two routes that tie on arguments with no more traits than one of the two asks for. */
  plainTie({ tied, args }: Resolution) {
    const isPlainFor = ({ method, conversions }: Route, at: number) =>
      (conversions[at]?.from ?? parameterAt(method, at)!).some((atom) =>
        this.matcher.isPlain(atom, args[at]),
      );
    return pairsOf(tied)
      .filter(([a, b]) => !this.beats(a, b, args.length) && !this.beats(b, a, args.length))
      .find(([a, b]) => args.every((_, at) => isPlainFor(a, at) || isPlainFor(b, at)));
  }
}

/** A call's arguments where their number is not known: `undefined` at the end counts as not given. */
export function withoutMissing(args: unknown[]): unknown[] {
  while (args.length > 0 && args[args.length - 1] === undefined) args.pop();
  return args;
}

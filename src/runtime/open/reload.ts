import type { Hub, Load, Member } from "../table.js";

/**
 * Where this copy of the code lies, as the first frame of a stack trace has it. `import.meta.url`
 * and `__filename` each compile in only one module format, and neither tells copies in a bundle apart.
 */
export function loadOf(member: Member): Load {
  const frame = /^(.*?)(\?.*)?:(\d+:\d+)\)?$/m.exec(String(new Error().stack));
  return { member, file: frame?.[1], query: frame?.[2], position: frame?.[3] };
}

/** Whether two loads are of one module, rather than of two copies of a package. */
export function isSameModule(a: Load, b: Load): boolean {
  const { package: name, module, isApplication } = b.member;
  if (module === undefined || a.member.package !== name || a.member.module !== module) return false;
  // Nothing installs an application twice, wherever its bundler serves a new version from.
  const isInstalled = ({ file = "" }: Load): boolean => file.indexOf("node_modules") >= 0;
  if (isApplication && !isInstalled(a) && !isInstalled(b)) return true;
  if (b.file === undefined || a.file !== b.file) return false;
  // A bundle holds two copies at two positions. In a file of its own, an edit may move the code.
  const isBundled = b.file.indexOf(module.slice(module.lastIndexOf("/") + 1)) < 0;
  return !isBundled || a.position === b.position || a.query !== b.query;
}

/**
 * Joins a hub, in place of the same module's earlier self. No hub lets a member leave, but all read
 * their members afresh after a join, so the earlier member is overwritten and joins again.
 */
export function joinInPlace(hub: Hub, member: Member): void {
  const load = loadOf(member);
  const loads = (hub.loads ??= []);
  const earlier = loads.find((each) => isSameModule(each, load));
  if (!earlier) loads.push(load);
  else
    Object.assign(earlier, load, {
      member: Object.assign(earlier.member, { outputs: undefined }, member),
    });
  hub.join((earlier ?? load).member);
}

import { Halt, placeInText } from "../../diagnostics/diagnostic.js";
import { reasonOf, unparsableConfig } from "../../diagnostics/messages/project.js";
import type { Place } from "../../dispatch/source/place.js";
import type { Disk } from "../disk.js";
import { ancestors, toPath } from "../paths.js";

export interface PackageJson {
  readonly directory: string;
  readonly name: string | undefined;
  readonly fields: Readonly<Record<string, unknown>>;
  /** Where a key or string stands, past the first mention of another. */
  readonly placeOf: (text: string, after?: string) => Place;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function readPackageJson(directory: string, disk: Disk): PackageJson | undefined {
  const file = toPath(directory, "package.json");
  const text = disk.readText(file);
  if (text === undefined) return undefined;
  let fields: unknown;
  try {
    fields = JSON.parse(text);
  } catch (cause) {
    const offset = Number(/position (\d+)/.exec(reasonOf(cause))?.[1] ?? 0);
    throw new Halt(unparsableConfig(placeInText(file, text, offset, 1), reasonOf(cause)));
  }
  if (!isRecord(fields)) {
    throw new Halt(unparsableConfig(placeInText(file, text, 0, 1), "it is not a JSON object."));
  }
  return {
    directory,
    name: typeof fields.name === "string" ? fields.name : undefined,
    fields,
    placeOf: (wanted, after) => {
      const from = after === undefined ? 0 : text.search(`"${after}"\\s*:\\s*\\{`);
      const quoted = JSON.stringify(wanted);
      return placeInText(file, text, Math.max(0, text.indexOf(quoted, from)), quoted.length);
    },
  };
}

export function findPackageJson(from: string, disk: Disk): PackageJson | undefined {
  const directory = ancestors(from).find((each) => disk.isFile(toPath(each, "package.json")));
  return directory === undefined ? undefined : readPackageJson(directory, disk);
}

/** Development dependencies count only for the package being worked on. */
export function dependenciesOf({ fields }: PackageJson, withDevelopment: boolean): string[] {
  const lists = [fields.dependencies, fields.peerDependencies, fields.optionalDependencies];
  if (withDevelopment) lists.push(fields.devDependencies);
  return [...new Set(lists.filter(isRecord).flatMap(Object.keys))].sort();
}

/** The keys of one field, such as `dependencies`. */
export function namesUnder({ fields }: PackageJson, field: string): string[] {
  const list = fields[field];
  return isRecord(list) ? Object.keys(list) : [];
}

/** The peers that a package's users need not install. */
export function optionalPeersOf(packageJson: PackageJson): string[] {
  const { peerDependenciesMeta: meta } = packageJson.fields;
  const brought = ["dependencies", "optionalDependencies"].flatMap((field) =>
    namesUnder(packageJson, field),
  );
  return Object.entries(isRecord(meta) ? meta : {})
    .filter(([name, each]) => isRecord(each) && each.optional === true && !brought.includes(name))
    .map(([name]) => name);
}

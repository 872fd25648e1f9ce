import { Resolver } from "../../analyzer/program/resolver.js";
import { configOf } from "../../analyzer/program/tsconfig.js";
import { Disk } from "../../project/disk.js";
import type { Options } from "../../project/options.js";
import { openProject } from "../run.js";

/** Gives the file that the compiler takes an import for, if the generated files were all written. */
export function importResolver(
  cwd: string,
  options: Options,
): (specifier: string, from: string) => string | undefined {
  const disk = new Disk();
  const project = openProject(cwd, options, disk);
  const { options: settings } = configOf(project, disk);
  const resolver = new Resolver(disk, [], project.directory);
  resolver.expect(project);
  return (specifier, from) =>
    resolver.resolve(specifier, from, settings, resolver.formatOf(from, settings))
      ?.resolvedFileName;
}

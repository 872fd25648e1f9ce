import type { Disk } from "../../project/disk.js";
import type { Project } from "../../project/project.js";
import { formatSections, startFormatter, type Styles, stylesFor } from "./format.js";

/** Lets Prettier's thread work on each section while the main one is still writing the next. */
export interface EarlyFormatting {
  /** The settings of the project's one generated file. */
  readonly styles: Promise<Styles>;
  /** Resolves to a function that takes a section. The thread remembers the result for later. */
  readonly feeder: Promise<((section: string) => void) | undefined>;
}

/** Undefined where the sections that are written first are not the ones that get formatted. */
export function formatEarly(project: Project, disk: Disk): EarlyFormatting | undefined {
  const { format, split, out, module } = project;
  if (format) startFormatter();
  if (!format || split || out !== module) return undefined;
  const styles = stylesFor([out], disk);
  // Any fault comes up again when the whole file is formatted, and is reported then.
  const ignore = (): undefined => undefined;
  const feeder = styles.then(
    ({ options: [options = {}] }) =>
      (section: string): void =>
        void formatSections(out, [section], options).catch(ignore),
    ignore,
  );
  return { styles, feeder };
}

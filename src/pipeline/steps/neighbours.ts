import path from "node:path";
import { scriptOf } from "../../analyzer/packages/entry-points.js";
import type { Origins } from "../../analyzer/packages/origins.js";
import type { WrittenModule } from "../../emit/module/module.js";
import { quote } from "../../emit/text/code.js";
import type { Disk } from "../../project/disk.js";
import { genericOfPart } from "../../project/parts.js";
import type { Project } from "../../project/project.js";

const EMPTY_MODULE = "export {};";

/** The generated text of a project and of the neighbouring projects that it imports. */
export class GeneratedModules {
  readonly #texts = new Map<string, string>();

  /** Gives a generated module's text by its path. A neighbour's is built when first asked for. */
  reader(
    { own, others }: Origins,
    disk: Disk,
    build: (neighbour: Project) => void,
  ): (file: string) => string | undefined {
    this.#texts.set(own.sources.project.module, EMPTY_MODULE);
    const neighbours = others.flatMap(({ sources }) => sources?.project ?? []);
    const byModule = new Map(neighbours.map((project) => [project.module, project]));
    const split = [own.sources.project, ...neighbours].filter((project) => project.split);
    return (file) => {
      for (const project of split) {
        const generic = genericOfPart(file, project, disk);
        if (generic !== undefined) return reExportForPart(generic, project);
      }
      const neighbour = byModule.get(file);
      if (neighbour && !this.#texts.has(file)) build(neighbour);
      return this.#texts.get(file);
    };
  }

  record(project: Project, { sections }: WrittenModule): string {
    const text = sections.join("\n\n");
    this.#texts.set(project.module, text);
    return text;
  }
}

/** The analysis sees one module with every generic, and each part as a re-export from that. */
function reExportForPart(generic: string, { module }: Project): string {
  return `export { ${generic} } from ${quote(`../${path.basename(scriptOf(module))}`)};`;
}

import { digest, Disk, type Observation } from "../../project/disk.js";

export type OpenTexts = ReadonlyMap<string, string>;

/** The disk as an editor sees it, which can tell afterwards whether what was read still holds. */
export class EditorDisk extends Disk {
  readonly #open: OpenTexts;
  readonly #openAndRead = new Set<string>();
  #observations: readonly Observation[] | undefined;

  constructor(open: OpenTexts) {
    super(open);
    this.#open = open;
  }

  override readText(file: string): string | undefined {
    if (this.#open.has(file)) this.#openAndRead.add(file);
    return super.readText(file);
  }

  /** Opening, saving or closing a file changes nothing while its text stays the same. */
  holdsWith(open: OpenTexts): boolean {
    this.#observations ??= [
      ...[...this.#openAndRead].map((file): Observation => [
        "text",
        file,
        digest(this.#open.get(file)),
        "",
      ]),
      ...this.observations(),
    ];
    return this.#observations.every((observation) => {
      const [question, file, expected] = observation;
      const text = question === "text" ? open.get(file) : undefined;
      if (text === undefined) return this.confirms(observation);
      return text === this.#open.get(file) || digest(text) === expected;
    });
  }
}

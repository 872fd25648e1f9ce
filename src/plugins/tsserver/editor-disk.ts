import { digest, Disk, type Observation } from "../../project/disk.js";

export type OpenTexts = ReadonlyMap<string, string>;

/** The disk as an editor sees it, which can tell afterwards whether what was read still holds. */
export class EditorDisk extends Disk {
  readonly #open: Map<string, string>;
  readonly #readWhileOpen = new Map<string, string>();
  #observations: readonly Observation[] | undefined;

  constructor(open: OpenTexts) {
    const own = new Map(open);
    super(own);
    this.#open = own;
  }

  override readText(file: string): string | undefined {
    const text = super.readText(file);
    if (text !== undefined && this.#open.has(file)) this.#readWhileOpen.set(file, text);
    return text;
  }

  /** Opening, saving or closing a file changes nothing while its text stays the same. */
  holdsWith(open: OpenTexts): boolean {
    this.#observations ??= [
      ...[...this.#readWhileOpen].map(([file, text]): Observation => [
        "text",
        file,
        digest(text),
        "",
      ]),
      ...this.observations().filter(
        ([question, file]) => question !== "text" || !this.#readWhileOpen.has(file),
      ),
    ];
    return this.#observations.every((observation) => {
      const [question, file, expected] = observation;
      const text = question === "text" ? open.get(file) : undefined;
      if (text === undefined) return this.confirms(observation);
      return text === this.#readWhileOpen.get(file) || digest(text) === expected;
    });
  }

  /** Goes on as if a file had been read with this text. */
  amend(file: string, text: string): void {
    this.#open.set(file, text);
    this.#readWhileOpen.set(file, text);
    this.#observations = undefined;
  }

  /** Prepares to read further files, with the editor's text of now. `holdsWith` must be true of it. */
  resume(open: OpenTexts): void {
    this.#open.clear();
    for (const [file, text] of [...open, ...this.#readWhileOpen]) this.#open.set(file, text);
    this.#observations = undefined;
  }
}

import { expect, test } from "vitest";
import { build, pkg, workspace } from "../packages/support.js";
import { type Folder, project, scratch } from "../support/project.js";
import { type Block, blocksOf, WALKTHROUGHS } from "./pages.js";
import { typeIn } from "./shell.js";

const LENIENT = { noUnusedParameters: false };

const printedBy = ({ body }: Block) => body.match(/(?<=^console\.log.*; \/\/ ).*/gm)?.join("\n");

/** Does what a reader would: saves each file, makes each change and types each command. */
async function follow(page: string, folder: Folder) {
  for (const block of blocksOf(page)) {
    const { at, language, mark, file, body } = block;
    if (mark === "file") {
      folder.write({ [file!]: body });
      if (printedBy(block)) expect(await folder.run(), at).toBe(printedBy(block));
    } else if (mark === "generated") {
      expect.soft(folder.read(), at).toContain(body);
    } else if (language === "diff") {
      folder.write({ [file!]: body.split("@@\n").reduce(patched, folder.read(file)) });
    } else if (language === "console") {
      let transcript = "";
      for (const command of body.match(/(?<=^\$ ).*/gm)!)
        transcript += `$ ${command}\n${await typeIn(folder, command)}`;
      expect.soft(transcript, at).toBe(body);
    }
  }
}

/** A hunk that only adds lines goes at the end, after an empty line. */
function patched(text: string, hunk: string) {
  const [before, after] = [/^\+.*\n/gm, /^-.*\n/gm].map((other) =>
    hunk.replace(other, "").replace(/^./gm, ""),
  );
  if (!before) return `${text}\n${after}`;
  expect(text).toContain(before);
  // Where the lines occur twice, the rest of the hunk must say which is meant.
  expect(text.indexOf(before)).toBe(text.lastIndexOf(before));
  return text.replace(before, () => after);
}

test.each(WALKTHROUGHS)("the steps of %s do what it says", (page) =>
  // The tutorial starts from an empty folder.
  follow(page, page.includes("tutorial") ? scratch() : project({}, LENIENT)),
);

test("the library and the app of docs/libraries.md print what it says", async () => {
  const files = blocksOf("docs/libraries.md").filter(({ mark }) => mark === "file");
  const root = workspace({ doc: pkg("doc", {}), app: pkg("app", {}, { needs: ["doc"] }) });
  for (const { file, body } of files) root.write({ [`packages/${file}`]: body });
  await build(root.at("packages/doc"));
  expect(await root.at("packages/app").run()).toBe(printedBy(files.at(-1)!));
});

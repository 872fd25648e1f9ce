import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { type Files, type Folder, scratch, succeeds, tsconfig } from "../support/project.js";
import {
  app,
  build,
  consumer,
  EXPORT_GENERATED,
  install,
  output,
  pkg,
  under,
  workspace,
} from "./support.js";

const SMALL = { lib: ["es2022"] };
const TEXT = `/** @method show */ export const text = (_x: string): string => "text";`;
const DECLARED = `/** @method show */ export declare function text(x: string): string;`;
const FALLBACK = {
  "src/any.ts": `/** @method show */ export const any = (_x: unknown): string => "any";`,
};

function built(name: string, files: Files, json: object = {}): Files {
  const fields = { name, version: "1.0.0", type: "module", exports: "./index.js", dispatchgen: {} };
  return { "package.json": { ...fields, ...json }, ...files };
}

const user = (needs: string[], json: object = {}) =>
  app("", needs, FALLBACK, { options: SMALL, json });

/** The methods of `show`, and each warning's message. */
async function gathered(folder: Folder, options = {}) {
  const { generics, diagnostics } = await folder.generate({ format: false, ...options });
  expect(diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
  return {
    methods: generics[0]?.methods.map(({ name }) => name),
    warnings: diagnostics.map(({ message }) => message),
  };
}

const BOTH = { methods: ["text", "any"], warnings: [] };
const warned = (words: RegExp) => ({ methods: ["any"], warnings: [expect.stringMatching(words)] });

describe("methods are found", () => {
  test("in a hidden folder that an entry point leads to, and in no other", async () => {
    const lib = built(
      "lib",
      {
        ".build/index.d.ts": `export * from "../.made/text.js";`,
        ".made/text.d.ts": DECLARED,
        ".cache/old.d.ts": DECLARED.replace("text(x: string", "old(x: number"),
      },
      { exports: "./.build/index.js" },
    );
    expect(await gathered(consumer(user(["lib"]), lib))).toEqual(BOTH);
  });

  test("in an unbuilt neighbour whose rootDir is inferred", async () => {
    const lib = pkg("lib", {
      "tsconfig.json": tsconfig({ rootDir: undefined }, { include: ["code/main"] }),
      "code/main/index.ts": TEXT,
    });
    expect(await gathered(workspace({ lib, app: user(["lib"]) }).at("packages/app"))).toEqual(BOTH);
  });

  test("in a neighbour whose peer only the project has installed", async () => {
    const index = `import type { Big } from "big";\n${TEXT.replace("_x: string", "_x: Big")}`;
    const lib = pkg("lib", { "src/index.ts": index }, { json: { peerDependencies: { big: "1" } } });
    const big = built(
      "big",
      { "index.d.ts": "export type Big = bigint;" },
      { dispatchgen: undefined },
    );
    const folder = workspace({ lib, app: user(["big", "lib"]) }).at("packages/app");
    expect(await gathered(install(folder, big))).toEqual(BOTH);
  });

  test("in a split neighbour, by way of what its exports offer", async () => {
    const exports = { ".": "./dist/index.js", "./*": "./dist/dispatch.gen/*.js" };
    const json = { exports, dispatchgen: { split: true } };
    const lib = pkg(
      "lib",
      { "src/index.ts": EXPORT_GENERATED, "src/m.ts": TEXT },
      { json, options: SMALL },
    );
    const { text } = await workspace({ lib, app: user(["lib"]) })
      .at("packages/app")
      .generate();
    expect(text?.match(/from "lib.*"/g)).toEqual([`from "lib"`]);
  });

  test("for a project that lies under node_modules, beside its dependencies", async () => {
    const lib = built("lib", {
      "index.d.ts": DECLARED,
      "index.js": `export const text = () => "text";`,
    });
    const main = `import { show } from "./dispatch.gen.js"; import { Box } from "./box.js";
      console.log(show(""), show(new Box()), show(1));`;
    const files = {
      ...FALLBACK,
      "src/box.ts": "export class Box {}",
      "src/boxes.ts": `import type { Box } from "./box.js";
        /** @method show */ export const box = (_x: Box): string => "box";`,
    };
    const folder = consumer({}, lib, app(main, ["lib"], files)).at("node_modules/app");
    expect(await output(await build(folder), "dist/main.js")).toBe("text box any");
  });
});

describe("a warning tells of a dependency", () => {
  test("that is not installed, unless it is optional or left out", async () => {
    const folder = consumer(user(["gone"], { optionalDependencies: { native: "1" } }));
    expect(await gathered(folder)).toEqual(warned(/^"gone" is not installed/));
    expect((await gathered(folder, { packages: ["!gone"] })).warnings).toEqual([]);
  });

  test("that has no declarations", async () => {
    const folder = consumer(user(["lib"]), built("lib", { "index.js": "" }));
    expect(await gathered(folder)).toEqual(warned(/"lib" has no .d.ts files/));
  });

  test("whose sources cannot be told from its entry point", async () => {
    const lib = { ...built("lib", { "code/a.ts": TEXT }), "tsconfig.json": { files: [] } };
    const folder = workspace({ lib, app: user(["lib"]) }).at("packages/app");
    expect(await gathered(folder)).toEqual(warned(/"lib" seems to have methods/));
  });

  test("that Plug'n'Play holds, in a process that Yarn did not start", async () => {
    const folder = consumer({ ...user(["lib"]), ".pnp.cjs": "throw new Error()" });
    expect(await gathered(folder)).toEqual(warned(/Plug'n'Play/));
  });

  test.each<[string, Files]>([
    ["has no package beside it", { "package.json": undefined }],
    ["lies above another manager's project", { "app/package-lock.json": {} }],
    ["lies above installed packages", { "app/node_modules/tool/package.json": {} }],
    ["was left behind by a change of manager", { "bun.lock": "" }],
  ])("that is not installed, and not of a Plug'n'Play table that %s", async (_, files) => {
    const root = scratch().write({ ".pnp.cjs": "", "package.json": {} });
    root.write({ ...under("app", user(["lib"])), ...files });
    expect(await gathered(root.at("app"))).toEqual(warned(/^"lib" is not installed/));
  });
});

describe("a library with an optional peer", () => {
  const peer = {
    peerDependencies: { extra: "1" },
    peerDependenciesMeta: { extra: { optional: true } },
  };
  const library = (files: Files) =>
    pkg(
      "lib",
      { ...FALLBACK, "src/index.ts": EXPORT_GENERATED, ...files },
      { json: peer, options: SMALL },
    );
  const loadsAlone = async (folder: Folder) => {
    await succeeds(folder.tsc());
    fs.rmSync(folder.path("node_modules/extra"), { recursive: true });
    await succeeds(folder.node("dist/index.js"));
  };

  test("leaves its methods out unless asked for them, and loads without it", async () => {
    const folder = consumer(library({}), built("extra", { "index.d.ts": DECLARED }));
    expect(await gathered(folder, { packages: ["extra"] })).toEqual(BOTH);
    expect(await gathered(folder)).toEqual(warned(/"extra" .* optional peer/));
    await loadsAlone(folder);
  });

  test("is warned of testing for its class, which a guard mends", async () => {
    const extra = built(
      "extra",
      { "index.d.ts": "export class Big { digits: string }", "index.js": "export class Big {}" },
      { dispatchgen: undefined },
    );
    const method = `import type { Big } from "extra";
      /** @method show */ export const big = (_x: Big): string => "big";`;
    const folder = consumer(library({ "src/big.ts": method }), extra);
    expect((await gathered(folder)).warnings).toEqual([
      expect.stringMatching(/imports the optional peer/),
    ]);
    folder.write({
      "src/big.ts": `${method}
        /** @guard */ export const isBig = (x: unknown): x is Big => "digits" in Object(x);`,
    });
    expect(await gathered(folder)).toEqual({ methods: ["big", "any"], warnings: [] });
    await loadsAlone(folder);
  });
});

test("a library is warned of what stripInternal would keep from its dependents", async () => {
  const files = {
    "src/index.ts": EXPORT_GENERATED,
    "src/a.ts": `/** @internal */ export class Box { n = 1 }
      /** @internal */ export class Unused extends Box { m = 1 }
      export type Boxes = Box | null;
      /** @method show */ export const box = (_x: Boxes): string => "box";
      /** @internal
       * @method show */
      export const text = (_x: string): string => "text";`,
  };
  const folder = scratch().write(pkg("lib", files, { options: { ...SMALL, stripInternal: true } }));
  const { warnings } = await gathered(folder);
  expect(warnings.map((each) => each.split(",")[0])).toEqual([
    "Box is @internal",
    "text is @internal",
  ]);
});

test("a target, lib or module that only a newer compiler knows stands for the newest", async () => {
  const hex = "/** @method hex */ export const bytes = (x: Uint8Array) => x.toHex();";
  for (const [options, lead] of [
    [{ target: "es2026", module: "node99" }, ""],
    [SMALL, `/// <reference lib="es2026" />\n`],
  ] as const) {
    const folder = scratch().write(pkg("app", { "src/a.ts": lead + hex }, { options }));
    expect((await folder.generate({ format: false })).text).toMatch(
      /hex\(x: Uint8Array.*\): string;/,
    );
  }
});

describe("the members of a workspace", async () => {
  const { findWorkspace } = await import("../../dist/project/workspace.js");
  const { Disk } = await import("../../dist/project/disk.js");
  const members = (lock: string, from: string, more = {}) => {
    const root = scratch().write({
      "package.json": { name: "root", workspaces: ["all/*", "!all/x-*", "all/x-kept", "*/.tool"] },
      ...Object.fromEntries(
        ["x-kept", "x-other", ".tool", ".hidden", "outer/in/inner"].map((name) => [
          `all/${name}/package.json`,
          { name: name.replace(/.*\//, "") },
        ]),
      ),
      ...under("all/outer", { "package.json": { name: "outer", workspaces: ["in/*"] } }),
      [lock]: "",
      ...more,
    });
    return findWorkspace(root.path(from), new Disk())?.map(({ name }) => name);
  };

  test("follow npm, where a later pattern cancels a negation", () => {
    expect(members("package-lock.json", ".")).toEqual([
      ".tool",
      "outer",
      "x-kept",
      "x-other",
      "root",
    ]);
  });

  test.each([".", "all/outer/in/inner"])("follow Yarn, where they nest, seen from %s", (from) => {
    expect(members("yarn.lock", from)).toEqual([".tool", "outer", "inner", "root"]);
  });

  test("follow Yarn 1, which neither nests them nor heeds a negation", () => {
    const all = [".tool", "outer", "x-kept", "x-other", "root"];
    expect(members("yarn.lock", ".", { "yarn.lock": "# yarn lockfile v1\n" })).toEqual(all);
    const declared = { name: "root", packageManager: "yarn@1.22.22", workspaces: ["*/o*", "!*/*"] };
    expect(members("none", ".", { "package.json": declared })).toEqual(["outer", "root"]);
  });

  test.each(["bun.lock", "bun.lockb"])(
    "follow Bun, known by %s, where a path beats a negation",
    (lock) => {
      expect(members(lock, ".", { "yarn.lock": "# yarn lockfile v1\n" })).toEqual([
        ".tool",
        "outer",
        "x-kept",
        "root",
      ]);
    },
  );
});

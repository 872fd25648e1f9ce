// Usage: npm run build && node scripts/prove-next.mjs [folder with next, react and the rest installed]
//
// Builds a real Next.js app in which one method's file imports "server-only". A client component
// must be able to use another generic under "split", and must fail to without it. This installs
// packages and takes minutes, so it is no part of `npm test`.

import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";

const CLI = fileURLToPath(new URL("../dist/cli/main.js", import.meta.url));
const PACKAGES = [
  "next",
  "react",
  "react-dom",
  "server-only",
  "typescript@6",
  "@types/react",
  "@types/node@20",
];

const FILES = {
  "tsconfig.json": JSON.stringify({
    compilerOptions: {
      strict: true,
      module: "preserve",
      target: "es2022",
      jsx: "react-jsx",
      skipLibCheck: true,
      paths: { "@/*": ["./src/*"] },
    },
    include: ["src"],
  }),
  "src/label.ts": `/** @method label */ export const number = (n: number) => "LABEL_TEXT " + n;`,
  "src/chart.ts": `/** @method chart */ export const bars = (n: number) => "CHART_TEXT " + n;`,
  "src/save.ts": `import "server-only";
    /** @method save */ export const text = (s: string) => "SERVER_TEXT " + s;`,
  "src/app/layout.tsx": `export default function Layout({ children }: { children: React.ReactNode }) {
    return <html><body>{children}</body></html>;
  }`,
  "src/app/page.tsx": `import { save } from "@/dispatch.gen";
    import Client from "./client";
    export default function Page() { return <main>{save("a")}<Client /></main>; }`,
  "src/app/lazy.ts": `import { chart } from "@/dispatch.gen/chart"; export const draw = () => chart(2);`,
  "src/app/client.tsx": `"use client";
    import { label } from "@/dispatch.gen/label";
    export default function Client() {
      return <button onClick={async () => alert((await import("./lazy")).draw())}>{label(1)}</button>;
    }`,
};

const tools = path.resolve(
  process.argv[2] ?? fs.mkdtempSync(path.join(os.tmpdir(), "dispatchgen-next-")),
);
if (!process.argv[2]) {
  process.on("exit", () => fs.rmSync(tools, { recursive: true, force: true }));
  fs.writeFileSync(path.join(tools, "package.json"), "{}");
  execFileSync("npm", ["install", "--silent", ...PACKAGES], { cwd: tools, stdio: "inherit" });
}
const app = fs.mkdtempSync(path.join(tools, "app-"));

function write(files) {
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(app, name)), { recursive: true });
    fs.writeFileSync(path.join(app, name), text);
  }
}

function node(...args) {
  const env = { ...process.env, NEXT_TELEMETRY_DISABLED: "1" };
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    cwd: app,
    env,
    encoding: "utf8",
  });
  return { status, text: stdout + stderr };
}

function succeed(...args) {
  const { status, text } = node(...args);
  assert.equal(status, 0, text);
}

const nextBuild = [path.join(tools, "node_modules/next/dist/bin/next"), "build"];
const manifest = (split) => JSON.stringify({ name: "app", private: true, dispatchgen: { split } });

/** The scripts for the browser that hold a text. */
function chunksWith(text) {
  const folder = path.join(app, ".next/static");
  return fs
    .readdirSync(folder, { recursive: true })
    .filter(
      (name) =>
        name.endsWith(".js") && fs.readFileSync(path.join(folder, name), "utf8").includes(text),
    )
    .map((name) => path.basename(name));
}

write({ ...FILES, "package.json": manifest(true) });
for (const bundler of ["--turbopack", "--webpack"]) {
  succeed(CLI);
  succeed(...nextBuild, bundler);
  const page = fs.readFileSync(path.join(app, ".next/server/app/index.html"), "utf8");
  const isLoadedAtFirst = (text) => chunksWith(text).map((name) => page.includes(name));
  assert.ok(page.includes("SERVER_TEXT a") && page.includes("LABEL_TEXT 1"));
  assert.deepEqual(chunksWith("SERVER_TEXT"), []);
  assert.deepEqual(isLoadedAtFirst("LABEL_TEXT"), [true]);
  assert.deepEqual(isLoadedAtFirst("CHART_TEXT"), [false]);
  succeed(CLI, "--check");
  console.log(`${bundler}: the server's method is in no chunk, and the lazy one is in its own.`);
}

const unsplit = Object.entries(FILES).map(([name, text]) => [
  name,
  text.replace(/dispatch\.gen\/\w+/, "dispatch.gen"),
]);
write({ ...Object.fromEntries(unsplit), "package.json": manifest(false) });
succeed(CLI);
const { status, text } = node(...nextBuild);
assert.ok(status !== 0 && text.includes("server-only"), text);
console.log('Without "split", the build fails on "server-only".');
fs.rmSync(app, { recursive: true });

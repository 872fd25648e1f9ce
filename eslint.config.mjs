import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

/** The other folders of `src` that each may import, as docs/architecture.md lists them. */
const FOLDERS = {
  util: [],
  runtime: [],
  dispatch: ["util"],
  diagnostics: ["util", "dispatch"],
  project: ["util", "dispatch", "diagnostics"],
  analyzer: ["util", "dispatch", "diagnostics", "project"],
  emit: ["util", "dispatch", "diagnostics", "project"],
  pipeline: ["util", "dispatch", "diagnostics", "project", "analyzer", "emit"],
  cli: ["util", "dispatch", "diagnostics", "project", "pipeline"],
  plugins: ["util", "dispatch", "diagnostics", "project", "pipeline"],
};

/** The layers within a folder, lowest first. Each may import only those before it. */
const LAYERS = {
  dispatch: ["source", "sets", "model", "ranking", "checks", "overloads", "tree"],
  emit: ["text", "conditions", "signatures", "tables", "dispatchers", "module", "format"],
};

const SELF_CONTAINED = ["util", "runtime", "dispatch"];

function importRule(files, folder, barredLayers = []) {
  const barred = [
    ...Object.keys(FOLDERS).filter((each) => each !== folder && !FOLDERS[folder].includes(each)),
    ...barredLayers,
  ];
  const patterns = [
    { regex: `^(\\.\\./)+(${barred.join("|")})/`, message: "Imports go one way only." },
    ...(folder === "analyzer"
      ? []
      : [{ regex: "^ts-morph$", message: "Only the analyzer compiles." }]),
    ...(SELF_CONTAINED.includes(folder)
      ? [{ regex: "^[^.]", message: "This folder imports no package." }]
      : []),
  ];
  return { files: [files], rules: { "no-restricted-imports": ["error", { patterns }] } };
}

const layering = Object.keys(FOLDERS).flatMap((folder) => [
  importRule(`src/${folder}/**`, folder),
  ...(LAYERS[folder] ?? []).map((layer, index, all) =>
    importRule(`src/${folder}/${layer}/**`, folder, all.slice(index + 1)),
  ),
]);

export default defineConfig(
  globalIgnores(["**/dist/", "**/*.gen.*", "fixtures/frozen/"]),
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }] },
  },
  {
    // Fixtures use the types that users may, wise or not.
    files: ["fixtures/**"],
    rules: {
      "@typescript-eslint/no-empty-object-type": "off",
      "@typescript-eslint/no-namespace": "off",
      "@typescript-eslint/no-wrapper-object-types": "off",
    },
  },
  {
    files: ["src/**"],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
  layering,
);

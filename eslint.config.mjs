import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

/** The other folders of `src` that each may import, as docs/architecture.md lists them. */
const LAYERS = {
  dispatch: [],
  runtime: [],
  diagnostics: ["dispatch"],
  project: ["dispatch", "diagnostics"],
  analyzer: ["dispatch", "diagnostics", "project"],
  emit: ["dispatch", "diagnostics", "project"],
  pipeline: ["dispatch", "diagnostics", "project", "analyzer", "emit"],
  cli: ["dispatch", "diagnostics", "project", "pipeline"],
  plugins: ["dispatch", "diagnostics", "project", "pipeline"],
};

const layering = Object.entries(LAYERS).map(([folder, allowed]) => {
  const others = Object.keys(LAYERS).filter((each) => each !== folder && !allowed.includes(each));
  const patterns = [
    { regex: `^(\\.\\./)+(${others.join("|")})/`, message: "Imports go one way only." },
    ...(folder === "analyzer"
      ? []
      : [{ regex: "^ts-morph$", message: "Only the analyzer compiles." }]),
    ...(allowed.length > 0 ? [] : [{ regex: "^[^.]", message: "This folder imports nothing." }]),
  ];
  return {
    files: [`src/${folder}/**`],
    rules: { "no-restricted-imports": ["error", { patterns }] },
  };
});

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

import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

const onlyAnalyzerLoadsTheCompiler = {
  name: "ts-morph",
  message: "Only src/analyzer may load the compiler.",
};

export default defineConfig(
  globalIgnores(["**/dist/", "**/*.gen.*", "fixtures/frozen/"]),
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }] },
  },
  {
    files: ["src/**"],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
  {
    files: ["src/**"],
    ignores: ["src/analyzer/**"],
    rules: { "no-restricted-imports": ["error", { paths: [onlyAnalyzerLoadsTheCompiler] }] },
  },
  {
    files: ["src/dispatch/**", "src/runtime/**"],
    rules: {
      "no-restricted-imports": [
        "error",
        { patterns: [{ regex: "^(?!\\./)", message: "This folder imports nothing." }] },
      ],
    },
  },
);

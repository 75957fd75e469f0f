import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";
import { oneWayImports, pureLayers } from "./scripts/lint/one-way-imports.js";

const moduleState = {
  selector: ":matches(Program, ExportNamedDeclaration) > VariableDeclaration[kind!='const']",
  message: "A pure phase keeps no state between calls.",
};

export default defineConfig(
  globalIgnores(["lib/", "**/dist/", "**/generated/"]),
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ["**/*.{ts,mts}"],
    extends: [typescript.configs.recommended],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  {
    files: ["compiler/**/*.{ts,js}", "runtime/**/*.{ts,js}"],
    plugins: { coalc: { rules: { "one-way-imports": oneWayImports } } },
    rules: { "coalc/one-way-imports": "error" },
  },
  {
    files: pureLayers.map((layer) => `${layer}{,/**/*.ts}`),
    rules: {
      "no-restricted-globals": ["error", "process", "Buffer", "require", "globalThis", "console"],
      "no-restricted-syntax": ["error", moduleState],
    },
  },
  {
    files: ["compiler/**/*.ts"],
    ignores: ["compiler/project/output/writing.ts"],
    rules: {
      "no-restricted-properties": [
        "error",
        { property: "renameSync", message: "Use renameFile, which waits for a reader on Windows." },
      ],
    },
  },
  { files: ["tests/**"], languageOptions: { globals: globals.jest } },
);

import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

/** A phase may import the phases before it, and no others. */
const phases = [
  "diagnostics",
  "syntax",
  "resolve",
  "check",
  "core",
  "optimize",
  "emit",
  "pipeline",
  "project",
];
const outermost = ["cli", "plugins"];

const importsRunOneWay = phases.map((phase, index) => {
  const later = [...phases.slice(index + 1), ...outermost];
  const patterns = [{ regex: `^(\\.\\./)+(${later.join("|")})/`, message: "Import earlier phases only." }];
  const isPure = phase !== "project";
  if (isPure) patterns.push({ regex: "^node:", message: "This phase must also run in a browser." });
  return {
    files: [`compiler/${phase}/**`],
    rules: {
      "no-restricted-imports": ["error", { patterns }],
      "no-restricted-globals": isPure ? ["error", "process", "Buffer"] : "off",
    },
  };
});

export default defineConfig(
  globalIgnores(["lib/", "**/dist/", "**/generated/"]),
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ["**/*.{ts,mts}"],
    extends: [typescript.configs.recommended],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  importsRunOneWay,
  {
    files: ["runtime/**"],
    rules: { "no-restricted-imports": ["error", { patterns: ["**/compiler/**"] }] },
  },
  { files: ["tests/**"], languageOptions: { globals: globals.jest } },
);

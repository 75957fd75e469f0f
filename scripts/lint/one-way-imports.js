/** A lint rule: a layer imports itself and the layers before it. It resolves paths, so no spelling escapes. */
import path from "node:path";

const root = path.join(import.meta.dirname, "../..");

/** These run in a browser too. */
export const pureLayers = [
  "compiler/api.ts",
  "compiler/diagnostics",
  "compiler/syntax",
  "compiler/resolve",
  "compiler/check",
  "compiler/core",
  "compiler/optimize",
  "compiler/emit",
  "compiler/pipeline",
  "compiler/engine",
  "compiler/analysis",
  "compiler/format",
  "compiler/fixes",
  "compiler/server",
  "compiler/repl",
  "compiler/browser",
];
const hostLayers = ["compiler/project", "compiler/cli", "compiler/plugins", "compiler/index.ts"];
const layers = ["runtime", ...pureLayers, ...hostLayers];

const purePackages = ["@jridgewell/gen-mapping", "astring", "estree", "estree-walker", "ohm-js"];

/** What one layer may import besides. */
const ownPackages = {
  "compiler/format": /^prettier\/doc(\.m?js)?$/,
  "compiler/server": /^vscode-languageserver(-[a-z]+)?(\/browser(\.js)?)?$/,
  "compiler/browser": /^(es-module-lexer\/minimal\/js|coalc:standard-library)$/,
};

function layerOf(file) {
  const name = path.relative(root, file).replaceAll(path.sep, "/");
  return layers.find((layer) => name === layer || name.startsWith(`${layer}/`));
}

function mayUsePackage(layer, specifier) {
  if (!pureLayers.includes(layer)) return hostLayers.includes(layer);
  return purePackages.includes(specifier) || (ownPackages[layer]?.test(specifier) ?? false);
}

function mayImport(layer, file, specifier) {
  if (!specifier.startsWith(".")) return mayUsePackage(layer, specifier);
  const target = layerOf(path.resolve(path.dirname(file), specifier));
  return target !== undefined && layers.indexOf(target) <= layers.indexOf(layer);
}

const IMPORTS =
  "ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration, TSImportType";

export const oneWayImports = {
  meta: {
    messages: {
      forbidden: "{{layer}} may not import {{specifier}}. See scripts/lint/one-way-imports.js.",
      unplaced: "This file is in no layer. Give it one in scripts/lint/one-way-imports.js.",
    },
  },
  create(context) {
    const layer = layerOf(context.filename);
    if (layer === undefined) return { Program: (node) => context.report({ node, messageId: "unplaced" }) };
    return {
      [IMPORTS]({ type, source }) {
        const specifier = source?.value;
        // The runtime asks for Node's modules only when it is in Node, and needs their types for that.
        if (layer === "runtime" && type === "TSImportType" && specifier.startsWith("node:")) return;
        if (typeof specifier === "string" && !mayImport(layer, context.filename, specifier))
          context.report({ node: source, messageId: "forbidden", data: { layer, specifier } });
      },
    };
  },
};

import { transformSync } from "esbuild";

/** Lets Jest import the TypeScript sources. */
export default {
  process: (source, sourcefile) =>
    transformSync(source, {
      sourcefile,
      loader: "ts",
      format: "esm",
      sourcemap: "inline",
      tsconfigRaw: { compilerOptions: { useDefineForClassFields: false, verbatimModuleSyntax: true } },
    }),
};

import { transformSync } from "esbuild";

/** In Jest's sandbox every read of a global is a call into C++, so each file reads these only once. */
const GLOBALS = "Array BigInt Infinity JSON Map Math Number Object Set String Symbol WeakMap".split(" ");

const define = Object.fromEntries(GLOBALS.map((name) => [name, `$global${name}`]));
const banner = `const { ${GLOBALS.map((name) => `${name}: ${define[name]}`).join(", ")} } = globalThis;`;

/** Lets Jest import the TypeScript sources. */
export default {
  process: (source, sourcefile) =>
    transformSync(source, {
      sourcefile,
      define,
      banner,
      loader: "ts",
      format: "esm",
      sourcemap: "inline",
      tsconfigRaw: { compilerOptions: { useDefineForClassFields: false, verbatimModuleSyntax: true } },
    }),
};

/** Builds lib/, which is all that the installed package runs. */
import fs from "node:fs";
import { buildBrowserApi } from "./build-browser.ts";
import { buildBundles } from "./build-bundles.ts";
import { buildDeclarations } from "./build-declarations.ts";
import { buildGrammar } from "./build-grammar.ts";
import { buildNotices } from "./build-notices.ts";
import { buildStandardLibrary } from "./build-standard-library.ts";

process.chdir(`${import.meta.dirname}/..`);
fs.rmSync("lib", { recursive: true, force: true });
buildGrammar();
const { inputs, outputs } = await buildBundles();
buildDeclarations();
if (buildStandardLibrary(outputs)) buildNotices([...inputs, ...(await buildBrowserApi())]);
else process.exitCode = 1;

/** The entry of a bundle of its own, so that a command that needs no analysis loads none. */
export { toJsonWithFixes } from "./json-fixes.ts";
export { serveStdio } from "./serve-stdio.ts";

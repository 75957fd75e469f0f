/** Messages about the tools that load, bundle or type Coal modules. */
import type { Message } from "../diagnostic.ts";
import { problem } from "./words.ts";

export const typesFileInTheWay = (path: string): Message =>
  problem(
    "config",
    `${path} is left as it is, because coalc did not write it.`,
    "Delete it to get the module's own types there.",
  );

export const libraryUnderPlugAndPlay = (name: string): Message =>
  problem(
    "config",
    `The dependency \`${name}\` needs a node_modules folder, which Yarn makes only with \`nodeLinker: node-modules\`.`,
    "Put that line in .yarnrc.yml, in place of Plug'n'Play, and run `yarn install`.",
  );

export const requireNeedsNewerNode = (path: string): string =>
  `coalc: this version of Node cannot require ${path}. Use import, or Node 22.15, 23.5 or later.`;

/** npm run fuzz -- [--programs COUNT] [--mutants COUNT] [--seed NUMBER] [--out FOLDER], after a build. */
import path from "node:path";
import { launch } from "./testing/launch.ts";

const root = path.join(import.meta.dirname, "..");
process.exitCode = launch(root, "campaign", process.argv.slice(2), { stdio: "inherit" }).status ?? 1;

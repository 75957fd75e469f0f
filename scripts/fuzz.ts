/** npm run fuzz -- [--programs COUNT] [--mutants COUNT] [--seed NUMBER] [--out FOLDER], after a build. */
import path from "node:path";
import { launch } from "./testing/launch.ts";

const root = path.join(import.meta.dirname, "..");
const { status } = await launch(root, "campaign", process.argv.slice(2), { stdio: "inherit" });
process.exitCode = status ?? 1;

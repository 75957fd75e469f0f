/**
 * After a build: npm run fuzz -- [--programs COUNT] [--mutants COUNT] [--seed FIRST] [--out FOLDER]
 *   [--saved CASES_OF_EACH_FAULT] [--shrink SECONDS_FOR_EACH]
 */
import path from "node:path";
import { launch } from "./testing/launch.ts";

const root = path.join(import.meta.dirname, "..");
const { status } = await launch(root, "campaign", process.argv.slice(2), { stdio: "inherit" });
process.exitCode = status ?? 1;

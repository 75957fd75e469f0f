/** Loaded ahead of a program, to say on descriptor 3 what the process has used by the time that it ends. */
import fs from "node:fs";

process.on("exit", () => fs.writeSync(3, JSON.stringify(process.resourceUsage())));

import fs from "node:fs";
import path from "node:path";
import { chromium } from "playwright-core";

const executablePath = (process.env.PATH ?? "")
  .split(path.delimiter)
  .flatMap((folder) =>
    ["chromium", "chromium-browser", "google-chrome"].map((name) => path.join(folder, name)),
  )
  .find((file) => fs.existsSync(file));

/** `describe`, or with a notice, `describe.skip`. */
export function describeInChromium(name, tests) {
  if (!executablePath) process.stderr.write(`No Chromium on PATH: skipping the tests of ${name}.\n`);
  (executablePath ? describe : describe.skip)(name, tests);
}

export function launchChromium() {
  const args = [
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
  ];
  return chromium.launch({ executablePath, args, timeout: 0 });
}

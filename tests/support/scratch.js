import fs from "node:fs";
import os from "node:os";
import path from "node:path";

const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "coalc-test-")));
let folders = 0;

afterAll(() => fs.rmSync(scratch, { recursive: true, force: true, maxRetries: 5 }));

/** A new folder outside the checkout, which holds these files until the test file ends. */
export function scratchFolder(files = {}) {
  const folder = path.join(scratch, String(folders++));
  fs.mkdirSync(folder);
  for (const [name, text] of Object.entries(files)) fs.writeFileSync(path.join(folder, name), text);
  return folder;
}

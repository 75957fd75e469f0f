// Reads pairs of a source folder and an output folder as JSON, compiles each, and prints the paths it wrote.
// It is a process of its own because the built compiler does not load in Jest's sandbox.
import fs from "node:fs";
import path from "node:path";
import { compile } from "coalc";

function compileFolder([folder, output]) {
  const names = fs.readdirSync(folder, { recursive: true }).filter((name) => /\.(coal|mjs)$/.test(name));
  const { ok, diagnostics, files } = compile(
    Object.fromEntries(names.map((name) => [name, fs.readFileSync(path.join(folder, name), "utf8")])),
  );
  if (!ok) throw new Error(`${folder}: ${JSON.stringify(diagnostics, null, 2)}`);
  return Object.entries(files).map(([name, text]) => {
    const file = path.join(output, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, text);
    return file;
  });
}

console.log(JSON.stringify(JSON.parse(fs.readFileSync(0, "utf8")).flatMap(compileFolder)));

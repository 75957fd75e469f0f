import { once } from "node:events";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { findCoalc } from "../../editors/vscode/find-coalc.ts";
import { CURSOR, Editor, inModule, Project } from "../server/editor.js";
import { outputOfNode } from "../support/node.js";
import { checkout, command } from "../support/places.js";
import { scratchFolder } from "../support/scratch.js";

describe("the choice of a coalc", () => {
  /** A project whose coalc prints this as its help, and leaves a file to say that it ran. */
  function projectWith(help) {
    const root = scratchFolder();
    const installed = path.join(root, "node_modules/coalc");
    const trace = path.join(root, "ran");
    fs.mkdirSync(installed, { recursive: true });
    fs.writeFileSync(path.join(installed, "package.json"), '{ "bin": { "coalc": "main.cjs" } }');
    const script = path.join(installed, "main.cjs");
    fs.writeFileSync(script, `require("fs").writeFileSync(${JSON.stringify(trace)}, ""); ${help}`);
    return { folder: path.join(root, "src/Deep"), script, hasRun: () => fs.existsSync(trace) };
  }
  const choose = ({ folder }, isTrusted = true) => findCoalc({ folder, isTrusted, builtIn: checkout });
  const ownHelp = `require(${JSON.stringify(command)})`;

  test("is the project's, from any folder below it", async () => {
    const project = projectWith(ownHelp);
    expect((await choose(project)).script).toBe(project.script);
    expect(project.hasRun()).toBe(true);
  });

  test("runs nothing of a workspace that is not trusted", async () => {
    const project = projectWith(ownHelp);
    expect(await choose(project, false)).toEqual({
      script: command,
      reason: expect.stringMatching(/trusted/),
    });
    expect(project.hasRun()).toBe(false);
  });

  test.each([
    ["has none", () => ({ folder: scratchFolder() })],
    ["too old", () => projectWith('console.log("build, check, run")')],
    ["does not start", () => projectWith("process.exit(1)")],
  ])("is the extension's if the project %s", async (reason, make) => {
    expect(await choose(make())).toEqual({ script: command, reason: expect.stringContaining(reason) });
  });
});

const packer = path.join(checkout, "editors/vscode/node_modules/@vscode/vsce");
const hasPacker = fs.existsSync(packer);
if (!hasPacker) process.stderr.write("Skipped packing the extension: see docs/editors.md for its tools.\n");

async function unzip(file, folder) {
  const yauzl = createRequire(path.join(packer, "package.json"))("yauzl");
  const zip = await promisify(yauzl.open)(file, { autoClose: false });
  const entries = [];
  await once(
    zip.on("entry", (entry) => entries.push(entry)),
    "end",
  );
  for (const entry of entries) {
    const target = path.join(folder, entry.fileName);
    fs.mkdirSync(path.dirname(target), { recursive: true });
    await fs.promises.writeFile(target, await promisify(zip.openReadStream).call(zip, entry));
  }
  zip.close();
}

(hasPacker ? test : test.skip)(
  "the .vsix has the files that it names, and a server that needs no others",
  async () => {
    const folder = scratchFolder();
    const vsix = path.join(folder, "coal.vsix");
    outputOfNode(["--import", "tsx", "scripts/pack-extension.ts", vsix], { cwd: checkout });
    await unzip(vsix, folder);
    const extension = path.join(folder, "extension");
    const { main, contributes } = JSON.parse(fs.readFileSync(path.join(extension, "package.json"), "utf8"));
    const named = [main, contributes.grammars[0].path, contributes.languages[0].configuration];
    expect(named.filter((file) => !fs.existsSync(path.join(extension, file)))).toEqual([]);

    const { script } = await findCoalc({
      folder: null,
      isTrusted: true,
      builtIn: path.join(extension, "coalc"),
    });
    const editor = await new Editor().start({ script });
    try {
      const project = new Project(editor, {
        "src/Clock.coal": inModule("Clock", "fun now() = #{now : unit -> double}(())"),
        "src/Clock.ffi.mjs": "export const now = () => Date.now();",
      });
      const body = `import Clock(now)\nlet a : char = ${CURSOR}length([now()])`;
      const { ask, diagnostics } = await project.edit("src/Main.coal", inModule("Main", body));
      expect(await diagnostics()).toMatchObject([{ code: "type-mismatch" }]);
      const [{ uri }] = await ask("definition");
      expect(fs.readFileSync(fileURLToPath(uri), "utf8")).toContain("module List");
      expect(editor.bugs).toEqual([]);
    } finally {
      await editor.stop();
    }
  },
);

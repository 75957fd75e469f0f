import fs from "node:fs";
import path from "node:path";
import { wrongSetting } from "../../diagnostics/catalogue/project.ts";
import { isObject, shownPath } from "../../project/files.ts";
import { withWorkspace, type Write } from "../../project/output/workspace.ts";
import { failAtString, readJsonObject } from "../../project/sources/json.ts";
import { lineEndOf } from "../../syntax/decode.ts";
import { defineCommand } from "../command.ts";
import { openSession } from "../open-session.ts";
import { commonOptions } from "../options.ts";

const SCRIPTS = { build: "coalc build", start: "coalc run", test: "coalc test", fmt: "coalc fmt" };

/** What npm and coalc write, and can write again. */
const IGNORED = ["node_modules/", "dist/", ".coal/", "*.d.coal.ts"];

/** What `npm init` writes, which is nobody's work. */
const PLACEHOLDER_TEST = 'echo "Error: no test specified" && exit 1';

const MAIN = `module Main {
  import IO(println_string)

  fun greeting(name : string) : string = "Hello, " +++ name +++ "!"

  fun main() = println_string(greeting("world"))
}
`;

/** The test of a project that has a Main of its own cannot count on what is in it. */
const testModule = (imports: string, name: string, check: string): string => `module MainTest {
  import Test(test, expect_equal)
${imports}
  let ${name} = test(${check})
}
`;

interface InitReport {
  readonly written: readonly string[];
  readonly kept: readonly string[];
  /** The scripts that package.json already had, with another command. */
  readonly keptScripts: readonly string[];
}

export const init = defineCommand({
  describe: "Start a project",
  operand: { name: "folder", describe: "Where (default: here)" },
  options: commonOptions,
  async perform({ operands: [folder = "."], values }) {
    const { session, reporter } = openSession(values);
    const outcome = await session.perform(() => initProject(path.resolve(folder)));
    const { written = [], kept = [], keptScripts = [] } = outcome.value ?? {};
    for (const file of written) reporter.note(`Wrote ${shownPath(file)}`);
    for (const file of kept) reporter.note(`Kept your ${shownPath(file)}`);
    for (const script of keptScripts) reporter.note(`Kept your "${script}" script`);
    return reporter.finish(outcome);
  },
});

function packageNameFor(folder: string): string {
  const plain = path.basename(folder).normalize("NFKD").toLowerCase();
  return plain.match(/[a-z0-9]+/g)?.join("-") ?? "coal-project";
}

async function initProject(folder: string): Promise<InitReport> {
  const name = packageNameFor(folder);
  const packageFile = path.join(folder, "package.json");
  const { text, keptScripts } = mergeScripts(packageFile, name);
  const hasMain = fs.existsSync(path.join(folder, "src/Main.coal"));
  const templates = {
    "coal.json": `${JSON.stringify({ name, version: "0.1.0", source_dirs: ["src"] }, null, 2)}\n`,
    "src/Main.coal": MAIN,
    "src/MainTest.coal": hasMain
      ? testModule("", "adds", '"one and one make two", expect_equal(2, 1 + 1)')
      : testModule(
          "  import Main(greeting)\n",
          "greets",
          '"greets by name", expect_equal("Hello, Coal!", greeting("Coal"))',
        ),
  };
  const files = Object.entries(templates).map(([file, content]): Write => [path.join(folder, file), content]);
  const fresh = files.filter(([file]) => !fs.lstatSync(file, { throwIfNoEntry: false }));
  const kept = files.filter((entry) => !fresh.includes(entry)).map(([file]) => file);
  const ignoreFile = path.join(folder, ".gitignore");
  const ignored = mergeIgnored(ignoreFile);
  if (text !== null) fresh.push([throughLinks(packageFile), text]);
  if (ignored !== null) fresh.push([throughLinks(ignoreFile), ignored]);
  await withWorkspace(folder, (staging) => staging.replace(fresh));
  return { written: fresh.map(([file]) => file), kept, keptScripts };
}

const throughLinks = (file: string): string => (fs.existsSync(file) ? fs.realpathSync(file) : file);

/** Null if nothing is to change. What the file has stays as it is, whatever its encoding. */
function mergeIgnored(file: string): Buffer | null {
  const present = fs.existsSync(file) ? fs.readFileSync(file) : Buffer.alloc(0);
  const text = present.toString();
  const bare = (pattern: string): string => pattern.trim().replace(/^!?\/?|\/$/g, "");
  const listed = new Set(text.split("\n").map(bare));
  const missing = IGNORED.filter((pattern) => !listed.has(bare(pattern)));
  if (missing.length === 0) return null;
  const lines = text === "" || text.endsWith("\n") ? [...missing, ""] : ["", ...missing, ""];
  return Buffer.concat([present, Buffer.from(lines.join(lineEndOf(text)))]);
}

/** `text` is null if nothing is to change. The file keeps its indentation and line ends. */
function mergeScripts(file: string, name: string): { text: string | null; keptScripts: string[] } {
  if (!fs.existsSync(file)) {
    const fields = { name, version: "0.1.0", private: true, type: "module", scripts: SCRIPTS };
    return { text: `${JSON.stringify(fields, null, 2)}\n`, keptScripts: [] };
  }
  const { source, fields } = readJsonObject(file);
  const scripts = fields.scripts ?? {};
  if (!isObject(scripts))
    failAtString(source, "scripts", wrongSetting("scripts", '{ "build": "coalc build" }'));
  const isFree = ([key]: [string, string]): boolean =>
    [undefined, PLACEHOLDER_TEST].includes(scripts[key] as string);
  const added = Object.entries(SCRIPTS).filter(isFree);
  const keptScripts = Object.entries(SCRIPTS)
    .filter((entry) => !isFree(entry) && scripts[entry[0]] !== entry[1])
    .map(([key]) => key);
  if (added.length === 0) return { text: null, keptScripts };
  const merged = { ...fields, scripts: { ...scripts, ...Object.fromEntries(added) } };
  const text = `${JSON.stringify(merged, null, /^[ \t]+/m.exec(source.text)?.[0] ?? 2)}\n`;
  return { text: text.replaceAll("\n", lineEndOf(fs.readFileSync(file, "utf8"))), keptScripts };
}

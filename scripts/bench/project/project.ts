/** The generated program on disk, with the commands of its compiler. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { COALC, emptyFolder, writeFiles } from "../places.ts";
import { type Cost, costOfNode, execute, node, nodeInShell } from "../processes.ts";
import { RESCRIPT, setUpRescript } from "../rescript.ts";
import { EDITABLE, editedModule, generateProject, lineCount, type Sources } from "./generate.ts";

const TOOLS = {
  coal: {
    extension: ".coal",
    command: COALC,
    watch: ["build", "--watch"],
    finished: /Built/,
    outputs: "dist",
    products: ["dist", "cache"],
  },
  rescript: {
    extension: ".res",
    command: RESCRIPT,
    watch: ["watch"],
    finished: /Finished .*compilation/,
    outputs: "src",
    products: ["lib"],
  },
};

const WATCH_TIMEOUT_MS = 120_000;
/** Lets a watcher go idle, as it would between a person's saves. */
const IDLE_MS = 500;

export class Project {
  readonly lines: number = 0;
  private readonly tool: (typeof TOOLS)[keyof Sources];
  private readonly folder: string;
  private readonly options: { cwd: string; env: NodeJS.ProcessEnv };
  private readonly edited: { name: string; text: string };
  private edits = 0;

  constructor(language: keyof Sources, modules: number, parent: string, command = TOOLS[language].command) {
    this.tool = { ...TOOLS[language], command };
    this.folder = emptyFolder(parent, `${language}-${modules}`);
    this.options = {
      cwd: this.folder,
      env: { ...process.env, XDG_CACHE_HOME: path.join(this.folder, "cache") },
    };
    const sources = generateProject(modules);
    for (const [name, { [language]: text }] of sources) {
      this.write(name, text);
      this.lines += lineCount(text);
    }
    const name = editedModule(modules);
    this.edited = { name, text: sources.get(name)![language] };
    if (language === "rescript") setUpRescript(this.folder);
  }

  build(): Cost {
    return costOfNode([this.tool.command, "build"], this.options);
  }

  buildCold(): Cost {
    this.clean();
    return this.build();
  }

  buildAfterEdit(): Cost {
    const before = this.editedOutput();
    this.edit();
    const cost = this.build();
    if (this.editedOutput() === before) throw new Error(`The build in ${this.folder} missed an edit`);
    return cost;
  }

  /** Of a cold build's Node process, which for coalc is all there is. */
  coldUsage(nodeFlags: readonly string[] = []): NodeJS.ResourceUsage {
    const hook = 'process.on("exit", () => console.log(JSON.stringify(process.resourceUsage())));';
    writeFiles(this.folder, [["usage.cjs", hook]]);
    this.clean();
    const args = [...nodeFlags, "--require", "./usage.cjs", this.tool.command, "build"];
    const printed = execute("sh", nodeInShell(args), this.options);
    return JSON.parse(printed) as NodeJS.ResourceUsage;
  }

  /** For each edit, the time from saving it to the watcher's saying that it is built. */
  async watchEdits(count: number): Promise<Cost[]> {
    const watcher = spawn(process.execPath, [this.tool.command, ...this.tool.watch], this.options);
    const closed = once(watcher, "close");
    let printed = "";
    let onPrint = (): void => {};
    for (const stream of [watcher.stdout, watcher.stderr]) {
      stream.on("data", (chunk) => {
        printed += chunk;
        onPrint();
      });
    }
    const finishes = (isReady: () => boolean): Promise<void> =>
      new Promise((resolve, reject) => {
        const fail = (): void =>
          reject(new Error(`The watcher in ${this.folder} did not finish:\n${printed}`));
        setTimeout(fail, WATCH_TIMEOUT_MS).unref();
        void closed.then(fail);
        printed = "";
        onPrint = () => {
          if (!this.tool.finished.test(printed)) return;
          if (isReady()) resolve();
          printed = "";
        };
      });
    try {
      await finishes(() => true);
      const times: Cost[] = [];
      while (times.length < count) {
        await sleep(IDLE_MS);
        const before = this.editedOutput();
        const start = performance.now();
        this.edit();
        await finishes(() => this.editedOutput() !== before);
        times.push({ wall: performance.now() - start, processor: null });
      }
      return times;
    } finally {
      watcher.kill();
      await closed;
    }
  }

  answer(): string {
    const script = `import { total } from "./${this.tool.outputs}/Main.mjs"; console.log(String(total));`;
    return node(["--input-type=module", "--eval", script], this.options).trim();
  }

  private clean(): void {
    const sources = fs.readdirSync(path.join(this.folder, "src"));
    const besideSources = sources.filter((name) => name.endsWith(".mjs")).map((name) => `src/${name}`);
    for (const name of [...this.tool.products, ...besideSources])
      fs.rmSync(path.join(this.folder, name), { recursive: true, force: true });
  }

  private write(module: string, text: string): void {
    writeFiles(this.folder, [[`src/${module}${this.tool.extension}`, text]]);
  }

  /** Changes a function's body to one that no cache has seen. */
  private edit(): void {
    const number = Number(EDITABLE) + ++this.edits;
    this.write(this.edited.name, this.edited.text.replace(EDITABLE, String(number)));
  }

  private editedOutput(): string {
    const output = path.join(this.folder, this.tool.outputs, `${this.edited.name}.mjs`);
    return fs.readFileSync(output, "utf8");
  }
}

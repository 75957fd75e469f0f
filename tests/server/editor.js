/** An editor for tests: it talks to `coalc lsp` by the protocol, about projects in scratch folders. */
import { spawn } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import {
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { env, runNode } from "../support/node.js";
import { command } from "../support/places.js";
import { scratchFolder } from "../support/scratch.js";

/** Marks the cursor in a text. */
export const CURSOR = "‸";

const fullCapabilities = {
  textDocument: {
    rename: { prepareSupport: true },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    signatureHelp: { signatureInformation: { parameterInformation: { labelOffsetSupport: true } } },
  },
};

export class Editor {
  /** What the server has logged, which is only ever a bug. */
  bugs = [];
  #published = new Map();
  #onPublish = () => {};

  async start({ capabilities = fullCapabilities, rootUri = null, script = command } = {}) {
    this.process = spawn(process.execPath, [script, "lsp", "--stdio"], {
      env,
      stdio: ["pipe", "pipe", "inherit"],
    });
    this.exited = new Promise((resolve) => this.process.once("exit", resolve));
    this.connection = createMessageConnection(
      new StreamMessageReader(this.process.stdout),
      new StreamMessageWriter(this.process.stdin),
    );
    this.connection.onNotification("window/logMessage", ({ message }) => this.bugs.push(message));
    this.connection.onNotification("textDocument/publishDiagnostics", (params) => {
      this.#published.set(params.uri, params);
      this.#onPublish();
    });
    this.connection.listen();
    this.initialized = await this.request("initialize", { processId: process.pid, rootUri, capabilities });
    await this.notify("initialized", {});
    return this;
  }

  /** Gives the exit code. */
  async stop() {
    await this.connection.sendRequest("shutdown");
    await this.connection.sendNotification("exit");
    const code = await this.exited;
    this.connection.dispose();
    return code;
  }

  request(method, params) {
    return this.connection.sendRequest(method, params);
  }

  notify(method, params) {
    return this.connection.sendNotification(method, params);
  }

  /** Waits until what was last published for the URI is as wanted, and gives its diagnostics. */
  async diagnostics(uri, isWanted) {
    const isThere = () => this.#published.has(uri) && isWanted(this.#published.get(uri));
    await new Promise((resolve, reject) => {
      const last = () => JSON.stringify(this.#published.get(uri));
      const timer = setTimeout(() => reject(new Error(`The last diagnostics were ${last()}`)), 60_000);
      this.#onPublish = () => {
        if (!isThere()) return;
        clearTimeout(timer);
        resolve();
      };
      this.#onPublish();
    });
    return this.#published.get(uri).diagnostics;
  }
}

/** One server for the test file. Each test has its documents closed, and must leave no bug in the log. */
export function useEditor(options) {
  const editor = new Editor();
  const projects = [];
  beforeAll(() => editor.start(options));
  afterEach(async () => {
    for (const project of projects.splice(0)) await project.closeAll();
    expect(editor.bugs.splice(0)).toEqual([]);
  });
  afterAll(() => editor.stop());
  return (files) => {
    projects.push(new Project(editor, files));
    return projects.at(-1);
  };
}

export const inModule = (name, body) => `module ${name} {\n${body}\n}\n`;

export class Project {
  #open = new Map();

  /** It has a coal.json unless `files` gives null for that. */
  constructor(editor, files = {}) {
    this.editor = editor;
    this.root = scratchFolder();
    for (const [name, text] of Object.entries({ "coal.json": "{}", ...files }))
      if (text !== null) this.write(name, text);
  }

  write(name, text) {
    fs.mkdirSync(path.dirname(this.pathOf(name)), { recursive: true });
    fs.writeFileSync(this.pathOf(name), text);
  }

  pathOf(name) {
    return path.resolve(this.root, name);
  }

  uriOf(name) {
    return pathToFileURL(this.pathOf(name)).href;
  }

  nameOf(uri) {
    return path.relative(this.root, fileURLToPath(uri)).replaceAll(path.sep, "/");
  }

  /** Opens the document with this unsaved text, or changes it to that. */
  async edit(name, marked = fs.readFileSync(this.pathOf(name), "utf8"), uri = this.uriOf(name)) {
    const text = marked.replace(CURSOR, "");
    const version = (this.#open.get(uri)?.version ?? 0) + 1;
    this.#open.set(uri, TextDocument.create(uri, "coal", version, text));
    if (version === 1)
      await this.editor.notify("textDocument/didOpen", {
        textDocument: { uri, languageId: "coal", version, text },
      });
    else
      await this.editor.notify("textDocument/didChange", {
        textDocument: { uri, version },
        contentChanges: [{ text }],
      });
    const position = this.#open.get(uri).positionAt(marked.indexOf(CURSOR));
    return {
      uri,
      ask: (method, more) =>
        this.editor.request(`textDocument/${method}`, { textDocument: { uri }, position, ...more }),
      diagnostics: () => this.editor.diagnostics(uri, (params) => params.version === version),
    };
  }

  /** Asks about the cursor in the body of `Main`. */
  async ask(method, body, more) {
    const text = body.startsWith("module ") ? body : inModule("Main", body);
    return (await this.edit("src/Main.coal", text)).ask(method, more);
  }

  async close(uri) {
    this.#open.delete(uri);
    await this.editor.notify("textDocument/didClose", { textDocument: { uri } });
  }

  async closeAll() {
    for (const uri of this.#open.keys()) await this.close(uri);
  }

  documentOf(uri) {
    return (
      this.#open.get(uri) ?? TextDocument.create(uri, "coal", 0, fs.readFileSync(fileURLToPath(uri), "utf8"))
    );
  }

  /** As `path:line text`, with lines counted from 1. */
  show({ uri, range }) {
    return `${this.nameOf(uri)}:${range.start.line + 1} ${this.documentOf(uri).getText(range)}`;
  }

  /** Saves every open document, with the edits of `changes` made to those and to the others. Gives their texts. */
  save(changes) {
    const texts = {};
    for (const uri of new Set([...this.#open.keys(), ...Object.keys(changes)])) {
      texts[this.nameOf(uri)] = TextDocument.applyEdits(this.documentOf(uri), changes[uri] ?? []);
      this.write(this.nameOf(uri), texts[this.nameOf(uri)]);
    }
    return texts;
  }

  coalc(...args) {
    return runNode([command, ...args], { cwd: this.root });
  }
}

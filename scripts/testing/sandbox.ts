/**
 * A fresh copy of the runtime and of the emitted modules for each run, with a pretend process around them.
 * Modules become functions, because the engine never frees a module that it has imported.
 */
import vm from "node:vm";
import { FOREIGN_FOLDER, resolveSpecifier, RUNTIME } from "../../compiler/engine/layout.ts";
import { installedLibrary } from "../../compiler/project/installation.ts";
import type * as runtime from "../../runtime/index.ts";
import { METER, type Meter, metered } from "./meter.ts";

type Exports = Record<string, unknown>;
type Factory = (
  load: (specifier: string) => Exports,
  globalThis: object,
  setTimeout: unknown,
  meter: Meter | null,
) => Exports;

const standardFactories = new Map<string, Factory>();

function factoryOf(path: string, code: string): Factory {
  const entries = (list: string): string[][] =>
    list.split(",").flatMap((entry) => (entry.trim() ? [entry.trim().split(" as ")] : []));
  const exported = new Map<string, string>();
  const addExport = (local: string, name = local): void => {
    if (exported.has(name)) throw new SyntaxError(`${path} exports ${name} twice`);
    exported.set(name, `["${name.replaceAll('"', "")}"]: ${local}`);
  };
  const body = code
    .replace(/^import \{([^}]*)\} from (".*");$/gm, (_, list: string, specifier: string) => {
      const bindings = entries(list).map(([name, local = name]) => `${name}: ${local}`);
      return `const {${bindings.join(", ")}} = $$load(${specifier});`;
    })
    .replace(/^export const (.*);$/gm, (_, list: string) => {
      for (const copy of list.split(", ")) addExport(copy.split(" = ")[0]);
      return `const ${list};`;
    })
    .replace(/^export \{([^}]*)\};?$/gm, (_, list: string) => {
      for (const [local, name] of entries(list)) addExport(local, name);
      return "";
    });
  // The inner block lets a module declare the names of the parameters.
  const text = `"use strict"; {${body}\nreturn {${[...exported.values()].join(", ")}};}`;
  return vm.compileFunction(text, ["$$load", "globalThis", "setTimeout", METER], {
    filename: path,
  }) as Factory;
}

/** As in a real module, importing what is not exported is an error. */
const strictly = (path: string, exports: Exports): Exports =>
  new Proxy(exports, {
    get(target, name: string) {
      if (!Object.hasOwn(target, name)) throw new SyntaxError(`${path} does not export ${name}`);
      return target[name];
    },
  });

function counting(exports: Exports, meter: Meter): Exports {
  const counted = (target: unknown): unknown => {
    if (typeof target !== "function") return target;
    return (...args: unknown[]): unknown => {
      meter.foreignCalls++;
      return Reflect.apply(target, undefined, args);
    };
  };
  return Object.fromEntries(Object.entries(exports).map(([name, target]) => [name, counted(target)]));
}

export class Sandbox {
  stdout = "";
  readonly runtime: typeof runtime;
  /** Settles when the program asks to end the process, or to wait for a timer, which never fires here. */
  readonly stopped: Promise<void>;
  private readonly modules: ReadonlyMap<string, string>;
  private readonly loaded = new Map<string, Exports>();
  private readonly globals: object;
  private readonly meter: Meter | null;
  private stop!: () => void;

  /** `modules` has the code of the program's own modules, by their path in an output folder. With a meter, all code spends on it. */
  constructor(modules: ReadonlyMap<string, string>, stdin: string, meter: Meter | null) {
    this.meter = meter;
    this.modules = modules;
    this.stopped = new Promise((resolve) => (this.stop = resolve));
    this.globals = { process: this.pretendProcess(Buffer.from(stdin)) };
    this.runtime = this.load(RUNTIME) as typeof runtime;
  }

  load(path: string): Exports {
    if (!this.loaded.has(path)) {
      const load = (specifier: string): Exports => this.load(resolveSpecifier(path, specifier));
      let exports = this.factory(path)(load, this.globals, this.stop, this.meter);
      if (this.meter && path.startsWith(FOREIGN_FOLDER)) exports = counting(exports, this.meter);
      this.loaded.set(path, strictly(path, exports));
    }
    return this.loaded.get(path)!;
  }

  private factory(path: string): Factory {
    const compile = (code: string): Factory => factoryOf(path, this.meter ? metered(code) : code);
    const code = this.modules.get(path);
    if (code !== undefined) return compile(code);
    const key = this.meter ? `metered ${path}` : path;
    if (!standardFactories.has(key)) standardFactories.set(key, compile(installedLibrary.read(path)));
    return standardFactories.get(key)!;
  }

  private pretendProcess(stdin: Buffer): object {
    const files = new Map<string, string>();
    let offset = 0;
    const fs = {
      fstatSync: () => ({ isFile: () => true }),
      readSync(_descriptor: number, into: Buffer): number {
        const count = stdin.copy(into, 0, offset);
        offset += count;
        return count;
      },
      writeFileSync: (path: string, text: string) => files.set(path, text),
      readFileSync(path: string): Buffer {
        if (!files.has(path)) throw Object.assign(new Error(path), { code: "ENOENT" });
        return Buffer.from(files.get(path)!);
      },
    };
    const stream = (take: (text: string) => void): object => ({
      write(text: string, done?: () => void): void {
        take(text);
        done?.();
      },
    });
    const builtins = new Map<string, unknown>([
      ["fs", fs],
      ["string_decoder", process.getBuiltinModule("string_decoder")],
    ]);
    return {
      argv: [],
      env: {},
      exit: this.stop,
      stdout: stream((text) => (this.stdout += text)),
      stderr: stream(() => {}),
      getBuiltinModule: (name: string) => builtins.get(name),
    };
  }
}

import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { buildSync } from "esbuild";
import { COALC } from "../places.ts";
import { node, nodeInShell } from "../processes.ts";
import type { Program } from "./programs.ts";

export interface Usage {
  readonly answer: string;
  readonly wallMs: number;
  readonly processorMs: number;
  readonly peakBytes: number;
}

/** The files of one program's trial. */
export interface Prepared {
  readonly coal: string;
  readonly hand: string;
  readonly input: string;
}

const sourceOf = (...parts: string[]): string => path.join(import.meta.dirname, ...parts);

/** Builds whole programs, and runs each as a plain Node process. */
export class ProgramRunner {
  private readonly folder: string;
  private readonly preload: string;

  constructor(folder: string) {
    this.folder = folder;
    this.preload = path.join(folder, "usage.cjs");
    buildSync({ entryPoints: [sourceOf("usage.ts")], outfile: this.preload, format: "cjs" });
  }

  /** Each side becomes one file. */
  prepare({ name, module, input }: Program, size: number): Prepared {
    const fileFor = (ending: string): string => path.join(this.folder, name + ending);
    const files = { coal: fileFor(".mjs"), hand: fileFor(".hand.mjs"), input: fileFor(".txt") };
    const source = `${module}.coal`;
    fs.copyFileSync(sourceOf(name, source), path.join(this.folder, source));
    node([COALC, "build", source, "--bundle", "-o", files.coal, "--no-cache"], { cwd: this.folder });
    const entryPoints = [sourceOf(name, "hand.ts")];
    buildSync({ entryPoints, outfile: files.hand, bundle: true, platform: "node", format: "esm" });
    fs.writeFileSync(files.input, input(size));
    return files;
  }

  run(script: string, inputFile: string): Usage {
    const input = fs.openSync(inputFile, "r");
    const start = performance.now();
    const { status, signal, output } = spawnSync("sh", nodeInShell(["--require", this.preload, script]), {
      stdio: [input, "pipe", "pipe", "pipe"],
      maxBuffer: Infinity,
    });
    const wallMs = performance.now() - start;
    fs.closeSync(input);
    const [, printed, errors, report] = output.map(String);
    if (status !== 0) throw new Error(`${script} ended with ${signal ?? status}\n${errors}`);
    const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(report) as NodeJS.ResourceUsage;
    return {
      answer: printed.length > 80 ? createHash("sha1").update(printed).digest("hex") : printed,
      wallMs,
      processorMs: (userCPUTime + systemCPUTime) / 1000,
      peakBytes: maxRSS * 1024,
    };
  }
}

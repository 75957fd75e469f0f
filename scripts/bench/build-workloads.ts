import fs from "node:fs";
import path from "node:path";
import { buildSync } from "esbuild";
import { BENCH, COALC, emptyFolder } from "./places.ts";
import { node } from "./processes.ts";
import { RESCRIPT, setUpRescript } from "./rescript.ts";
import type { Workload } from "./workloads.ts";

/** Where a workload's compiled module is. */
export type Built = (workload: Workload) => string;

const sourceOf = ({ name }: Workload, file: string): string => path.join(BENCH, "workloads", name, file);

const modulesIn =
  (folder: string): Built =>
  ({ module }) =>
    path.join(folder, `${module}.mjs`);

function gather(workloads: readonly Workload[], extension: string, project: string): string {
  const folder = emptyFolder(project, "src");
  for (const workload of workloads) {
    const file = workload.module + extension;
    fs.copyFileSync(sourceOf(workload, file), path.join(folder, file));
  }
  return folder;
}

export function buildCoal(workloads: readonly Workload[], parent: string): Built {
  const project = emptyFolder(parent, "coal");
  gather(workloads, ".coal", project);
  node([COALC, "build", "src", "--out-dir", "dist", "--no-cache"], { cwd: project });
  return modulesIn(path.join(project, "dist"));
}

export function buildRescript(workloads: readonly Workload[], parent: string): Built {
  const project = emptyFolder(parent, "rescript");
  const sources = gather(workloads, ".res", project);
  setUpRescript(project);
  node([RESCRIPT, "build"], { cwd: project });
  return modulesIn(sources);
}

/** Only strips the types: bundling would turn each `const` into a `var`, which V8 treats differently. */
export function buildHandWritten(workloads: readonly Workload[], parent: string): Built {
  const outdir = emptyFolder(parent, "hand");
  buildSync({
    entryPoints: workloads.map((workload) => ({ in: sourceOf(workload, "hand.ts"), out: workload.module })),
    outdir,
    outExtension: { ".js": ".mjs" },
  });
  return modulesIn(outdir);
}

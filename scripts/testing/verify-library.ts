/**
 * Compiles the standard library with the verifier on, and with each finished definition frozen, so that the
 * emitter cannot change it. Prints how many definitions there were.
 */
import { type Checkpoint, verify } from "../../compiler/core/verify.ts";
import { layoutOf } from "../../compiler/engine/layout.ts";
import { compileModule } from "../../compiler/pipeline/compile-module.ts";
import { installedLibrary } from "../../compiler/project/installation.ts";

function freeze(value: unknown): void {
  if (typeof value !== "object" || value === null || Object.isFrozen(value)) return;
  Object.values(Object.freeze(value)).forEach(freeze);
}

let finished = 0;

function observer(checkpoint: Checkpoint): void {
  verify(checkpoint);
  if (checkpoint.stage !== "final") return;
  freeze(checkpoint.definition);
  finished++;
}

for (const id of Object.keys(installedLibrary.index.imports))
  compileModule({ ...installedLibrary.inputOf(id), layout: layoutOf(id), boundary: false, observer });
console.log(finished);

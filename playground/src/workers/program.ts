/** The worker that runs one program, and is then thrown away. */
import { parse } from "es-module-lexer/minimal/js";
import { resolveSpecifier, RUNTIME } from "../../../compiler/engine/layout.ts";
import type { FromProgram, Program } from "../protocol.ts";

const MOST_CHARACTERS = 50_000;

const tell = (message: FromProgram): void => postMessage(message);

/** The runtime prints and exits through `process` where there is one. */
function provideProcess(): void {
  let room = MOST_CHARACTERS;
  function print(text: string, isError: boolean): void {
    if (room < 0) return;
    if (text !== "") tell({ kind: "output", text: text.slice(0, room), isError });
    room -= text.length;
    if (room < 0) tell({ kind: "flood" });
  }
  const stream = (isError: boolean): object => ({
    isTTY: true,
    on() {},
    write(text: string, done?: () => void) {
      print(text, isError);
      done?.();
    },
  });
  const exit = (code: number): void => tell({ kind: "exit", code });
  Object.assign(globalThis, { process: { stdout: stream(false), stderr: stream(true), exit } });
  console.error = (error: unknown) => print(`${String(error)}\n`, true);
}

/** Gives each module an address of its own, and writes those addresses into the modules that import it. */
function linker({ modules }: Program): (path: string) => string {
  const addresses = new Map<string, string>();
  return function addressOf(path) {
    if (addresses.has(path)) return addresses.get(path)!;
    let code = modules[path];
    for (const { n: specifier, s: start, e: end, d: dynamic } of parse(code)[0].toReversed()) {
      if (specifier === undefined || dynamic !== -1) continue;
      code = code.slice(0, start) + addressOf(resolveSpecifier(path, specifier)) + code.slice(end);
    }
    addresses.set(path, URL.createObjectURL(new Blob([code], { type: "text/javascript" })));
    return addresses.get(path)!;
  };
}

addEventListener("message", async ({ data: program }: MessageEvent<Program>) => {
  provideProcess();
  try {
    const addressOf = linker(program);
    const [runtime, start] = await Promise.all(
      [RUNTIME, program.start.path].map((path) => import(addressOf(path))),
    );
    await runtime.runMain(start[program.start.exportName]());
    tell({ kind: "exit", code: 0 });
  } catch (error) {
    console.error(error);
    tell({ kind: "exit", code: 1 });
  }
});

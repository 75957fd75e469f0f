// Whole text files. A failure is handed to Coal as the system's error code, and becomes a value there.
import { effect, type Action } from "./action.ts";
import { errorCode, fileSystem } from "./node.ts";
import { flushOutput } from "./output.ts";

type Failed = (code: string) => unknown;

function fileAction<T>(
  attempt: (fs: ReturnType<typeof fileSystem>) => T,
  done: (result: T) => unknown,
  failed: Failed,
): Action {
  return effect(() => {
    // The path may be a terminal, a pipe or standard output itself.
    flushOutput();
    const fs = fileSystem();
    let result: T;
    try {
      result = attempt(fs);
    } catch (error) {
      return failed(errorCode(error));
    }
    return done(result);
  });
}

/** Refuses bytes that are not UTF-8 and keeps a byte-order mark, so writing the text back loses nothing. */
const decode = (bytes: Uint8Array): string =>
  new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);

export const ioReadFile = (path: string, done: (text: string) => unknown, failed: Failed): Action =>
  fileAction((fs) => decode(fs.readFileSync(path)), done, failed);

export const ioWriteFile = (path: string, text: string, done: unknown, failed: Failed): Action =>
  fileAction(
    (fs) => fs.writeFileSync(path, text),
    () => done,
    failed,
  );

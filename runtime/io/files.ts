// Whole text files, and directories. A failure is handed to Coal as the system's error code, and becomes a value there.
import { encode, encodingOf } from "../encodings.ts";
import { listOf } from "../list.ts";
import { stringCompare } from "../strings.ts";
import { effect, type Action } from "./action.ts";
import { decodeFile } from "./decoder.ts";
import { errorCode, fileSystem } from "./node.ts";
import { flushOutput } from "./output.ts";

type Failed = (code: string) => unknown;
type FileSystem = ReturnType<typeof fileSystem>;

function fileAction<T>(attempt: (fs: FileSystem) => T, done: (result: T) => unknown, failed: Failed): Action {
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

/** Malformed text is refused, since writing it back would lose the bytes. */
function refuseText(): never {
  throw Object.assign(new Error("The file is not text."), { code: "ERR_ENCODING_INVALID_ENCODED_DATA" });
}

export const ioReadFile = (path: string, done: (text: string) => unknown, failed: Failed): Action =>
  fileAction((fs) => decodeFile(fs.readFileSync(path)) ?? refuseText(), done, failed);

export const ioWriteFile = (path: string, text: string, done: unknown, failed: Failed): Action =>
  fileAction(
    (fs) => fs.writeFileSync(path, text),
    () => done,
    failed,
  );

/** The bytes that would hold a byte-order mark. A pipe or a device is not read, as that would take them from it. */
function firstBytes(fs: FileSystem, path: string): Uint8Array {
  const bytes = new Uint8Array(2);
  let file: number | undefined;
  try {
    if (fs.statSync(path).isFile()) fs.readSync((file = fs.openSync(path, "r")), bytes);
  } catch {
    // A file that is missing, or cannot be read, may still be written to.
  } finally {
    if (file !== undefined) fs.closeSync(file);
  }
  return bytes;
}

function appendText(fs: FileSystem, path: string, text: string): void {
  fs.appendFileSync(path, encode(text, encodingOf(firstBytes(fs, path))));
}

export const ioAppendFile = (path: string, text: string, done: unknown, failed: Failed): Action =>
  fileAction(
    (fs) => appendText(fs, path, text),
    () => done,
    failed,
  );

export const ioRemoveFile = (path: string, done: unknown, failed: Failed): Action =>
  fileAction(
    (fs) => fs.unlinkSync(path),
    () => done,
    failed,
  );

export const ioListDirectory = (path: string, done: (names: unknown) => unknown, failed: Failed): Action =>
  fileAction((fs) => listOf(fs.readdirSync(path).sort(stringCompare)), done, failed);

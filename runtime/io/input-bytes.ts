// The bytes of standard input. Waiting for them leaves the event loop free.
import { delay, errorCode, fileSystem } from "./node.ts";

const CHUNK_BYTES = 65536;
const RETRY_MILLISECONDS = 5;

/** Gives the next chunk, which is empty at the end, or else a promise of the moment to ask again. */
export type ByteSource = () => Uint8Array | Promise<void>;

export function openInput(): ByteSource {
  const stats = fileSystem().fstatSync(0);
  // A file never keeps its reader waiting, and a worker's `process.stdin` is not the process's input.
  const isDirect = stats.isFile() || stats.isDirectory() || process.stdin.fd !== 0;
  return isDirect ? directSource() : streamSource(process.stdin);
}

function directSource(): ByteSource {
  const bytes = Buffer.alloc(CHUNK_BYTES);
  return () => {
    try {
      return bytes.subarray(0, fileSystem().readSync(0, bytes));
    } catch (error) {
      if (["EAGAIN", "EINTR"].includes(errorCode(error))) return delay(RETRY_MILLISECONDS);
      if (errorCode(error) === "EOF") return new Uint8Array();
      throw error;
    }
  };
}

/** Listens only while someone waits, so that an open pipe neither keeps the process alive nor fills its memory. */
function streamSource(stream: NodeJS.ReadStream): ByteSource {
  const arrived: Uint8Array[] = [];
  const waiting: (() => void)[] = [];
  let isListening = false;

  function wake(): void {
    for (const resume of waiting.splice(0)) resume();
    // Paused within its own `data` event, a pipe would start to read again.
    setImmediate(stopIfUnwanted);
  }

  function onData(chunk: Buffer | string): void {
    arrived.push(typeof chunk === "string" ? Buffer.from(chunk, stream.readableEncoding ?? "utf8") : chunk);
    wake();
  }

  function stopIfUnwanted(): void {
    if (!isListening || waiting.length > 0) return;
    isListening = false;
    stream.off("data", onData);
    if (stream.listenerCount("data") === 0) stream.pause();
  }

  stream.on("end", wake).on("close", wake).on("error", wake);
  return () => {
    const chunk = arrived.shift();
    if (chunk) return chunk;
    if (stream.errored) throw stream.errored;
    if (!stream.readable) return new Uint8Array();
    if (!isListening) stream.on("data", onData).resume();
    isListening = true;
    return new Promise((resolve) => waiting.push(resolve));
  };
}

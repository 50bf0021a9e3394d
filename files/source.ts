// A file's bytes, wherever the host keeps them.
import { InputError } from "../src/errors";
import { Pacer } from "../src/runtime/pacer";

export interface Source {
  /** What messages call it. */
  readonly name: string;
  /** In bytes. */
  readonly size: number;
  /** The bytes from `start` up to `end`, or up to the file's end. Throws an InputError if the file has changed or gone. */
  read(start: number, end: number): Promise<Uint8Array>;
}

/** A file that the user chose in a browser. */
export function blobSource(file: File): Source {
  return {
    name: file.name,
    size: file.size,
    async read(start, end) {
      try {
        return new Uint8Array(await file.slice(start, end).arrayBuffer());
      } catch {
        throw new InputError(`${file.name} cannot be read. It may have changed since it was chosen. Choose it again.`);
      }
    },
  };
}

const READ_BYTES = 1 << 20;

/** Few enough to parse in some milliseconds. */
const PIECE_BYTES = 1 << 16;

/** Bytes in memory, a piece at a time. The thread is given back between pieces when they have held it for long. */
export async function* piecesOf(bytes: Uint8Array, pacer: Pacer, length = PIECE_BYTES): AsyncGenerator<Uint8Array> {
  for (let at = 0; at < bytes.length; at += length) {
    if (pacer.isDue()) await pacer.turn();
    yield bytes.subarray(at, at + length);
  }
}

/** A source from `start` up to `end`, a piece at a time. */
export async function* streamOf(
  source: Source,
  start = 0,
  end = source.size,
  length = PIECE_BYTES,
): AsyncGenerator<Uint8Array> {
  const pacer = new Pacer();
  for (let at = start; at < end; at += READ_BYTES)
    yield* piecesOf(await source.read(at, Math.min(at + READ_BYTES, end)), pacer, length);
}

/** The first four bytes, in hexadecimal. They mark a file's kind or its encoding. */
export function signatureOf(start: Uint8Array): string {
  return Array.from(start.subarray(0, 4), (byte) => byte.toString(16).padStart(2, "0")).join("");
}

// The entries of a zip archive, found by its directory (PKWARE's APPNOTE, section 4.3) and inflated by fflate.
// fflate's own Unzip guesses where an entry ends, and zip.js and unzipit need streams that the oldest browsers lack.
import { Inflate, ZipPassThrough } from "fflate";
import { Pacer } from "../src/runtime/pacer";
import { piecesOf, streamOf, type Source } from "./source";

export interface ZipEntry {
  readonly size: number;
  /** Its bytes, a piece at a time. Throws at the end unless they are those that were stored. */
  pieces(): AsyncGenerator<Uint8Array>;
}

const SIGNATURES = { local: 0x04034b50, entry: 0x02014b50, end: 0x06054b50, locator: 0x07064b50, end64: 0x06064b50 };
const [END_BYTES, LOCATOR_BYTES, LONGEST_COMMENT] = [22, 20, 0xffff];
const LARGEST_DIRECTORY = 16e6;
const [STORED, DEFLATED] = [0, 8];
/** Stands for a number that is kept in the zip64 field. */
const OVERFLOWED = 0xffffffff;
/** Deflate shrinks by at most 1,032 times, so this bounds what is inflated at once. */
const PACKED_PIECE_BYTES = 1 << 14;

const damaged = (): Error => new Error("it is damaged or incomplete");

/** Little-endian numbers of 2, 4 or 8 bytes. */
function numberAt(bytes: Uint8Array, at: number, length: number): number {
  if (at < 0 || at + length > bytes.length) throw damaged();
  return bytes.subarray(at, at + length).reduceRight((sum, byte) => 256 * sum + byte, 0);
}

async function recordAt(source: Source, start: number, length: number, signature: number): Promise<Uint8Array> {
  if (start + length > source.size) throw damaged();
  const bytes = await source.read(start, start + length);
  if (numberAt(bytes, 0, 4) !== signature) throw damaged();
  return bytes;
}

async function directoryOf(source: Source): Promise<Uint8Array> {
  const tail = await source.read(Math.max(0, source.size - LOCATOR_BYTES - END_BYTES - LONGEST_COMMENT), source.size);
  let end = tail.length - END_BYTES;
  while (numberAt(tail, end, 4) !== SIGNATURES.end) end--;
  let [length, start] = [numberAt(tail, end + 12, 4), numberAt(tail, end + 16, 4)];
  if (numberAt(tail, end - LOCATOR_BYTES, 4) === SIGNATURES.locator) {
    const end64 = await recordAt(source, numberAt(tail, end - LOCATOR_BYTES + 8, 8), 56, SIGNATURES.end64);
    [length, start] = [numberAt(end64, 40, 8), numberAt(end64, 48, 8)];
  }
  if (length > LARGEST_DIRECTORY) throw new Error("it has too many parts");
  return recordAt(source, start, length, SIGNATURES.entry);
}

/** An entry's size, its packed size and its place. */
function extentOf(record: Uint8Array, extra: Uint8Array): number[] {
  const stated = [24, 20, 42].map((at) => numberAt(record, at, 4));
  if (!stated.includes(OVERFLOWED)) return stated;
  let at = 0;
  while (numberAt(extra, at, 2) !== 1) at += 4 + numberAt(extra, at + 2, 2);
  let taken = 0;
  return stated.map((value) => (value === OVERFLOWED ? numberAt(extra, at + 4 + 8 * taken++, 8) : value));
}

async function* inflated(source: Source, start: number, end: number): AsyncGenerator<Uint8Array> {
  const pacer = new Pacer();
  const ready: Uint8Array[] = [];
  const inflate = new Inflate((bytes) => ready.push(bytes));
  for await (const packed of streamOf(source, start, end, PACKED_PIECE_BYTES)) {
    inflate.push(packed, (start += packed.length) === end);
    for (const bytes of ready.splice(0)) yield* piecesOf(bytes, pacer);
  }
}

function entryOf(source: Source, record: Uint8Array, extra: Uint8Array): ZipEntry {
  const [size, packedSize, place] = extentOf(record, extra);
  async function* pieces(): AsyncGenerator<Uint8Array> {
    const method = numberAt(record, 10, 2);
    if (numberAt(record, 8, 2) & 1) throw new Error("it has a password");
    if (method !== STORED && method !== DEFLATED) throw new Error("it is compressed in an unusual way");
    const local = await recordAt(source, place, 30, SIGNATURES.local);
    const start = place + local.length + numberAt(local, 26, 2) + numberAt(local, 28, 2);
    if (start + packedSize > source.size) throw damaged();
    // fflate offers its checksum only as part of a writer.
    const check = new ZipPassThrough("");
    check.ondata = () => undefined;
    for await (const piece of (method === STORED ? streamOf : inflated)(source, start, start + packedSize)) {
      check.push(piece);
      if (check.size > size) throw damaged();
      yield piece;
    }
    check.push(new Uint8Array(), true);
    if (check.size !== size || check.crc >>> 0 !== numberAt(record, 16, 4)) throw damaged();
  }
  return { size, pieces };
}

/** The entry of that name, in whichever case. Throws a plain Error, with a clause for its message, if the archive is bad. */
export async function findEntry(source: Source, name: string): Promise<ZipEntry | undefined> {
  const directory = await directoryOf(source);
  const decoder = new TextDecoder();
  for (let at = 0; at < directory.length;) {
    const record = directory.subarray(at);
    if (numberAt(record, 0, 4) !== SIGNATURES.entry) throw damaged();
    const nameEnd = 46 + numberAt(record, 28, 2);
    const extraEnd = nameEnd + numberAt(record, 30, 2);
    // Some Windows programs write backslashes.
    const own = decoder.decode(record.subarray(46, nameEnd)).replaceAll("\\", "/");
    if (own.toLowerCase() === name.toLowerCase()) return entryOf(source, record, record.subarray(nameEnd, extraEnd));
    at += extraEnd + numberAt(record, 32, 2);
  }
  return undefined;
}

// The lines of a text file, in whichever encoding it was saved.
import { InputError, show } from "../src/errors";
import { signatureOf, streamOf, type Source } from "./source";

const LONGEST_LINE = 1_000_000;

async function isUtf8(source: Source): Promise<boolean> {
  const decoder = new TextDecoder("utf-8", { fatal: true });
  try {
    for await (const chunk of streamOf(source)) decoder.decode(chunk, { stream: true });
    decoder.decode();
    return true;
  } catch (error) {
    if (error instanceof TypeError) return false;
    throw error;
  }
}

/** UTF-16 shows by its mark or its zero bytes. Undefined for a legacy code page, which cannot be told from another. */
export async function encodingOf(source: Source): Promise<string | undefined> {
  const start = await source.read(0, 512);
  const mark = signatureOf(start);
  if (mark === "fffe0000" || mark === "0000feff")
    throw new InputError(`${source.name} is in UTF-32. Save it as UTF-8.`);
  const zeros = (side: number): number => start.filter((byte, at) => byte === 0 && at % 2 === side).length;
  if (mark.startsWith("fffe") || zeros(1) > start.length / 4) return "utf-16le";
  if (mark.startsWith("feff") || zeros(0) > start.length / 4) return "utf-16be";
  return mark.startsWith("efbbbf") || (await isUtf8(source)) ? "utf-8" : undefined;
}

function decoderFor(encoding: string): InstanceType<typeof TextDecoder> {
  try {
    return new TextDecoder(encoding);
  } catch {
    throw new InputError(`The encoding is "${encoding}", which is not known. Use one such as utf-8 or windows-1250.`);
  }
}

/** Stretches of whole lines. @param advanced is told how many bytes have been read */
export async function* linesOf(
  source: Source,
  encoding: string,
  advanced?: (bytes: number) => void,
): AsyncGenerator<string[]> {
  const decoder = decoderFor(encoding);
  let [rest, bytes] = ["", 0];
  for await (const chunk of streamOf(source)) {
    const text = rest + decoder.decode(chunk, { stream: true });
    // A carriage return at the end may be half of a line break.
    const held = text.endsWith("\r") ? "\r" : "";
    const lines = text.slice(0, text.length - held.length).split(/\r\n|\n|\r/);
    rest = lines.pop()! + held;
    if (rest.length > LONGEST_LINE) {
      throw new InputError(
        `${source.name} has a line of more than ${show(LONGEST_LINE)} characters. Give a CSV or xlsx file.`,
      );
    }
    advanced?.((bytes += chunk.length));
    yield lines;
  }
  // Old programs end a file with Ctrl-Z.
  yield [(rest + decoder.decode()).replace("\r", "").replace("\x1a", "")];
}

// The XML parts of a workbook, streamed out of its archive.
import { InputError } from "../src/errors";
import type { Source } from "./source";
import { xmlParser, type Attributes, type Listener } from "./xml";
import { findEntry } from "./zip-archive";

/** Bytes of XML. A workbook's shared texts are held in memory, and a sheet's rows are not. */
const LARGEST_HELD_PART = 300e6;

/** Tells the listener of a part's elements, and yields after each stretch how much of the part is read. */
export async function* readPart(
  source: Source,
  name: string,
  listener: Listener,
  largest = Infinity,
): AsyncGenerator<number> {
  try {
    const entry = await findEntry(source, name);
    if (!entry) throw new Error(`it has no ${name}`);
    if (entry.size > largest) throw new Error("it holds too much text");
    const parser = xmlParser(listener);
    const decoder = new TextDecoder();
    let bytes = 0;
    for await (const piece of entry.pieces()) {
      parser.write(decoder.decode(piece, { stream: true }));
      yield (bytes += piece.length) / entry.size;
    }
    parser.close();
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(
      `${source.name} cannot be read as a workbook (${(error as Error).message}). Save it again, as xlsx or CSV.`,
    );
  }
}

export async function readWhole(source: Source, name: string, listener: Listener): Promise<void> {
  const reading = readPart(source, name, listener, LARGEST_HELD_PART);
  while (!(await reading.next()).done);
}

export async function elementsOf(source: Source, name: string, wanted: string): Promise<Attributes[]> {
  const found: Attributes[] = [];
  await readWhole(source, name, { open: (tag, attributes) => tag === wanted && found.push(attributes) });
  return found;
}

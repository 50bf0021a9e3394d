// A file on disk, for the readers in files/.
import type { Stats } from "node:fs";
import { open, stat } from "node:fs/promises";
import type { Source } from "../files/source";
import type { Remedy } from "../files/table-file";
import { InputError } from "../src/errors";

/** For a command that has --sheet, --encoding and --decimal. */
export const flagRemedy: Remedy = (setting, choices) => `give --${setting}${choices ? ` ${choices}` : ""}`;

const versionOf = ({ ino, size, mtimeMs }: Stats): string => `${ino} ${size} ${mtimeMs}`;

/** Each read opens the file anew, so there is nothing to close. */
export async function fileSource(path: string): Promise<Source> {
  const explain = (error: NodeJS.ErrnoException): never => {
    throw new InputError(
      `${path} cannot be read: ${error.code === "ENOENT" ? "there is no such file" : error.message}.`,
    );
  };
  const first = await stat(path).catch(explain);
  if (!first.isFile()) throw new InputError(`${path} is not a file. Give a CSV or xlsx file.`);
  return {
    name: path,
    size: first.size,
    async read(start, end) {
      const bytes = new Uint8Array(Math.max(0, Math.min(end, first.size) - start));
      const file = await open(path).catch(explain);
      try {
        const { bytesRead } = await file.read(bytes, 0, bytes.length, start).catch(explain);
        if (bytesRead === bytes.length && versionOf(await file.stat()) === versionOf(first)) return bytes;
        throw new InputError(`${path} changed while it was being read. Try again once it is saved.`);
      } finally {
        await file.close();
      }
    },
  };
}

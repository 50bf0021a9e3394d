// A table's lines with their true numbers, left whole so that a reader parts only those that it needs.
import { quote } from "../../functions/reading/cells";
import { hasUnit, isNumber, numberIn, scaledDown } from "../../functions/reading/numbers";
import { isFilled, labelText, type FileRow } from "../../functions/reading/row-source";
import { InputError, show } from "../../src/errors";
import { decimalMarkOf, recordAt, separatorOf, withMark } from "../csv-file";
import { isWorkbook } from "../open-table";
import type { Source } from "../source";
import { encodingOf, linesOf } from "../text-file";
import { openWorkbook } from "../xlsx-file";

const SAMPLE_LINES = 40;
const SAMPLE_BYTES = 1 << 16;
const PLAIN_NUMBER = /^-?\d+(?:\.\d+)?(?:[eE][-+]?\d\d?)?$/;

export interface Line {
  readonly number: number;
  readonly text: string;
}

export interface Lines {
  readonly source: Source;
  /** The first few, below any title. */
  readonly top: readonly Line[];
  /** How many lines of title were passed over. */
  readonly titles: number;
  /** Stretches of the lines that are not empty, from that number on. */
  from(number: number, advanced?: (fraction: number) => void): AsyncGenerator<Line[]>;
  cells(line: Line): string[];
  /** Writes the cells of those rising columns to `found`, and counts all. With `width` given it stops at the last. */
  pick(line: Line, columns: readonly number[], found: string[], width?: number): number;
  /** @param isPercent whether a number without a unit of its own is in percent */
  numberAt(line: Line, column: number, cell: string, isPercent?: boolean): number;
  place(line: number): string;
}

type Texts = (advanced?: (fraction: number) => void) => AsyncGenerator<string[]>;

const hasFigures = (row: FileRow): boolean =>
  row.filter((cell) => !(cell instanceof Date) && isNumber(cell)).length > 1;

async function workbookTexts(source: Source): Promise<Texts> {
  const book = await openWorkbook(source, {}, hasFigures);
  return async function* (advanced) {
    for await (const rows of book.rows()) {
      advanced?.(book.fraction());
      yield rows.map((row) => row.map((cell) => labelText(cell).replace(/[\t"]/g, " ")).join("\t"));
    }
  };
}

async function plainTexts(source: Source): Promise<Texts> {
  // Only headings can be beyond ASCII, so gigabytes need not be read to tell the encoding.
  const start: Source = { ...source, size: Math.min(source.size, SAMPLE_BYTES), read: source.read.bind(source) };
  const encoding = (await encodingOf(start)) ?? "windows-1252";
  return (advanced) => linesOf(source, encoding, (bytes) => advanced?.(bytes / source.size));
}

export async function openLines(source: Source): Promise<Lines> {
  const isBook = await isWorkbook(source);
  const texts = await (isBook ? workbookTexts : plainTexts)(source);
  async function* from(first: number, advanced?: (fraction: number) => void): AsyncGenerator<Line[]> {
    let before = 0;
    for await (const stretch of texts(advanced)) {
      yield stretch
        .map((text, at) => ({ text, number: before + at + 1 }))
        .filter(({ text, number }) => number >= first && /[^\s,;|"]/.test(text));
      before += stretch.length;
    }
  }
  let sample: Line[] = [];
  for await (const lines of from(1)) {
    sample = sample.concat(lines).slice(0, SAMPLE_LINES);
    if (sample.length === SAMPLE_LINES) break;
  }
  const separator = isBook
    ? "\t"
    : await separatorOf(
        sample.map(({ text }) => text),
        hasFigures,
      );
  const cells = ({ text }: Line): string[] => recordAt([text], 0, separator)[0].map((cell) => cell.trim());
  const mark = isBook ? "point" : decimalMarkOf(sample.map(cells), separator);
  const toCell = withMark(mark, { isRates: true });
  const hasPoints = mark === "point" || mark === "unknown";
  const isTitle = (line: Line): boolean => cells(line).filter(isFilled).length < 3 && !cells(line).some(isNumber);
  const titles = Math.max(
    0,
    sample.findIndex((line) => !isTitle(line)),
  );
  // A workbook's reader drops its empty rows.
  const place = (line: number): string => `${isBook ? "Filled row" : "Line"} ${show(line)} of ${source.name}`;
  return {
    source,
    top: sample.slice(titles),
    titles,
    from,
    cells,
    place,
    pick(line, columns, found, width) {
      const { text } = line;
      if (text.includes('"')) {
        const all = cells(line);
        columns.forEach((column, at) => (found[at] = all[column] ?? ""));
        return all.length;
      }
      for (let column = 0, start = 0, next = 0; ; column++) {
        const end = text.indexOf(separator, start);
        if (column === columns[next]) {
          found[next++] = end < 0 ? text.slice(start) : text.slice(start, end);
          if (width !== undefined && next === columns.length) return width;
        }
        if (end < 0) return column + 1;
        start = end + 1;
      }
    },
    numberAt(line, column, cell, isPercent) {
      if (hasPoints && PLAIN_NUMBER.test(cell)) return isPercent ? scaledDown(Number(cell), 2) : Number(cell);
      const name = `${place(line.number)}, column ${column + 1},`;
      if (!isFilled(cell)) throw new InputError(`${name} is empty. Give a number for every date.`);
      let value: number | undefined;
      try {
        value = numberIn(toCell(cell), "It");
      } catch (error) {
        throw error instanceof InputError ? new InputError(`${name} is in doubt. ${error.message}`) : error;
      }
      if (value === undefined) throw new InputError(`${name} is ${quote(cell.trim())}, which is not a number.`);
      return isPercent && !hasUnit(cell) ? scaledDown(value, 2) : value;
    },
  };
}

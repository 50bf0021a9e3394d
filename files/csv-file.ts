// CSV as people save it.
import { parse, type Options } from "csv-parse/sync";
import type { Cell } from "../functions/reading/cells";
import { isMoney, isNumber } from "../functions/reading/numbers";
import type { FileCell, FileRow } from "../functions/reading/row-source";
import { labelledTenor } from "../functions/reading/tenors";
import { InputError } from "../src/errors";
import { Pacer } from "../src/runtime/pacer";
import type { Source } from "./source";
import { remedyFor, type ReadSettings, type TableFile } from "./table-file";
import { encodingOf, linesOf } from "./text-file";

const SEPARATORS = [";", "\t", ",", "|"];
const SAMPLE_LINES = 1000;

/** A quoted cell that is still open after this many lines began with a stray quote. */
const MOST_LINES_IN_A_CELL = 50;

function records(lines: readonly string[], delimiter: string, options: Options = {}): string[][] | undefined {
  try {
    return parse(lines.join("\n"), {
      delimiter,
      record_delimiter: "\n",
      relax_column_count: true,
      trim: true,
      ...options,
    });
  } catch {
    return undefined;
  }
}

/** The record that starts at a line, and how many lines it takes. A stray quote spoils only its own line. */
export function recordAt(lines: readonly string[], at: number, delimiter: string): [string[], number] {
  const cells = lines[at].split(delimiter);
  if (!lines[at].includes('"')) return [cells, 1];
  let quotes = 0;
  for (let end = at; end < Math.min(lines.length, at + MOST_LINES_IN_A_CELL); end++) {
    quotes += lines[end].split('"').length - 1;
    if (quotes % 2 === 1) continue;
    const found = records(lines.slice(at, end + 1), delimiter);
    if (found?.length === 1) return [found[0], end + 1 - at];
    break;
  }
  return [records([lines[at]], delimiter, { relax_quotes: true })?.[0] ?? cells, 1];
}

/** The records of `lines`, and the last lines, which may belong with those still to come. */
function split(lines: readonly string[], delimiter: string, isLast: boolean): [string[][], string[]] {
  const whole = lines.some((line) => line.includes('"'))
    ? records(lines, delimiter)
    : lines.map((line) => line.split(delimiter));
  if (whole) return [whole, []];
  const found: string[][] = [];
  let at = 0;
  while (at < lines.length - (isLast ? 0 : MOST_LINES_IN_A_CELL)) {
    const [record, length] = recordAt(lines, at, delimiter);
    found.push(record);
    at += length;
  }
  return [found, lines.slice(at)];
}

const filled = (rows: string[][]): FileRow[] => rows.filter((row) => row.some((cell) => cell.trim() !== ""));

/** How many rows have the commonest width, of those above one column. */
function evenness(rows: readonly FileRow[]): number {
  const counts = new Map<number, number>();
  for (const { length } of rows) if (length > 1) counts.set(length, (counts.get(length) ?? 0) + 1);
  return Math.max(0, ...counts.values());
}

/** The first that gives a wanted row, or else the one that parts the most lines alike. */
export async function separatorOf(sample: readonly string[], isWanted: (row: FileRow) => boolean): Promise<string> {
  const pacer = new Pacer();
  let [best, most] = [",", 0];
  for (const separator of SEPARATORS.filter((each) => sample.some((line) => line.includes(each)))) {
    if (pacer.isDue()) await pacer.turn();
    const [rows] = split(sample, separator, true);
    if (rows.some(isWanted)) return separator;
    const even = evenness(filled(rows));
    if (even > most) [best, most] = [separator, even];
  }
  return best;
}

/** What parts printed columns: two spaces, or one between two numbers. */
const GAP = / {2,}| (?=[-+]?[\d.,]+(?:e[-+]?\d+)?%?$)/gi;

/** Whether the last lines are columns of figures parted by spaces, as `qmc eval` prints a curve. */
function isAligned(sample: readonly string[]): boolean {
  const last = sample.filter((line) => line.trim() !== "").slice(-2);
  return last.every((line) => {
    const cells = line.trim().split(GAP);
    return (
      !/[;|\t]|, | ,/.test(line) &&
      cells.length > 1 &&
      isNumber(cells.at(-1)!) &&
      (isNumber(cells[0]) || labelledTenor(cells[0]) !== undefined)
    );
  });
}

/** With `neither`, no number shows the mark, and semicolons make either likely. */
export type DecimalMark = "point" | "comma" | "both" | "neither" | "unknown";

/** The mark that the numbers show beyond doubt. */
export function decimalMarkOf(sample: readonly FileRow[], delimiter: string): DecimalMark {
  const cells = sample
    .flat()
    .map((cell) => (isMoney(cell as Cell) ? String(cell).replace(/[^\d.,]/g, "") : String(cell).trim()));
  const shows = (mark: string): boolean => {
    const pattern = new RegExp(
      `^-?((0|\\d{4,}|\\d{1,3}((?!${mark})[.,]\\d{3})+)${mark}\\d+|\\d+${mark}(\\d{1,2}|\\d{4,}))\\s*%?$`,
    );
    return cells.some((cell) => pattern.test(cell));
  };
  const [point, comma] = [shows("\\."), shows(",")];
  if (point) return comma ? "both" : "point";
  return comma ? "comma" : delimiter === ";" ? "neither" : "unknown";
}

/** Settles "1,234" and "1.234", the only numbers whose meaning depends on the file. */
export function withMark(mark: DecimalMark, settings: ReadSettings): (cell: FileCell) => Cell {
  function settle(number: string, whole: string, separator: string, rest: string): string {
    if (mark === "point" || mark === "comma")
      return (separator === ",") === (mark === "comma") ? `${whole}.${rest}` : whole + rest;
    if (mark === "neither" && settings.isRates) return `${whole}.${rest}`;
    const reason = mark === "both" ? "has both decimal points and decimal commas" : "does not show its decimal mark";
    const remedy = remedyFor(settings, "decimal", "point or comma");
    throw new InputError(
      `"${number}" could be ${whole}${rest} or a decimal, since this file ${reason}. ${remedy[0].toUpperCase()}${remedy.slice(1)}.`,
    );
  }
  return (cell) => {
    const text = String(cell).trim();
    if (text === "") return 0;
    if (mark === "unknown") return text;
    return text.replace(/[\d.,]+/g, (number) => number.replace(/^([1-9]\d{0,2})([.,])(\d{3})$/, settle));
  };
}

export async function openCsv(
  source: Source,
  settings: ReadSettings,
  isWanted: (row: FileRow) => boolean,
): Promise<TableFile> {
  const detected = settings.encoding ?? (await encodingOf(source));
  const encoding = detected ?? "windows-1252";
  let sample: string[] = [];
  for await (const lines of linesOf(source, encoding)) {
    sample = sample.concat(lines).slice(0, SAMPLE_LINES);
    if (sample.length === SAMPLE_LINES) break;
  }
  const isPrinted = settings.isRates === true && isAligned(sample);
  const withTabs = (lines: string[]): string[] =>
    isPrinted ? lines.map((line) => line.trim().replace(GAP, "\t")) : lines;
  sample = withTabs(sample);
  const delimiter = await separatorOf(sample, isWanted);
  let read = 0;
  return {
    isDelimited: true,
    notice: detected
      ? undefined
      : `${source.name} is not Unicode, so it was read as windows-1252. If labels look wrong, ${remedyFor(settings, "encoding")}.`,
    fraction: () => read / Math.max(1, source.size),
    toCell: withMark(settings.decimal ?? decimalMarkOf(split(sample, delimiter, true)[0], delimiter), settings),
    async *rows() {
      let held: string[] = [];
      for await (const lines of linesOf(source, encoding, (bytes) => (read = bytes))) {
        const [rows, rest] = split(held.concat(withTabs(lines)), delimiter, false);
        held = rest;
        yield filled(rows);
      }
      yield filled(split(held, delimiter, true)[0]);
    },
  };
}

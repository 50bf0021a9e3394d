// The cells of a worksheet, streamed out of its workbook (ECMA-376, part 1, section 18.3).
import { SHEET_COLUMNS } from "../functions/reading/cells";
import { MOST_TITLE_ROWS } from "../functions/reading/policy-table/header";
import type { FileCell, FileRow } from "../functions/reading/row-source";
import { InputError, listed } from "../src/errors";
import { serialOfDate } from "../src/market/days";
import type { Source } from "./source";
import { remedyFor, type ReadSettings, type TableFile } from "./table-file";
import { formatReader } from "./xlsx-formats";
import { elementsOf, readPart, readWhole } from "./xlsx-parts";
import type { Attributes, Listener } from "./xml";

/** Gathers the runs of a text, without its phonetic guide. */
function textGatherer(): Required<Listener> & { take(): string } {
  let [gathered, isGuide] = ["", false];
  return {
    open: (tag) => void (isGuide ||= tag === "rPh"),
    close(tag, text) {
      if (tag === "rPh") isGuide = false;
      if (tag === "t" && !isGuide) gathered += text;
    },
    take() {
      const text = gathered.replace(/_x([\dA-F]{4})_/gi, (_, code) => String.fromCharCode(parseInt(code, 16)));
      gathered = "";
      return text;
    },
  };
}

function columnOf(reference: string): number {
  return [...reference.replace(/\d/g, "")].reduce((column, letter) => 26 * column + letter.charCodeAt(0) - 64, 0) - 1;
}

/** What a cell's stored value and style refer to. */
interface Lookups {
  readonly shared: readonly string[];
  formatted(value: number, style: number): FileCell;
}

async function* rowsOf(
  source: Source,
  part: string,
  { shared, formatted }: Lookups,
  advanced?: (fraction: number) => void,
): AsyncGenerator<FileRow[]> {
  const inline = textGatherer();
  let [rows, row]: [FileRow[], FileCell[]] = [[], []];
  let [type, style, column, hasFormula] = ["n", 0, -1, false];
  let stored: string | undefined;

  function cell(): FileCell {
    if (type === "inlineStr") return inline.take();
    // A formula saved without its result must not pass for an empty cell.
    if (!stored) return hasFormula && (stored === undefined || type !== "str") ? "#NOT CALCULATED" : "";
    if (type === "s") return shared[Number(stored)] ?? "#REF!";
    if (type === "b") return stored === "1";
    if (type === "d") {
      const date = new Date(/T[^Z+-]*$/.test(stored) ? `${stored}Z` : stored);
      return Number.isNaN(date.getTime()) ? stored : date;
    }
    return type === "n" && Number.isFinite(Number(stored)) ? formatted(Number(stored), style) : stored;
  }

  const listener: Listener = {
    open(tag, attributes) {
      inline.open(tag, attributes);
      if (tag === "row") [row, column] = [[], -1];
      else if (tag === "f") hasFormula = true;
      else if (tag === "c") {
        column = attributes.r ? columnOf(attributes.r) : column + 1;
        if (!(column >= 0 && column < SHEET_COLUMNS)) throw new Error("a cell lies outside the sheet");
        [type, style, stored, hasFormula] = [attributes.t ?? "n", Number(attributes.s ?? 0), undefined, false];
      }
    },
    close(tag, text) {
      inline.close(tag, text);
      if (tag === "v") stored = text;
      else if (tag === "c") {
        const value = cell();
        if (typeof value === "string" && value.trim() === "") return;
        while (row.length < column) row.push("");
        row[column] = value;
      } else if (tag === "row" && row.length > 0) rows.push(row);
    },
  };
  for await (const fraction of readPart(source, part, listener)) {
    advanced?.(fraction);
    yield rows;
    rows = [];
  }
}

async function holds(rows: AsyncGenerator<FileRow[]>, isWanted: (row: FileRow) => boolean): Promise<boolean> {
  let seen = 0;
  for await (const stretch of rows) {
    if (stretch.some(isWanted)) return true;
    if ((seen += stretch.length) > MOST_TITLE_ROWS) break;
  }
  return false;
}

/** The part that a link of the workbook leads to. Its target is from the archive's root, or from the folder xl. */
function partOf({ Target = "" }: Attributes = {}): string {
  const steps = Target.startsWith("/") ? [] : ["xl"];
  for (const step of Target.split("/")) {
    if (step === "..") steps.pop();
    else if (step !== "" && step !== ".") steps.push(step);
  }
  return steps.join("/");
}

export async function openWorkbook(
  source: Source,
  settings: ReadSettings,
  isWanted: (row: FileRow) => boolean,
): Promise<TableFile> {
  const links = await elementsOf(source, "xl/_rels/workbook.xml.rels", "Relationship");
  const sheets = (await elementsOf(source, "xl/workbook.xml", "sheet")).map(
    ({ name = "", state = "visible", ...rest }) => {
      const id = Object.entries(rest).find(([attribute]) => attribute.endsWith(":id"))?.[1];
      return { name, state, part: partOf(links.find(({ Id }) => Id === id)) };
    },
  );

  const shared: string[] = [];
  const sharedLink = links.find(({ Type }) => Type?.endsWith("/sharedStrings"));
  if (sharedLink) {
    const { open, close, take } = textGatherer();
    await readWhole(source, partOf(sharedLink), {
      open,
      close: (tag, text) => (tag === "si" ? shared.push(take()) : close(tag, text)),
    });
  }

  const stylesLink = links.find(({ Type }) => Type?.endsWith("/styles"));
  const lookups = { shared, formatted: await formatReader(source, stylesLink && partOf(stylesLink)) };

  const asked = settings.sheet?.toLowerCase();
  const candidates = sheets.filter(({ name, state }) => (asked ? name.toLowerCase() === asked : state === "visible"));
  if (candidates.length === 0) {
    const names = listed(sheets.map(({ name }) => `"${name}"`));
    throw new InputError(
      `${source.name} has no ${asked ? `sheet "${settings.sheet}"` : "visible sheet"}. To choose one, ${remedyFor(settings, "sheet", names)}.`,
    );
  }
  const fitting = [];
  for (const sheet of candidates) if (await holds(rowsOf(source, sheet.part, lookups), isWanted)) fitting.push(sheet);
  const { name, part } = fitting[0] ?? candidates[0];
  let read = 0;
  return {
    isDelimited: false,
    sheets: sheets.filter((sheet) => sheet.state === "visible" || sheet.name === name).map((sheet) => sheet.name),
    sheet: name,
    notice:
      fitting.length > 1
        ? `${source.name} has ${fitting.length} such sheets, and only "${name}" was read. To read another, ${remedyFor(settings, "sheet")}.`
        : undefined,
    fraction: () => read,
    toCell: (cell) => (cell === "" ? 0 : cell instanceof Date ? serialOfDate(cell) : cell),
    rows: () => rowsOf(source, part, lookups, (fraction) => (read = fraction)),
  };
}

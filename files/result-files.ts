// Stretches of rows as the bytes of a CSV or xlsx file. In both, text stays text.
import { stringify } from "csv-stringify/sync";
import { Zip, ZipDeflate } from "fflate";
import { CellError, type Cell } from "../functions/reading/cells";
import type { FileCell } from "../functions/reading/row-source";
import { InputError, show } from "../src/errors";
import { serialOfDate } from "../src/market/days";

/** A CellError is written as that error. */
export type ResultCell = FileCell | CellError;

type Stretches = AsyncIterable<readonly (readonly ResultCell[])[]>;

const hasTime = (date: Date): boolean => !Number.isInteger(serialOfDate(date));

/** A spreadsheet would run text that starts like a formula, unless an apostrophe leads. */
function asText(cell: ResultCell): Cell {
  if (cell instanceof CellError) return cell.code;
  if (cell instanceof Date)
    return cell
      .toISOString()
      .slice(0, hasTime(cell) ? 19 : 10)
      .replace("T", " ");
  if (typeof cell === "boolean") return cell ? "TRUE" : "FALSE";
  return typeof cell === "string" && /^\s*[=+\-@＝＋－＠]/.test(cell) && !/^-[\d.]+$/.test(cell) ? `'${cell}` : cell;
}

export async function* csvChunks(stretches: Stretches): AsyncGenerator<string> {
  // Where the separator is a semicolon, an unquoted one would start a new cell.
  for await (const rows of stretches)
    yield stringify(
      rows.map((row) => row.map(asText)),
      { quoted_match: /[;\t\r]/ },
    );
}

const SHEET_ROWS = 1_048_576;
const SCHEMAS = "http://schemas.openxmlformats.org";
const LINKS = `${SCHEMAS}/officeDocument/2006/relationships`;
const MAIN = `${SCHEMAS}/spreadsheetml/2006/main`;
const TYPE = "application/vnd.openxmlformats";
const PROLOGUE = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';

function links(targets: Record<string, string>): string {
  const each = Object.entries(targets).map(
    ([type, target], at) => `<Relationship Id="rId${at + 1}" Type="${LINKS}/${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${each.join("")}</Relationships>`;
}

/** After the plain style come a date, and a date with its time, each as the reader's region writes it. */
const FORMATS = [0, 14, 22].map(
  (id) => `<xf numFmtId="${id}" fontId="0" fillId="0" borderId="0" applyNumberFormat="1"/>`,
);

/** The least that makes a workbook (ECMA-376, part 1, section 12.2). */
const PARTS = {
  "[Content_Types].xml":
    `<Types xmlns="${SCHEMAS}/package/2006/content-types">` +
    `<Default Extension="rels" ContentType="${TYPE}-package.relationships+xml"/>` +
    `<Override PartName="/xl/workbook.xml" ContentType="${TYPE}-officedocument.spreadsheetml.sheet.main+xml"/>` +
    `<Override PartName="/xl/styles.xml" ContentType="${TYPE}-officedocument.spreadsheetml.styles+xml"/>` +
    `<Override PartName="/xl/worksheets/sheet1.xml" ContentType="${TYPE}-officedocument.spreadsheetml.worksheet+xml"/></Types>`,
  "_rels/.rels": links({ officeDocument: "xl/workbook.xml" }),
  "xl/_rels/workbook.xml.rels": links({ worksheet: "worksheets/sheet1.xml", styles: "styles.xml" }),
  "xl/styles.xml":
    `<styleSheet xmlns="${MAIN}"><fonts><font><sz val="11"/><name val="Calibri"/></font></fonts>` +
    `<fills><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>` +
    `<borders><border/></borders><cellStyleXfs><xf/></cellStyleXfs><cellXfs>${FORMATS.join("")}</cellXfs></styleSheet>`,
  "xl/workbook.xml": `<workbook xmlns="${MAIN}" xmlns:r="${LINKS}"><sheets><sheet name="Values" sheetId="1" r:id="rId1"/></sheets></workbook>`,
};

function cellXml(cell: ResultCell): string {
  if (cell instanceof CellError) return `<c t="e"><v>${cell.code}</v></c>`;
  if (cell instanceof Date) return `<c s="${hasTime(cell) ? 2 : 1}"><v>${serialOfDate(cell)}</v></c>`;
  if (typeof cell !== "string") return `<c${typeof cell === "boolean" ? ' t="b"' : ""}><v>${Number(cell)}</v></c>`;
  if (cell === "") return "<c/>";
  const text = cell
    .slice(0, 32_767)
    .replace(/[\p{Cc}\ufffe\uffff]|_(?=x[\dA-F]{4}_)/giu, (mark) =>
      mark === "\n" ? mark : `_x${mark.charCodeAt(0).toString(16).padStart(4, "0")}_`,
    )
    .replace(/[&<>]/g, (mark) => `&#${mark.charCodeAt(0)};`);
  return `<c t="inlineStr"><is><t xml:space="preserve">${text}</t></is></c>`;
}

export async function* xlsxChunks(stretches: Stretches): AsyncGenerator<Uint8Array> {
  const encoder = new TextEncoder();
  const ready: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    ready.push(chunk);
  });
  function part(name: string): (xml: string, isLast?: boolean) => void {
    const file = new ZipDeflate(name, { level: 1 });
    zip.add(file);
    return (xml, isLast) => file.push(encoder.encode(xml), isLast);
  }
  for (const [name, xml] of Object.entries(PARTS)) part(name)(PROLOGUE + xml, true);
  const write = part("xl/worksheets/sheet1.xml");
  // A date in a column that is too narrow shows as ####.
  write(`${PROLOGUE}<worksheet xmlns="${MAIN}"><sheetFormatPr defaultColWidth="17" defaultRowHeight="15"/><sheetData>`);
  let count = 0;
  for await (const rows of stretches) {
    write(rows.map((row) => `<row r="${++count}">${row.map(cellXml).join("")}</row>`).join(""));
    if (count > SHEET_ROWS)
      throw new InputError(`A worksheet holds ${show(SHEET_ROWS)} rows. Write these results as CSV.`);
    yield* ready.splice(0);
  }
  write("</sheetData></worksheet>", true);
  zip.end();
  yield* ready;
}

// A run on new sheets: each policy's results, the totals and the reading, and a record that the view can run again.
import { csvChunks, type ResultCell } from "../../files/result-files";
import { noErrorBar } from "../../functions/calls/outputs";
import { methodText } from "../../functions/method-options";
import type { Cell, Range } from "../../functions/reading/cells";
import { readingCells } from "../../functions/reading/policy-table/report";
import { fileRowsOf, type FileCell } from "../../functions/reading/row-source";
import { wordsOf } from "../../functions/reading/words";
import { show } from "../../src/errors";
import { serialOfDate } from "../../src/market/days";
import { VERSION } from "../../src/version";
import { addressOf, areaAt, SHEET_ROWS } from "../cells/addresses";
import { addSheet, continuedTable, HEADER, style, TITLE, writeTable, type Styling } from "../cells/writing";
import { OTHER_OPTIONS } from "../forms/form";
import type { Entry, Place, Workbook } from "../host";
import type { Outcome, Progress } from "../parts/job";
import { counted } from "../parts/numbers";
import { toError } from "../parts/use-computed";
import type { Run } from "./run";
import { PLACES, placeTable, setupCells } from "./setup";
import { writeSetup } from "./setup-sheet";

const STATE = { row: 1, column: 1 };

function entryOf(cell: FileCell | undefined): Entry {
  if (cell === undefined) return { formula: "=NA()" };
  return cell instanceof Date ? serialOfDate(cell) : cell === "" ? null : cell;
}

const entriesOf = (rows: readonly (readonly (FileCell | undefined)[])[]): Entry[][] =>
  rows.map((row) => row.map(entryOf));

/** A date is a number, which only its format shows to be one. */
function dateFormats(
  header: readonly unknown[],
  rows: readonly (readonly unknown[])[],
  first: number,
  count: number,
): Styling[] {
  const isDate = (column: number): boolean =>
    rows.some(
      (row) =>
        row[column] instanceof Date ||
        (typeof row[column] === "number" && wordsOf(String(header[column])).some((word) => /^(date|dt)$/.test(word))),
    );
  return header.flatMap((_, column): Styling[] =>
    isDate(column) && count > 0 ? [[first, column, count, 1, { numberFormat: "yyyy-mm-dd" }]] : [],
  );
}

/** The setup, with each range that it points at copied to its right, so that later edits do not touch it. */
function recordCells({ block, setup, fingerprints, policies, failures }: Run, sheet: string): Entry[][] {
  const texts: Record<string, string> = {
    policies: block.policies.isFile ? "" : setup.texts.policies,
    [OTHER_OPTIONS]: methodText(block.method),
  };
  const copies: [number, string, Range][] = [];
  let column = PLACES.plans + (setup.plans[0]?.length ?? 0) + 2;
  for (const [name, range] of block.cells) {
    const area = areaAt({ sheet, row: PLACES.header + 1, column }, range.length, range[0].length);
    texts[name] = `=${addressOf(area, { withSheet: true, isFixed: true })}`;
    copies.push([column, name, range]);
    column += range[0].length + 1;
  }
  const cells = setupCells({ ...setup, texts });
  for (const [first, name, range] of copies)
    placeTable(cells, PLACES.header, first, [[name], ...fileRowsOf(range)] as Cell[][]);
  placeTable(cells, PLACES.header + Object.values(texts).filter(Boolean).length + 2, PLACES.inputs, [
    ["version", VERSION],
    ["extract", block.policies.name],
    ["extract SHA-256", fingerprints.extract],
    ["policies", policies],
    ["errors", failures],
    ["results SHA-256", fingerprints.results],
  ]);
  return cells;
}

async function writeSummary(workbook: Workbook, corner: Place, run: Run): Promise<void> {
  const tables = [run.whole, ...(run.groups ? [run.groups] : []), readingCells(run.reading)];
  const top: Entry[][] = [
    [`Totals of ${run.block.policies.name}`],
    ["state", "INCOMPLETE: still being written, or stopped"],
  ];
  await writeTable(workbook, corner, top);
  await style(workbook, corner, [
    [0, 0, 1, 1, TITLE],
    [0, 0, 1, run.whole[0].length + 2, { width: 20 }],
  ]);
  let row = top.length + 1;
  for (const table of tables) {
    if (row + table.length > SHEET_ROWS)
      throw new Error("The totals have more rows than a sheet. Total by fewer labels.");
    await writeTable(workbook, { ...corner, row }, entriesOf(table));
    await style(workbook, corner, [
      [row, 0, 1, table[0].length, HEADER],
      ...dateFormats(table[0], table.slice(1, 100), row + 1, table.length - 1),
    ]);
    row += table.length + 1;
  }
}

export async function writeRun(
  workbook: Workbook,
  run: Run,
  { signal, report }: Progress,
  rowsASheet = SHEET_ROWS - 1,
): Promise<Outcome> {
  const home = await addSheet(workbook, "Block totals");
  const sheets: string[] = [];
  let written = 0;
  try {
    await writeSummary(workbook, home, run);
    const record = await addSheet(workbook, "Block record");
    await writeSetup(workbook, record, recordCells(run, record.sheet), run.setup.plans);
    let add: ReturnType<typeof continuedTable> | undefined;
    let latest: (FileCell | undefined)[][] = [];
    for await (const rows of run.rows(signal)) {
      latest = rows;
      if (add) {
        await add(entriesOf(rows));
        report(`Wrote ${counted((written += rows.length), "row")}`, written / run.policies);
        continue;
      }
      const [header] = rows;
      const dress = (corner: Place): Promise<void> => {
        const count = Math.min(rowsASheet, run.policies - rowsASheet * sheets.length);
        sheets.push(corner.sheet);
        return style(workbook, corner, [
          [0, 0, 1, header.length, { width: 16 }],
          ...dateFormats(header, latest, 1, count),
        ]);
      };
      add = continuedTable(workbook, "Block results", header.map(entryOf), dress, rowsASheet);
    }
    await writeTable(workbook, { ...home, ...STATE }, [
      [`complete. Results: ${sheets.join(", ") || "none"}. Record: ${record.sheet}.`],
    ]);
  } catch (error) {
    const reason = signal.aborted ? "Cancelled." : toError(error).message;
    return {
      intent: signal.aborted ? "warning" : "error",
      text: `${reason} The new sheets hold only ${counted(written, "row")}, and "${home.sheet}" marks them incomplete.`,
    };
  }
  await workbook.select(home);
  return {
    intent: "success",
    text: `Wrote ${counted(written, "row")}. "${home.sheet}" has the totals, and names the other sheets.`,
  };
}

export async function runAsCsv(run: Run, { signal, report }: Progress): Promise<Blob> {
  const missing = noErrorBar();
  async function* stretches(): AsyncGenerator<ResultCell[][]> {
    let done = -1;
    for await (const rows of run.rows(signal)) {
      report(`Row ${show((done += rows.length))}`, done / run.policies);
      yield rows.map((row) => row.map((cell) => cell ?? missing));
    }
  }
  // A browser may keep a blob on disk, but not a string.
  const parts: Blob[] = [];
  for await (const chunk of csvChunks(stretches())) parts.push(new Blob([chunk]));
  return new Blob(parts, { type: "text/csv" });
}

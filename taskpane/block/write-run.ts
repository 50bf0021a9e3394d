// A valuation's results, on new sheets or as CSV.
import { csvChunks, type ResultCell } from "../../files/result-files";
import { noErrorBar } from "../../functions/calls/outputs";
import { show } from "../../src/errors";
import { SHEET_ROWS } from "../cells/addresses";
import { continuedTable, style } from "../cells/writing";
import type { Place, Workbook } from "../host";
import type { Outcome, Progress } from "../parts/job";
import { counted } from "../parts/numbers";
import type { Run } from "./run";
import { dateFormats, entriesOf, entryOf, writeSheets, type Table } from "./run-sheets";

export function writeRun(
  workbook: Workbook,
  run: Run,
  progress: Progress,
  rowsASheet = SHEET_ROWS - 1,
): Promise<Outcome> {
  let written = 0;
  async function write(sheets: string[]): Promise<void> {
    const stretches = run.rows(progress.signal);
    const [header] = (await stretches.next()).value as Table;
    let latest: Table = [];
    const dress = (corner: Place): Promise<void> => {
      const count = Math.min(rowsASheet, run.policies - rowsASheet * sheets.length);
      sheets.push(corner.sheet);
      return style(workbook, corner, [
        [0, 0, 1, header.length, { width: 16 }],
        ...dateFormats(header, latest, 1, count),
      ]);
    };
    const add = continuedTable(workbook, "Block results", header.map(entryOf), dress, rowsASheet);
    for await (latest of stretches) {
      await add(entriesOf(latest));
      progress.report(`Wrote ${counted((written += latest.length), "row")}`, written / run.policies);
    }
  }
  const [title, tables] = [`Totals of ${run.block.policies.name}`, [run.whole, ...(run.groups ? [run.groups] : [])]];
  return writeSheets(
    workbook,
    run,
    { name: "Block totals", title, tables, write, written: () => counted(written, "row") },
    progress,
  );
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

// A whole set, to new sheets or to CSV, a chunk at a time.
import { show } from "../../src/errors";
import { tabulate } from "../../src/math/arrays";
import type { Series } from "../../src/scenarios/series";
import { addSheet, continuedTable, style, TITLE, writeTable } from "../cells/writing";
import { choiceLabel } from "../forms/words";
import type { Host, Place, Workbook } from "../host";
import type { Outcome, Progress } from "../parts/job";
import { counted } from "../parts/numbers";
import { toError } from "../parts/use-computed";
import { recordOf, STATE_ROW } from "./record";
import type { Request } from "./request";

/** About 2 GB as text, and more than a workbook can be relied on to hold. */
const MOST_VALUES = 100_000_000;
const VALUES_A_PIECE = 30_000;

interface Piece {
  /** Scenarios before it. */
  done: number;
  /** For each series, rows of a scenario's number and its values. */
  tables: number[][][];
}

/** Bad input throws at once, before anything has been written. */
function piecesOf(
  { engine }: Host,
  request: Request,
  series: Series[],
  { signal, report }: Progress,
): AsyncGenerator<Piece> {
  const { set, window, dates, options } = request;
  const total = window.scenarios * dates * series.length;
  if (series.length === 0) throw new Error("Tick at least one series.");
  if (total > MOST_VALUES) {
    throw new Error(
      `That is ${show(total)} values, and the pane writes ${show(MOST_VALUES)} at a time. Write it in parts, with First scenario, or use qmc scenarios.`,
    );
  }
  const chunks = engine.streamScenarios(set, series, window, { ...options, signal });
  const step = Math.ceil(VALUES_A_PIECE / (dates * series.length));
  async function* split(): AsyncGenerator<Piece> {
    for await (const { first, scenarios, values } of chunks) {
      for (let from = 0; from < scenarios; from += step) {
        await engine.pacer.turn(signal);
        signal.throwIfAborted();
        const done = first + from - window.first;
        report(`Scenario ${show(done + 1)} of ${show(window.scenarios)}`, done / window.scenarios);
        const rowOf = (all: Float64Array, row: number): number[] => [
          first + row,
          ...all.subarray(row * dates, (row + 1) * dates),
        ];
        yield {
          done,
          tables: values.map((all) => tabulate(Math.min(step, scenarios - from), (row) => rowOf(all, from + row))),
        };
      }
    }
  }
  return split();
}

function timesOf({ dates, full }: Request): number[] {
  return tabulate(dates, (step) => step / full.stepsPerYear);
}

/** A row for each scenario and series. The numbers read back exactly. */
export async function toCsv(host: Host, request: Request, series: Series[], progress: Progress): Promise<Blob> {
  const parts = [new Blob([`scenario,series,${timesOf(request).map((time) => Number(time.toFixed(6)))}\r\n`])];
  for await (const { tables } of piecesOf(host, request, series, progress)) {
    const lines = tables[0].flatMap(([scenario], row) =>
      series.map((name, at) => `${scenario},${name},${tables[at][row].slice(1)}\r\n`),
    );
    // A browser may keep a blob on disk, but not a string.
    parts.push(new Blob(lines));
  }
  return new Blob(parts, { type: "text/csv" });
}

/** A sheet for each series, continued on others when it is full, and one that records the inputs. */
export async function toSheets(
  host: Host,
  workbook: Workbook,
  request: Request,
  series: Series[],
  progress: Progress,
  rowsASheet?: number,
): Promise<Outcome> {
  const pieces = piecesOf(host, request, series, progress);
  progress.report("Checking the set");
  const { rows: record, failed } = await recordOf(host, request, progress.signal);
  const home = await addSheet(workbook, "Scenario set");
  await writeTable(workbook, home, record);
  await style(workbook, home, [
    [0, 0, 1, 1, TITLE],
    [0, 0, record.length, 2, { width: 20, align: "left" }],
    [0, 1, 1, 1, { width: 36 }],
  ]);
  let listed = record.length + 1;
  const writers = series.map((each) => {
    const list = ({ sheet }: Place): Promise<void> =>
      writeTable(workbook, { ...home, row: listed++ }, [[`series ${each}`, sheet]]);
    return continuedTable(workbook, choiceLabel(each), ["scenario", ...timesOf(request)], list, rowsASheet);
  });

  let written = 0;
  try {
    for await (const { done, tables } of pieces) {
      for (const [at, rows] of tables.entries()) await writers[at](rows);
      written = done + tables[0].length;
    }
  } catch (error) {
    const reason = progress.signal.aborted ? "Cancelled." : toError(error).message;
    const text = `${reason} The new sheets hold only ${counted(written, "scenario")}, and "${home.sheet}" marks them incomplete.`;
    return { intent: progress.signal.aborted ? "warning" : "error", text };
  }
  await writeTable(workbook, { ...home, row: STATE_ROW, column: 1 }, [["complete"]]);
  await workbook.select(home);
  const failures = failed > 0 ? `, and the ${counted(failed, "check")} that failed` : "";
  return {
    intent: failed > 0 ? "warning" : "success",
    text: `Wrote ${counted(written, "scenario")}. "${home.sheet}" lists their sheets and inputs${failures}.`,
  };
}

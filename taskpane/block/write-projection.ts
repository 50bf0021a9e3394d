// A projection's results, on new sheets.
import { mean, tabulate } from "../../src/math/arrays";
import { addSheet, HEADER, style, writeTable } from "../cells/writing";
import { choiceLabel } from "../forms/words";
import type { Entry, Workbook } from "../host";
import type { Outcome, Progress } from "../parts/job";
import { counted } from "../parts/numbers";
import { cteName, flowsOf, LEVELS, tailOf, type ProjectionRun } from "./run-projection";
import { writeSheets, type Table } from "./run-sheets";

/** The flows that get a sheet, with a row a scenario. The summary has the means of all. */
const IN_FULL = ["net", "benefits", "account"] as const;

function measures(run: ProjectionRun): Table {
  const { projected, outputs } = run;
  const row = (name: string, column: readonly number[], level: number): Table => {
    const tail = tailOf(run, column, level);
    const ends = [-1, 1].map((side) =>
      tail?.halfWidth === undefined ? undefined : tail.value + side * tail.halfWidth,
    );
    return tail ? [[name, tail.value, tail.standardError, ...ends]] : [];
  };
  return [
    ["measure", "value", "stderr", "low", "high"],
    ...(outputs.includes("reserve")
      ? LEVELS.flatMap((level) => row(`reserve, ${cteName(level)}`, projected.column("reserve"), level))
      : []),
    ["cash value today", projected.cashValue],
    ...flowsOf(run).flatMap((flow) => row(`mean present value of ${flow}`, projected.column(flow), 0)),
  ];
}

export function writeProjection(workbook: Workbook, run: ProjectionRun, progress: Progress): Promise<Outcome> {
  const { projected, outputs, notes } = run;
  const years = tabulate(projected.years + 1, (year) => year);
  const means = outputs.flatMap((output) => {
    if (output === "reserve") return [];
    const rows = projected.byYear(output);
    return [[output, ...years.map((year) => mean(rows.map((row) => row[year])))]];
  });
  const tables = [
    measures(run),
    [["mean in year", ...years], ...means],
    ...(notes.length > 0 ? [[["scenario files"], ...notes.map((note) => [note])]] : []),
  ];

  const figures = [...(outputs.includes("reserve") ? (["reserve"] as const) : []), ...flowsOf(run)];
  const columns = figures.map((output) => projected.column(output));
  const sheets: [name: string, header: Entry[], rows: () => number[][]][] = [
    [
      "By scenario",
      figures.map((name) => (name === "reserve" ? name : `present ${name}`)),
      () => columns[0].map((_, row) => columns.map((column) => column[row])),
    ],
    ...IN_FULL.filter((output) => outputs.includes(output)).map((output): (typeof sheets)[number] => [
      `${choiceLabel(output)} by year`,
      years,
      () => projected.byYear(output),
    ]),
  ];
  let done = 0;
  async function write(names: string[]): Promise<void> {
    for (const [name, header, rows] of sheets) {
      progress.report(`Writing ${name}`, done / sheets.length);
      const corner = await addSheet(workbook, name);
      await writeTable(
        workbook,
        corner,
        [["scenario", ...header], ...rows().map((row, at) => [projected.first + at, ...row])],
        progress.signal,
      );
      await style(workbook, corner, [[0, 0, 1, header.length + 1, { ...HEADER, width: 16 }]]);
      done = names.push(corner.sheet);
    }
  }
  const title = `Projection of ${run.block.policies.name}`;
  return writeSheets(
    workbook,
    run,
    { name: "Projection", title, tables, write, written: () => counted(done, "table") },
    progress,
  );
}

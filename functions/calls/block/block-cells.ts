// What QMC.EIABLOCK spills.
import { checkSpill, type Cell, type Range } from "../../reading/cells";
import { Findings } from "../../reading/policy-table/findings";
import { readingCells, readOnly } from "../../reading/policy-table/report";
import { fileRowsOf, rowsInMemory, type FileRow } from "../../reading/row-source";
import type { Call } from "../declaration";
import { NO_ERROR_BAR } from "../outputs";
import { blockRequest, openBlock, statedOnce, type BlockValues } from "./request";
import { Totals } from "./totals";
import { checkLayout, resultOf, valueRows } from "./value-rows";

/** A sheet's rows are in memory already, and with skew the more policies are valued together the more they share. */
const STRETCH = 20_000;

export async function blockCells(call: Call<BlockValues & { policies: Range }>): Promise<Cell[][]> {
  const { engine, signal } = call;
  const request = blockRequest(statedOnce(call));
  const { results, by } = request;
  const rows = fileRowsOf(call.grid.at(0).policies);
  const extract = await openBlock("policies", rowsInMemory(rows), request, { pacer: engine.pacer, signal });
  if (request.show === "reading") return readingCells(await readOnly(extract));
  checkLayout(extract.layout);
  const totals = by.length > 0 ? new Totals(by, extract.layout, results) : undefined;
  if (!totals)
    checkSpill(
      rows.length,
      results.length,
      "Total it with by, or value it in the pane's Block view or with qmc value.",
    );

  const beside = new Map<FileRow, Cell[]>([[extract.headerRow, [...results]]]);
  const empty = results.map(() => "");
  for await (const valued of valueRows(engine, extract, await extract.survey(), new Findings(), {
    ...call,
    results,
    stretch: STRETCH,
  })) {
    if (totals) totals.add(valued);
    else {
      valued.outcomes.forEach((outcome, at) =>
        beside.set(
          valued.rows[at],
          "error" in outcome
            ? [outcome.error, ...empty.slice(1)]
            : results.map((name) => resultOf(outcome, name) ?? NO_ERROR_BAR),
        ),
      );
    }
  }
  return totals ? ([...totals.rows(NO_ERROR_BAR)] as Cell[][]) : rows.map((row) => beside.get(row) ?? [...empty]);
}

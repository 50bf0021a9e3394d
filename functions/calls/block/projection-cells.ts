// What QMC.EIAPROJECT spills.
import type { Engine } from "../../../src/engine/engine";
import { InputError } from "../../../src/errors";
import type { Flow, ProjectionOutput } from "../../../src/projection/terms";
import { SharedCalls } from "../../../src/runtime/shared-calls";
import { checkSpill, type Cell, type Range } from "../../reading/cells";
import type { PublishedRate } from "../../reading/fields/block";
import type { Extract } from "../../reading/policy-table/extract";
import { Findings } from "../../reading/policy-table/findings";
import { readingCells, readOnly } from "../../reading/policy-table/report";
import { fileRowsOf, rowsInMemory, type FileRow } from "../../reading/row-source";
import type { Call } from "../declaration";
import { projectRows } from "./project-rows";
import { collect, MOST_PROJECTED_BYTES, Projected } from "./projected";
import { projectionRequest, type ProjectionValues } from "./projection-request";
import { openBlock, statedOnce } from "./request";
import { checkLayout } from "./value-rows";

type Values = Omit<ProjectionValues, "rate" | "horizon" | "years"> & {
  readonly policies: Range;
  readonly curve: PublishedRate;
  readonly scenarios: number;
  readonly years: number;
  readonly output: ProjectionOutput;
  readonly present: boolean;
};

const runs = new WeakMap<Engine, SharedCalls<Projected>>();

/** Calls that differ only in what they show share one run. */
function sharedRun(call: Call<Values>, work: (signal: AbortSignal) => Promise<Projected>): Promise<Projected> {
  const { engine, cells, method, defaults, signal } = call;
  if (!runs.has(engine)) runs.set(engine, new SharedCalls(1.25 * MOST_PROJECTED_BYTES, ({ bytes }) => bytes));
  const given = [...cells].filter(([name]) => name !== "output" && name !== "present");
  return runs.get(engine)!.get(JSON.stringify([given, method, defaults]), work, signal);
}

export async function projectionCells(call: Call<Values>): Promise<Cell[][]> {
  const { engine, method, defaults } = call;
  const { policies, curve, years, output, present, ...others } = statedOnce(call);
  const request = projectionRequest({ ...others, rate: curve, horizon: years });
  const rows = fileRowsOf(policies);
  const open = (signal: AbortSignal): Promise<Extract> =>
    openBlock("policies", rowsInMemory(rows), request, { pacer: engine.pacer, signal });
  if (request.show === "reading") return readingCells(await readOnly(await open(call.signal)));
  const isBalance = output === "account" || output === "inForce";
  if (present && isBalance)
    throw new InputError(`present is TRUE, and ${output} is a balance. Only flows have present values.`);
  const isColumn = !isBalance && (present || output === "reserve");
  const remedy =
    "Ask for present values or the reserve, fetch it in parts with first, or use the pane's Block view or qmc project.";
  checkSpill(others.scenarios, isColumn ? 1 : years + 1, remedy);

  const projected = await sharedRun(call, async (signal) => {
    const extract = await open(signal);
    checkLayout(extract.layout);
    const numbers = new Map(rows.map((row, at) => [row, at + 1]));
    const options = { method, defaults, signal, rowNumber: (row: FileRow): number => numbers.get(row)! };
    return collect(
      projectRows(engine, extract, await extract.survey(), new Findings(), request, options),
      years,
      others.scenarios,
    );
  });
  return isColumn ? projected.column(output as Flow | "reserve").map((value) => [value]) : projected.byYear(output);
}

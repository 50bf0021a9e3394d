// The audit sheet: the version, the settings, and each QMC formula checked by working it out again.
import type { Declaration } from "../../functions/calls/declaration";
import { METHOD_OPTION_NAMES, methodText, modelNote } from "../../functions/method-options";
import { type Cell, CellError } from "../../functions/reading/cells";
import type { Engine } from "../../src/engine/engine";
import { show } from "../../src/errors";
import type { Estimate } from "../../src/estimate/estimate";
import type { Greek } from "../../src/estimate/greeks/greeks";
import { DEFAULT_METHOD } from "../../src/estimate/method";
import { inOrder } from "../../src/runtime/runner";
import { VERSION } from "../../src/version";
import { addressOf, areaAt, wholeSheet } from "../cells/addresses";
import { callsIn, type WrittenCall } from "../cells/calls";
import { readingOnce } from "../cells/reading-once";
import { contextOf, readCall, resolve, type Arguments } from "../cells/resolve";
import { addSheet, HEADER, style, type Styling, TITLE, writeTable } from "../cells/writing";
import type { Entry, Host, Place, Value, Workbook } from "../host";
import type { Outcome, Progress } from "../parts/job";
import { counted } from "../parts/numbers";
import { toError } from "../parts/use-computed";
import { hasErrorBar } from "../price/products";
import { AuditInputs } from "./audit-inputs";

const COLUMNS = {
  Sheet: 18,
  Cell: 12,
  Formula: 60,
  "Value in cell": 15,
  Function: 18,
  Recalculated: 15,
  "Standard error": 15,
  Check: 14,
  Method: 60,
  Note: 60,
  Inputs: 100,
};
const CHECK = Object.keys(COLUMNS).indexOf("Check");
const CALLS_AT_ONCE = 16;

interface Found extends Place {
  formula: string;
  call: WrittenCall;
}

interface Recalculation {
  cells: Cell[][];
  error: Entry;
  method: string;
}

function methodOf({ points, standardError, method, model }: Estimate): string {
  const unsimulated = `by ${standardError ? "numerical integration" : "formula"}, with no simulation`;
  return (points === 0 ? unsimulated : methodText(method)) + modelNote(model);
}

/** Runs the call as its cell does, and listens to the engine for the error bar and the method behind its first value. */
async function recalculate(
  host: Host,
  declaration: Declaration,
  args: Arguments,
  signal: AbortSignal,
): Promise<Recalculation> {
  const context = contextOf(host, signal);
  let estimate: Estimate | undefined;
  const priceAll: Engine["priceAll"] = async (...given) => {
    const estimates = await host.engine.priceAll(...given);
    estimate ??= estimates[0];
    return estimates;
  };
  const price: Engine["price"] = async (contract, options) => (await priceAll([contract], options))[0];
  const cells = await declaration.run(args, { ...context, engine: { ...host.engine, priceAll, price } });
  const { grid, method, defaults } = await readCall(declaration, args, context);
  const output = String(grid.at(0).output);
  if (!estimate || !hasErrorBar(declaration) || output === "projection") {
    const asked = methodText({ ...defaults, ...method }) || "default";
    return { cells, error: null, method: declaration.methodOptions?.length ? asked : "" };
  }
  const { standardError } = estimate.greeks[output as Greek]?.[0] ?? estimate;
  const hasOwnError = !["stderr", "low", "high", "greeks"].includes(output);
  return {
    cells,
    error: hasOwnError ? (standardError ?? "none") : null,
    method: methodOf(estimate),
  };
}

/** Excel keeps 15 digits of some values. */
function agree(shown: Value, again: Cell): boolean {
  if (typeof shown !== "number" || typeof again !== "number")
    return (typeof shown === "object" ? (shown?.error ?? "") : shown) === again;
  return Math.abs(shown - again) <= 1e-9 * Math.abs(again) + 1e-15;
}

interface Checked {
  row: Entry[];
  /** Absent where the pane could not work them out. */
  args?: Arguments;
}

async function rowOf(host: Host, workbook: Workbook, found: Found, signal: AbortSignal): Promise<Checked> {
  const { sheet, formula, call } = found;
  const [[shown]] = await workbook.read(areaAt(found));
  const code = typeof shown === "object" ? shown?.error : undefined;
  const start = [sheet, addressOf(areaAt(found)), formula, code ?? (shown as Entry), `QMC.${call.declaration.name}`];
  let args: Arguments | undefined;
  try {
    args = await resolve(host, call.sources, sheet, signal);
    const { cells, error, method } = await recalculate(host, call.declaration, args, signal);
    const [rows, columns] = [cells.length, cells[0].length];
    const notes = [
      rows * columns > 1 && `The first of ${show(rows)} × ${show(columns)} values.`,
      !call.isWhole && "The function is only part of the formula, so its value and error are not the cell's.",
    ];
    let check = code ? "error" : "not compared";
    if (call.isWhole && !code) {
      const spilled = rows * columns > 1 ? await workbook.read(areaAt(found, rows, columns)) : [[shown]];
      const isSame = cells.every((row, down) => row.every((cell, across) => agree(spilled[down][across], cell)));
      check = isSame ? "agrees" : "DIFFERS";
      if (!isSame) notes.push("The sheet is out of date. Recalculate it.");
    }
    return { row: [...start, cells[0][0], error, check, method, notes.filter(Boolean).join(" ")], args };
  } catch (error) {
    signal.throwIfAborted();
    const check = code ? "error" : error instanceof CellError ? "DIFFERS" : "not compared";
    return { row: [...start, null, null, check, null, toError(error).message], args };
  }
}

export async function writeAudit(host: Host, workbook: Workbook, { signal, report }: Progress): Promise<Outcome> {
  // Settings saved meanwhile must not split the audit in two.
  const loaded = host.settings.current();
  const found: Found[] = [];
  for (const sheet of await workbook.sheetNames()) {
    signal.throwIfAborted();
    const cells = (await workbook.formulas(wholeSheet(sheet))).filter(({ formula }) => /qmc\./i.test(formula));
    cells.sort((first, second) => first.row - second.row || first.column - second.column);
    for (const cell of cells) found.push(...callsIn(cell.formula).map((call) => ({ ...cell, call })));
  }
  const rows: Entry[][] = [];
  const snapshot = { ...host, workbook: readingOnce(workbook) };
  const inputs = new AuditInputs();
  for await (const { row, args } of inOrder(
    found,
    (each) => rowOf(snapshot, snapshot.workbook, each, signal),
    CALLS_AT_ONCE,
  )) {
    signal.throwIfAborted();
    rows.push([...row, args ? inputs.describe(found[rows.length].call.declaration, args) : null]);
    report(`Checked ${show(rows.length)} of ${counted(found.length, "formula")}`, rows.length / found.length);
  }
  if (host.settings.current() !== loaded) throw new Error("The settings changed during the audit. Write it again.");

  signal.throwIfAborted();
  const corner = await addSheet(workbook, "QMC audit");
  const tables = inputs.tables.length > 0 ? await addSheet(workbook, `${corner.sheet} inputs`) : undefined;
  if (tables) await writeTable(workbook, tables, inputs.tables);
  const method = { ...DEFAULT_METHOD, ...loaded.settings };
  const top: Entry[][] = [
    ["QMC for Excel audit"],
    ["Version", VERSION],
    ["Written", `${new Date().toISOString().slice(0, 19).replace("T", " ")} UTC`],
    loaded.notice ? ["Notice", loaded.notice] : [],
    ["Setting", "Value"],
    ...METHOD_OPTION_NAMES.map((name) => [name, method[name]]),
    ...(tables ? [["Tables of inputs", tables.sheet]] : []),
    [],
    Object.keys(COLUMNS),
  ];
  await writeTable(workbook, corner, [...top, ...rows]);
  await style(workbook, corner, [
    ...Object.values(COLUMNS).map((width, column): Styling => [0, column, 1, 1, { width }]),
    [0, 0, 1, 1, TITLE],
    [4, 0, 1, 2, HEADER],
    [1, 1, top.length - 1, 1, { align: "left" }],
    [top.length - 1, 0, 1, top.at(-1)!.length, HEADER],
  ]);
  await workbook.select(corner);
  const count = (check: string): number => rows.filter((row) => row[CHECK] === check).length;
  const faults = [
    count("DIFFERS") > 0 && ` Out of date: ${show(count("DIFFERS"))}.`,
    count("error") > 0 && ` In error: ${show(count("error"))}.`,
    count("not compared") > 0 && ` Not compared: ${show(count("not compared"))}.`,
  ];
  const text = `"${corner.sheet}" lists ${counted(rows.length, "formula")}.${faults.filter(Boolean).join("")}`;
  return { intent: faults[0] || faults[1] ? "warning" : "success", text };
}

// Works out a call's arguments as the spreadsheet would, reading the cells that they point at.
import { type Call, type Context, type Declaration, declare } from "../../functions/calls/declaration";
import { evaluateFormula, type Calculator } from "../../functions/calls/evaluate";
import { type Cell, type Range, toRange } from "../../functions/reading/cells";
import { show } from "../../src/errors";
import type { Area, Host, Value, Workbook } from "../host";
import { addressOf, areaAt, areaFrom, isAddress, tokensOf } from "./addresses";

/** The argument may be sound, but only the spreadsheet can work it out. */
export class BeyondThePane extends Error {
  constructor(what: string) {
    super(`The pane cannot work out ${what.slice(0, 60)}. It reads values, cells, arithmetic and QMC functions.`);
  }
}

export type Arguments = (Cell[][] | null)[];

const CELLS_A_READ = 50_000;
const MOST_CELLS = 1_000_000;
/** Empty cells at the end of a range can matter, as in a table by policy year, but never this many. */
const ROWS_KEPT = 1_000;
const MOST_SPILLS_FOLLOWED = 8;

/** In pieces that every host can give. */
export async function readValues(workbook: Workbook, area: Area, signal?: AbortSignal): Promise<Value[][]> {
  const step = Math.floor(CELLS_A_READ / area.columns);
  const values: Value[][] = [];
  while (values.length < area.rows) {
    signal?.throwIfAborted();
    const part = { ...area, row: area.row + values.length, rows: Math.min(step, area.rows - values.length) };
    for (const row of await workbook.read(part)) values.push(row);
  }
  return values;
}

/** For a reader that goes on past an error: that is its text, and an empty cell is "". */
export function asCells(values: readonly Value[][]): Cell[][] {
  return values.map((row) =>
    row.map((value) => (value !== null && typeof value === "object" ? value.error : (value ?? ""))),
  );
}

async function readCells(workbook: Workbook, asked: Area): Promise<Cell[][]> {
  const area = { ...asked };
  if (area.rows * area.columns > CELLS_A_READ) {
    const used = await workbook.usedPart(area);
    area.rows = Math.min(area.rows, (used ? used.row + used.rows - area.row : 0) + ROWS_KEPT);
  }
  if (area.rows * area.columns > MOST_CELLS) throw new BeyondThePane(`a range of more than ${show(MOST_CELLS)} cells`);
  const cells = (await readValues(workbook, area)).map((values, down) =>
    values.map((value, across) => {
      if (value === null || typeof value !== "object") return value ?? 0;
      const cell = areaAt({ ...area, row: area.row + down, column: area.column + across });
      throw new Error(`${addressOf(cell, { withSheet: true })} shows ${value.error}.`);
    }),
  );
  return toRange(cells, "A range") as Cell[][];
}

async function valueOf(host: Host, source: string, sheet: string, signal: AbortSignal, depth = 0): Promise<Cell[][]> {
  const { workbook } = host;
  const tokens = tokensOf(source);
  const ranges: Cell[][][] = [];
  let text = "";
  for (let at = 0; at < tokens.length; at++) {
    const { type, value } = tokens[at];
    if (type === "structured" || (type === "func" && !/^qmc\./i.test(value))) throw new BeyondThePane(value);
    if (type === "operator" && /^[<>=@:#]/.test(value)) throw new BeyondThePane(source);
    if (!isAddress(tokens[at]) && type !== "range_named") {
      text += value;
      continue;
    }
    if (!workbook) throw new Error(`There are no cells here, so ${value} has no value.`);
    const area = type === "range_named" ? await workbook.findName?.(value, sheet) : areaFrom(value, sheet);
    if (!area) throw new BeyondThePane(value);
    if (tokens[at + 1]?.value === "#") {
      const [anchor] = await workbook.formulas(areaAt(area));
      if (!anchor || depth === MOST_SPILLS_FOLLOWED) throw new BeyondThePane(`${value}#`);
      ranges.push(await valueOf(host, anchor.formula, area.sheet, signal, depth + 1));
      at++;
    } else {
      ranges.push(await readCells(workbook, area));
    }
    // The evaluator knows no cells, so each range reaches it as the result of a call.
    text += `QMC._(${ranges.length - 1})`;
  }
  const calculator: Calculator = {
    call: async (name, args) => (name === "_" ? ranges[Number(args[0])] : host.calculator.call(name, args, signal)),
  };
  const alone = /^QMC\._\(0\)$/.test(text);
  return alone ? ranges[0] : evaluateFormula(text, calculator, signal);
}

/** @param sheet where addresses without one are */
export function resolve(
  host: Host,
  sources: readonly string[],
  sheet: string,
  signal: AbortSignal,
): Promise<Arguments> {
  return Promise.all(sources.map((source) => (source === "" ? null : valueOf(host, source, sheet, signal))));
}

/** As the function sees it, with 0 for an empty cell. Undefined if it is left out, or there is no such argument. */
export function argumentOf(declaration: Declaration, args: Arguments, name: string): Range | undefined {
  const cells = args[Object.keys(declaration.arguments).indexOf(name)];
  return cells ? toRange(cells, name) : undefined;
}

export function withArgument(
  declaration: Declaration,
  args: Arguments,
  name: string,
  value: Cell | Cell[][],
): Arguments {
  const names = Object.keys(declaration.arguments);
  const range = Array.isArray(value) ? value : [[value]];
  const positional = names.map((each, index) => (each === name ? range : (args[index] ?? null)));
  return [...positional, ...args.slice(names.length)];
}

export function contextOf(host: Host, signal: AbortSignal): Context {
  return { engine: host.engine, workbook: host.settings.current(), signal };
}

/** The arguments and options as the function itself reads them, without running it. */
export async function readCall<Values = Record<string, unknown>>(
  declaration: Declaration,
  args: Arguments,
  context: Context,
): Promise<Call<Values>> {
  let read: unknown;
  await declare(declaration, (call) => {
    read = call;
    return [];
  }).run(args, context);
  return read as Call<Values>;
}

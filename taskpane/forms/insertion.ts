// What inserting a form puts on the sheet, and what stands in its way.
import { evaluateFormula } from "../../functions/calls/evaluate";
import { type Cell, SHEET_COLUMNS } from "../../functions/reading/cells";
import { addressOf, areaAt, areaFrom, isAddress, localized, overlap, SHEET_ROWS, tokensOf } from "../cells/addresses";
import { callText } from "../cells/calls";
import { BeyondThePane, resolve } from "../cells/resolve";
import { INPUT, sizeOf, style, type Styling, writeTable } from "../cells/writing";
import type { Area, Entry, Host, Place, Workbook } from "../host";
import { fieldsOf, type Form, OTHER_OPTIONS, sourceOf, sourcesOf } from "./form";
import { readerFields, readsTable } from "./surface-reader";
import { choiceLabel, isPercentage, labelOf, titleOf } from "./words";

export type Size = readonly [rows: number, columns: number];

export interface Insertion {
  /** All that it will cover, with what the formula spills. */
  area: Area;
  entries: Entry[][];
  stylings: Styling[];
  formula: string;
  cell: Area;
}

/** How far the formula will spill. It rejects if the cell would be an error. */
export async function spillOf(host: Host, form: Form, sheet: string, signal: AbortSignal): Promise<Size> {
  try {
    const args = await resolve(host, sourcesOf(form), sheet, signal);
    return sizeOf(await host.calculator.call(form.declaration.name, args, signal));
  } catch (error) {
    // Should it spill after all, Excel shows #SPILL! rather than cover a cell.
    if (error instanceof BeyondThePane) return [1, 1];
    throw error;
  }
}

export function formulaAt(form: Form, corner: Place, spill: Size): Insertion {
  const formula = localized(callText(form.declaration, sourcesOf(form)), corner.sheet);
  return { area: areaAt(corner, ...spill), entries: [[{ formula }]], stylings: [], formula, cell: areaAt(corner) };
}

/** A value that needs no cell and no function. */
async function constantIn(host: Host, source: string): Promise<Cell[][] | undefined> {
  const isConstant = tokensOf(source).every(({ type }) =>
    ["number", "string", "bool", "operator", "whitespace"].includes(type),
  );
  return source !== "" && isConstant ? evaluateFormula(source, host.calculator).catch(() => undefined) : undefined;
}

/** A row for each value typed, and under them the formula. A field that points at cells goes on doing so. */
export async function blockAt(host: Host, form: Form, corner: Place, spill: Size): Promise<Insertion> {
  const { declaration } = form;
  const entries: Entry[][] = [[titleOf(declaration)]];
  const stylings: Styling[] = [[0, 0, 1, 1, { bold: true }]];
  const texts = { ...form.texts };
  const nextValue = (): Place => ({ ...corner, row: corner.row + entries.length, column: corner.column + 1 });
  const unused = ["output", ...(readsTable(texts) ? [] : Object.keys(readerFields(declaration)))];
  for (const [name, field] of Object.entries(fieldsOf(declaration))) {
    const label = labelOf(declaration, name);
    const source = unused.includes(name) ? "" : sourceOf(field, texts[name] ?? "", label);
    const cells = await constantIn(host, source);
    if (!cells || (name === OTHER_OPTIONS && texts[name].startsWith("="))) continue;
    const size = sizeOf(cells);
    const numberFormat = isPercentage(field, name) && cells.flat().length === 1 ? "0.00##%" : "General";
    texts[name] = `=${addressOf(areaAt(nextValue(), ...size))}`;
    stylings.push([entries.length, 1, ...size, { ...INPUT, numberFormat }]);
    entries.push(
      ...cells.map((row, index) => [index > 0 ? null : field.kind === "years" ? `${label} (years)` : label, ...row]),
    );
  }

  const output = texts.output || "price";
  const hasOutput = "output" in declaration.arguments && !output.startsWith("=");
  const { formula, cell } = formulaAt({ declaration, texts }, nextValue(), spill);
  const top = entries.length;
  stylings.push([top, 0, 1, 2, { bold: true, numberFormat: "General" }]);
  entries.push([hasOutput ? choiceLabel(output) : "Result", { formula }]);
  if (hasOutput && output === "price" && spill[0] * spill[1] === 1) {
    const error = formulaAt({ declaration, texts: { ...texts, output: "stderr" } }, nextValue(), spill);
    entries.push([choiceLabel("stderr"), { formula: error.formula }]);
  }
  const [rows, columns] = sizeOf(entries);
  const area = areaAt(corner, Math.max(rows, top + spill[0]), Math.max(columns, 1 + spill[1]));
  return { area, entries, stylings, formula, cell };
}

/** Throws where it cannot go at all, whatever the user says. */
export async function checkRoom(workbook: Workbook, form: Form, { area }: Insertion): Promise<void> {
  if (area.row + area.rows > SHEET_ROWS || area.column + area.columns > SHEET_COLUMNS)
    throw new Error("It would run off the edge of the sheet. Select a cell further up or to the left.");
  for (const token of sourcesOf(form).flatMap(tokensOf)) {
    const named = token.type === "range_named" ? await workbook.findName?.(token.value, area.sheet) : undefined;
    const input = isAddress(token) ? areaFrom(token.value, area.sheet) : named;
    if (input && overlap(input, area))
      throw new Error(`The formula reads ${addressOf(input)}, so it cannot go there. Select an empty cell first.`);
  }
}

/** @param isClearing whether to empty the cells that the formula will spill into */
export async function put(
  workbook: Workbook,
  { area, entries, stylings }: Insertion,
  isClearing: boolean,
): Promise<void> {
  const whole = Array.from({ length: area.rows }, (_, row) =>
    Array.from({ length: area.columns }, (_, column) => entries[row]?.[column] ?? null),
  );
  // The labels need a wide column, but one that holds anything else keeps its width.
  const mayWiden = stylings.length > 0 && !(await workbook.usedPart({ ...area, row: 0, rows: SHEET_ROWS, columns: 1 }));
  const widths: Styling[] = mayWiden ? [[0, 0, 1, 1, { width: 22 }]] : [];
  await writeTable(workbook, area, isClearing ? whole : entries);
  // A protected sheet may let its unlocked cells be filled but not formatted, and the values are what matter.
  if (stylings.length > 0) await style(workbook, area, [...stylings, ...widths]).catch(() => undefined);
}

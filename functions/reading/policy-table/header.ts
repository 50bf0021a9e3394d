// The header row of a table of policies or of plans.
import { isBlank, quote, type Cell, type Range } from "../cells";
import { isHeading } from "../words";
import type { ColumnMap } from "./column-map";
import { headerKey, headingOf, SURENESS, type TermColumns } from "./headings";
import { policyFields, TERM_NAMES } from "./term-names";

/** How far down the header may be, under titles and notes. */
export const MOST_TITLE_ROWS = 100;

/** Whether a row names design and years, as a table that needs no plans does. */
export function isWholeHeader(row: readonly Cell[]): boolean {
  const names = row.map((cell) => headingOf(cell)?.name);
  return names.includes("design") && names.includes("years");
}

/** @param known the keys of headers that are no terms, but are expected */
export function knownHeadings(row: readonly Cell[], known: ReadonlySet<string>): number {
  return row.filter((cell) => headingOf(cell) ?? known.has(headerKey(cell))).length;
}

/** The header's place among a table's first rows, or −1. A title is narrow, and a row of data has few terms in it. */
export function findHeader(rows: Range, known: ReadonlySet<string>): number {
  const top = rows.slice(0, MOST_TITLE_ROWS);
  const whole = top.findIndex(isWholeHeader);
  if (whole >= 0) return whole;
  const widths = top.map((row) => row.filter((cell) => !isBlank(cell)).length);
  const widest = Math.max(...widths);
  const scores = top.map((row, at) => {
    const words = row.filter(isHeading).length;
    return 2 * widths[at] <= widest || words === 0 ? 0 : 2 * knownHeadings(row, known) + Number(words === widths[at]);
  });
  const best = Math.max(0, ...scores);
  return best > 0 ? scores.indexOf(best) : -1;
}

/** The columns of each term that the header names. */
export function readHeader(header: readonly Cell[], map: ColumnMap): TermColumns[] {
  const headings = header.map((cell) =>
    map.has(headerKey(cell)) ? map.get(headerKey(cell))!.heading : headingOf(cell),
  );
  const hasHistory = headings.some((heading) => heading?.name === "history");
  return TERM_NAMES.flatMap((name): TermColumns[] => {
    const all = headings.flatMap((heading, column) => (heading?.name === name ? [column] : []));
    const surest = Math.max(...all.map((column) => headings[column]!.sureness));
    if (all.length === 0 || (name === "startIndex" && hasHistory && surest === SURENESS.system)) return [];
    // Systems keep a trigger's rate, or a monthly cap, beside the annual cap.
    if (name === "cap" && surest === SURENESS.mapped) {
      const columns = all.sort((left, right) => headings[right]!.sureness - headings[left]!.sureness);
      return [{ name, columns, isNumbered: false, unit: headings[columns[0]]!.unit }];
    }
    const numberAt = (column: number): number => headings[column]!.number ?? NaN;
    const isList = all.every((column) => numberAt(column) >= 0);
    const columns = all.filter((column) => isList || headings[column]!.sureness === surest);
    columns.sort((left, right) => numberAt(left) - numberAt(right));
    const first = name === "history" && numberAt(columns[0]) === 0 ? 0 : 1;
    const isNumbered = columns.every((column, at) => numberAt(column) === first + at);
    const term = { name, columns, isNumbered, unit: columns.map((column) => headings[column]!.unit).find(Boolean) };
    if (isNumbered || (columns.length === 1 && headings[columns[0]]!.number === undefined)) return [term];
    const remedy =
      policyFields[name].kind === "list"
        ? "Keep one, or number them from 1 with no gap."
        : "Keep one, or say which in columns.";
    const seen = columns.slice(0, 6).map((column) => quote(header[column]));
    return [{ ...term, problem: `The header gives ${name} as ${seen.join(", ")}. ${remedy}` }];
  });
}

/** The columns that have a header, and hold none of those terms. */
export const otherColumns = (header: readonly Cell[], terms: readonly TermColumns[]): number[] =>
  header.flatMap((cell, column) =>
    isBlank(cell) || terms.some(({ columns }) => columns.includes(column)) ? [] : column,
  );

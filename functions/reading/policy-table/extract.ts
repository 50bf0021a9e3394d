// A table of policies as it was exported: its header, what its columns hold, and its rows a stretch at a time.
import { InputError, unlessRefused } from "../../../src/errors";
import { tabulate } from "../../../src/math/arrays";
import type { Pacer } from "../../../src/runtime/pacer";
import type { PolicyTerms } from "../annuity-terms";
import type { Cell } from "../cells";
import { dayOf, type WrittenDate } from "../dates";
import { isFilled, plainCell, type FileRow, type RowSource } from "../row-source";
import { readColumnMap, type ColumnMap } from "./column-map";
import { Findings } from "./findings";
import { findHeader, isWholeHeader, knownHeadings, MOST_TITLE_ROWS } from "./header";
import { headerKey } from "./headings";
import { layoutOf, type BlockInputs, type Layout } from "./layout";
import { readPlanTable, type PlanTable } from "./plans";
import { widthCheck } from "./row-width";
import { policyTable } from "./rows";
import { TermCells, type TermSource } from "./term-cells";
import { totalRowTest } from "./total-rows";

/** Rows read together. A few such stretches are all that is ever in memory. */
const STRETCH = 512;

/** The policies, with how much of the table they bring it to. */
export type Stretch = readonly [rows: FileRow[], fraction: number];

export interface Extract {
  readonly layout: Layout;
  stretches(length?: number): AsyncGenerator<Stretch>;
  /** How many rows of totals the last whole pass left out. */
  totalRows(): number;
  /** The very row that the source gave. */
  readonly headerRow: FileRow;
  /** The first few hundred policies. */
  readonly sample: readonly FileRow[];
  /**
   * Looks through every row for the units of its columns.
   * @param looked is told how many rows that has been, and how much of the table
   */
  survey(looked?: (count: number, fraction: number) => void): Promise<PolicyReader>;
}

export interface PolicyReader {
  readonly sources: readonly TermSource[];
  /** Throws an InputError for a row that cannot be read. */
  read(row: FileRow, findings: Findings): PolicyTerms;
}

export interface Pacing {
  readonly pacer: Pacer;
  readonly signal?: AbortSignal;
}

function expectedHeaders({
  plans,
  columns,
}: Pick<BlockInputs, "plans" | "columns">): [ColumnMap, PlanTable | undefined, Set<string>] {
  const map = readColumnMap(columns);
  const table = readPlanTable(plans, map);
  return [map, table, new Set([...map.keys(), ...(table?.header ?? []).map(headerKey)].filter(Boolean))];
}

/**
 * Knows the header of an extract, which picks a workbook's sheet and a text's separator.
 * @param isUnfinished whether plans or columns may be still to come
 */
export function headerTest(
  inputs: Pick<BlockInputs, "plans" | "columns">,
  isUnfinished = false,
): (row: FileRow) => boolean {
  const [, , known] = expectedHeaders(inputs);
  return (row) =>
    known.size > 0 || isUnfinished ? knownHeadings(row.map(plainCell), known) > 1 : isWholeHeader(row.map(plainCell));
}

async function firstRows(source: RowSource): Promise<FileRow[]> {
  let seen: FileRow[] = [];
  for await (const stretch of source.rows()) {
    seen = seen.concat(stretch);
    if (seen.length >= MOST_TITLE_ROWS + STRETCH) break;
  }
  return seen;
}

/** @param onDay gives the inputs for the valuation date, if that is used. The day is undefined if the first rows leave it in doubt */
export async function openExtract(
  name: string,
  source: RowSource,
  inputs: BlockInputs,
  { pacer, signal }: Pacing,
  onDay: (day: number | undefined) => BlockInputs,
): Promise<Extract> {
  const [map, plans, known] = expectedHeaders(inputs);
  const top = await firstRows(source);
  const place = findHeader(
    top.slice(0, MOST_TITLE_ROWS).map((row) => row.map(plainCell)),
    known,
  );
  if (place < 0) {
    throw new InputError(
      `${name} has no header row among its first ${MOST_TITLE_ROWS} rows. Head each column, as with the names of QMC.EIA's arguments and options.`,
    );
  }
  const undated = layoutOf(top[place].map(plainCell), inputs, map, plans);
  const isTotal = totalRowTest(undated);
  const isPolicy = (row: FileRow): boolean => !isTotal(row.map(plainCell));
  const sample = top.slice(place + 1, place + 1 + STRETCH).filter(isPolicy);
  const dated = undated.whyUnused("valuationDate") ? inputs : onDay(todayOf(undated, sample));
  const layout = layoutOf(
    undated.header,
    { ...dated, doubts: [...(dated.doubts ?? []), ...unheaded(top[place], sample)] },
    map,
    plans,
  );

  let totalRows = 0;
  async function* stretches(length = STRETCH): AsyncGenerator<Stretch> {
    const rows: FileRow[] = [];
    let [skipped, totals] = [0, 0];
    for await (const stretch of source.rows()) {
      const below = stretch.slice(place + 1 - skipped);
      skipped += stretch.length - below.length;
      const policies = below.filter(isPolicy);
      totals += below.length - policies.length;
      for (const row of policies) rows.push(row);
      while (rows.length >= length) {
        if (pacer.isDue()) await pacer.turn();
        signal?.throwIfAborted();
        yield [rows.splice(0, length), source.fraction()];
      }
    }
    totalRows = totals;
    if (rows.length > 0) yield [rows, 1];
  }

  const figures = new Set(layout.terms.flatMap(({ columns }) => columns));
  const codes = new Set([
    ...layout.joins.map(({ own }) => own),
    ...(layout.periodStart === undefined ? [] : [layout.periodStart]),
  ]);
  const checkWidth = widthCheck(top[place], sample, [...figures], Math.max(-1, ...codes));
  function cellsOf(row: FileRow): Cell[] {
    if (source.isDelimited) checkWidth(row);
    return row.map((cell, column) =>
      figures.has(column)
        ? source.toCell(cell)
        : codes.has(column) || column === layout.labels[0]
          ? plainCell(cell)
          : 0,
    );
  }

  return {
    layout,
    headerRow: top[place],
    sample,
    stretches,
    totalRows: () => totalRows,
    async survey(looked) {
      const table = policyTable(layout);
      if (table.needsLooking) {
        let count = 0;
        for await (const [rows, fraction] of stretches()) {
          for (const row of rows) unlessRefused(() => table.look(cellsOf(row)));
          looked?.((count += rows.length), fraction);
        }
      }
      return { sources: table.sources, read: (row, findings) => table.read(cellsOf(row), findings) };
    },
  };
}

function todayOf({ terms, plans, standing }: Layout, sample: readonly FileRow[]): number | undefined {
  if (standing.valuationDate) return unlessRefused(() => dayOf(standing.valuationDate!, "", standing.dateOrder));
  const [own, planned] = [terms, plans?.terms ?? []].map((some) => some.find(({ name }) => name === "valuationDate"));
  const rows = own ? sample.map((row) => row.map(plainCell)) : (plans?.rows ?? []);
  const cells = (own ?? planned) && new TermCells((own ?? planned)!, standing.dateOrder);
  for (const row of rows) cells?.look(row, undefined);
  const counts = new Map<number, number>();
  for (const row of rows) {
    const date = unlessRefused(() => cells?.read(row) as WrittenDate | undefined);
    if (date) counts.set(dayOf(date, ""), (counts.get(dayOf(date, "")) ?? 0) + 1);
  }
  return [...counts].sort(([day, count], [other, its]) => its - count || other - day)[0]?.[0];
}

function unheaded(header: FileRow, sample: readonly FileRow[]): string[] {
  const width = Math.max(0, ...sample.map((row) => row.length));
  const isUnheaded = (column: number): boolean =>
    !isFilled(header[column] ?? "") && 2 * sample.filter((row) => isFilled(row[column] ?? "")).length > sample.length;
  return tabulate(width, (column) => column)
    .filter(isUnheaded)
    .map((column) => `Column ${column + 1} has no header, so it is neither read nor copied.`);
}

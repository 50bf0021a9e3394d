// A table of implied volatilities, once its layout has been found.
import type { Cell } from "../cells";
import type { DateOrder } from "../dates";

export const STRIKE_KINDS = ["spot", "forward", "level"] as const;
export const TENOR_UNITS = ["years", "months", "weeks", "days"] as const;
export const VOLATILITY_UNITS = ["percent", "decimal"] as const;
export const AXES = ["strikes", "tenors"] as const;

export type Axis = (typeof AXES)[number];

export interface SurfaceChoices {
  readonly spot?: number;
  readonly valuationDate?: Cell;
  readonly strikes?: (typeof STRIKE_KINDS)[number];
  readonly tenors?: (typeof TENOR_UNITS)[number];
  readonly units?: (typeof VOLATILITY_UNITS)[number];
  readonly across?: Axis;
  readonly dateOrder?: DateOrder;
}

/** A row or a column of the table. */
export interface Line {
  readonly heading: string;
  readonly cells: readonly Cell[];
}

export interface QuoteKind {
  readonly type?: "call" | "put";
  readonly side?: "bid" | "ask" | "mid";
}

/** A cell that holds a quote, with its places along the lines of tenors and of strikes. */
export interface Entry extends QuoteKind {
  readonly cell: Cell;
  readonly tenor: number;
  readonly strike: number;
}

export interface SurfaceTable {
  /** A table may give each twice, as labels and dates, or as percentages and levels. */
  readonly tenors: readonly Line[];
  readonly strikes: readonly Line[];
  readonly entries: readonly Entry[];
  /** Titles, footnotes, and the headings that belong to no one line. */
  readonly notes: readonly string[];
  /** The lines that are passed over, such as forwards. */
  readonly others: readonly Line[];
}

/** In years, shares and decimals. */
export interface Point {
  readonly tenor: number;
  readonly strike: number;
  readonly vol: number;
}

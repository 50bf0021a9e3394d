// What reading a block turned up, with how many rows each thing touches.
import type { TermName } from "../fields/annuity";

/** Something wrong with a whole table, which either stops the run or is only reported. */
export interface Fault {
  readonly text: string;
  readonly isRefused: boolean;
}

export const refusal = (text: string): Fault => ({ text, isRefused: true });
export const doubt = (text: string): Fault => ({ text, isRefused: false });

/** More kinds of one thing than this are counted together. */
const MOST_KINDS = 200;

class Tally {
  private readonly counts = new Map<string, { text: string; rows: number }>();

  /** @param kind texts of one kind are counted under the first */
  add(text: string, kind = text): void {
    const [key, shown] = this.counts.has(kind) || this.counts.size < MOST_KINDS ? [kind, text] : ["", "Others."];
    const count = this.counts.get(key);
    if (count) count.rows++;
    else this.counts.set(key, { text: shown, rows: 1 });
  }

  /** The commonest first. */
  list(): { text: string; rows: number }[] {
    return [...this.counts.values()].sort((left, right) => right.rows - left.rows);
  }
}

export class Findings {
  policies = 0;
  failures = 0;
  /** The valuation date of the block, or else of its first policy. */
  today?: number;
  /** The benefit base and the first label of the last row with a rider. */
  lastBase?: string;
  readonly doubts = new Tally();
  readonly errors = new Tally();
  /** For terms that only some rows leave at their default. */
  readonly defaults = new Map<TermName, number>();
  /** Delta is per point of the index for the first kind of row, and per 1 of money for the other. */
  readonly levels = { given: 0, absent: 0 };

  /** Messages that differ only in their figures are of one kind. */
  fail(message: string): void {
    this.failures++;
    this.errors.add(
      message,
      message.replace(/"[^"]*"|(-?\d[\d.,-]*)/g, (text, figure) => (figure ? "#" : text)),
    );
  }
}

import { declare, eachCell } from "../calls/declaration";
import type { Cell } from "../reading/cells";
import { dateOrder } from "../reading/fields/dates";
import { blankAs, cellField, number, optional, rangeField, word } from "../reading/fields/kinds";
import { blockOf } from "../reading/surface-table/block";
import { readSurfaceTable } from "../reading/surface-table/read";
import { AXES, STRIKE_KINDS, TENOR_UNITS, VOLATILITY_UNITS } from "../reading/surface-table/table";

/** How to read a table, wherever it does not say so itself. */
export const surfaceTableOptions = {
  spot: optional(number("The underlying's price on the day of the quotes, for strikes that are levels."), undefined),
  valuationDate: blankAs(
    cellField<Cell | undefined>(
      "text",
      "The day of the quotes, for tenors that are dates: a date cell, or text such as 2025-12-31.",
      (cell) => cell,
    ),
    undefined,
  ),
  strikes: optional(
    word("Whether the strikes are shares or percentages of the spot, or of the forward, or are levels.", STRIKE_KINDS, {
      levels: "level",
      fwd: "forward",
    }),
    undefined,
  ),
  tenors: optional(word("The unit of tenors that are plain numbers. A year has 365 days.", TENOR_UNITS), undefined),
  units: optional(
    word("percent if 20 means 20%, or decimal if 0.2 does.", VOLATILITY_UNITS, { "%": "percent", decimals: "decimal" }),
    undefined,
  ),
  across: optional(word("What runs along the top of the table, where both edges are plain numbers.", AXES), undefined),
  dateOrder,
};

export const surface = declare(
  {
    name: "SURFACE",
    category: "Options",
    summary:
      "Turns a table of implied volatilities, as a dealer or a terminal gives it, into a block that the vol argument takes: strikes across as shares of the spot, years down, and decimals.",
    details:
      "It reads strikes across or down, or one row a quote. A blank or 0 is a gap. Quotes are kept as they are, even " +
      "where they hold arbitrage. What the table leaves in doubt is refused, with the option that settles it, and so " +
      "are deltas. [Surfaces](surfaces.md) has the layouts.",
    example: '=QMC.SURFACE({"Expiry", "90%", "100%", "110%"; "6M", 21.5, 17.2, 14.1; "1Y", 21, 17.8, 15.2})',
    arguments: {
      table: rangeField(
        "table",
        "The table with its headers. Titles and blank rows may be included.",
        (range) => range,
      ),
    },
    options: surfaceTableOptions,
  },
  eachCell(({ table, ...choices }) => blockOf(readSurfaceTable(table, choices))),
);

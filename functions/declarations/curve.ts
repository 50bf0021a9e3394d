import { COMPOUNDINGS, QUOTES } from "../../src/market/par";
import { declare, eachCell } from "../calls/declaration";
import type { Cell } from "../reading/cells";
import { readCurveTable } from "../reading/curve-table/read";
import { UNITS } from "../reading/curve-table/table";
import { dateOrder } from "../reading/fields/dates";
import { blankAs, cellField, optional, rangeField, word, type Field } from "../reading/fields/kinds";

const cell = (help: string): Field<Cell | undefined> =>
  blankAs(
    cellField<Cell | undefined>("text", help, (value) => value),
    undefined,
  );

/** How to read a table, wherever it does not say so itself. */
export const curveTableOptions = {
  quote: optional(
    word("What the rates are. The Treasury's are par yields, and EIOPA's are zero rates.", QUOTES, { spot: "zero" }),
    undefined,
  ),
  compounding: optional(
    word(
      "How the rates compound, or how often par bonds pay. Left out: semiannual for par yields, annual for EIOPA, continuous for other zero rates.",
      COMPOUNDINGS,
      { "half-yearly": "semiannual", yearly: "annual", 1: "annual", 2: "semiannual", 4: "quarterly", 12: "monthly" },
    ),
    undefined,
  ),
  units: optional(
    word("percent if 4.3 means 4.3%, decimal if 0.043 does, or bp if 430 does.", UNITS, {
      "%": "percent",
      decimals: "decimal",
      bps: "bp",
      "basis points": "bp",
    }),
    undefined,
  ),
  date: cell("The day whose curve is wanted: a date cell, or text such as 2025-12-31. Left out, the latest."),
  dateOrder,
  column: cell("Which of several curves is wanted: its heading, such as Euro, or its number, 1 being the first curve."),
};

export const curve = declare(
  {
    name: "CURVE",
    category: "Scenarios",
    summary:
      "Turns a table as published (Treasury par yields, a central bank's or EIOPA's curve, or tenors and rates) into two columns of tenors and continuously compounded zero rates, which any rate or curve argument takes.",
    details:
      "Par yields are bootstrapped with flat forwards between tenors, so every quote reprices exactly. Tenors under six " +
      "months earn simple interest. A blank or 0 is a missing quote. What the table leaves in doubt is refused, with the " +
      "option that settles it. A single quote gives a flat curve of two rows.",
    example: '=QMC.CURVE({"Date", "6 Mo", "2 Yr", "10 Yr", "30 Yr"; "2025-02-21", 4.3, 4.19, 4.42, 4.67})',
    arguments: {
      table: rangeField("table", "The table with its header. Titles and blank rows may be included.", (range) => range),
    },
    options: curveTableOptions,
  },
  eachCell(({ table, ...choices }) => {
    const { tenors, values } = readCurveTable(table, choices);
    const rows = tenors.map((tenor, index) => [tenor, values[index]]);
    // One row of two cells would be read as a grid of two rates.
    return rows.length > 1 ? rows : [rows[0], [Math.min(tenors[0] + 1, 200), values[0]]];
  }),
);

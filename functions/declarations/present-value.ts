import { presentValues } from "../../src/scenarios/present-value";
import { declare, eachCell } from "../calls/declaration";
import { withoutBlankRows } from "../reading/cells";
import { rangeField, type Field } from "../reading/fields/kinds";
import { cutTo, filledColumns, isRowOfHeadings, numbersFrom } from "../reading/fields/paths";

type Table = number[][];

/** Numbers, perhaps under a row of headings. */
function table(help: string): Field<Table> {
  return rangeField("table", help, (range, name) =>
    numbersFrom(range, name, Number(range.length > 1 && isRowOfHeadings(range[0]))),
  );
}

const filledRows = (rows: Table): number => withoutBlankRows(rows).length;
const cut = (rows: Table, height: number, width: number): Table => cutTo(rows.slice(0, height), width);
const isColumn = (rows: Table): boolean => rows[0].length === 1 && rows.length > 1;

/** A discount factor is never 0, so the discounts say where the data end. Up to there, a cash flow of 0 is real. */
function fitted(cashflows: Table, discounts: Table): [Table, Table] {
  const [height, width] = [filledRows(discounts), filledColumns(discounts)];
  // A column of cash flows is one stream, laid down the sheet.
  const flows = isColumn(cashflows) && width > 1 ? [cashflows.flat()] : cashflows;
  // One row of discounts serves every scenario, and so says nothing of how many there are.
  const scenarios = height === 1 ? flows.length : Math.max(height, filledRows(flows));
  return [cut(flows, scenarios, Math.max(width, filledColumns(flows))), cut(discounts, height, width)];
}

export const presentValue = declare(
  {
    name: "PRESENTVALUE",
    category: "Scenarios",
    summary: "Discounts cash flows along each scenario, and gives a column with one present value a scenario.",
    details:
      "Both ranges have a column a date, time 0 first, and must have the same dates. One stream of cash flows may be a " +
      "row or a column. With several rows, a row of blanks is a scenario that pays nothing.",
    example: "=QMC.PRESENTVALUE({0, 10, 110}, {1, 0.95, 0.9; 1, 0.97, 0.92})",
    arguments: {
      cashflows: table("The amount at each date, time 0 first: one row for all scenarios, or a row a scenario."),
      discounts: table('Discount factors, a row a scenario, as QMC.SCENARIOS gives for the series "discount".'),
    },
  },
  eachCell(({ cashflows, discounts }: Record<"cashflows" | "discounts", Table>) =>
    presentValues(...fitted(cashflows, discounts)).map((value) => [value]),
  ),
);

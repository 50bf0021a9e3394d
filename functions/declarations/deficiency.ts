import { InputError } from "../../src/errors";
import { scenarioReserves } from "../../src/scenarios/deficiency";
import { declare, eachCell } from "../calls/declaration";
import { rangeField } from "../reading/fields/kinds";
import { cutTo, filledColumns, readPaths, type PathTable } from "../reading/fields/paths";

function checkMatched(assets: PathTable, rates: PathTable): void {
  const steps = [assets, rates].find(({ stepsPerYear = 1 }) => stepsPerYear !== 1)?.stepsPerYear;
  if (steps) throw new InputError(`A header has ${steps} steps a year. Give assets and rates a column a year.`);
  if (!assets.numbers || !rates.numbers || rates.rows.length === 1 || String(assets.numbers) === String(rates.numbers))
    return;
  throw new InputError("assets and rates have different scenario numbers. Give the same scenarios in both.");
}

/** Zeros at the end of one range are real where the other is full. Elsewhere they are empty cells. */
function fitted({ rows: assets }: PathTable, { rows: rates, isColumn }: PathTable): [number[][], number[][]] {
  const [dates, years] = [filledColumns(assets), filledColumns(rates)];
  if (rates.length === 1 && rates[0].length === 1) return [cutTo(assets, dates), [Array(dates - 1).fill(rates[0][0])]];
  if (isColumn && dates === 2 && assets.length > 1) return [cutTo(assets, dates), rates[0].map((rate) => [rate])];
  const isFull = dates === assets[0].length || years === rates[0].length;
  return isFull && assets[0].length === rates[0].length + 1
    ? [assets, rates]
    : [cutTo(assets, dates), cutTo(rates, years)];
}

export const gpvad = declare(
  {
    name: "GPVAD",
    category: "Scenarios",
    summary:
      "Gives each scenario's reserve, as a column: its starting assets plus the greatest present value of accumulated deficiencies, which are minus its assets.",
    details:
      "Columns are a year apart. Time 0 counts among the dates, so no result is below 0, and assets that never run " +
      "out give less than the starting assets. No cash value floor is applied. A header of times and a column of " +
      "scenario numbers may be included, and one scenario may be a column. Zeros at the end of one range are real " +
      "where the other has numbers up to its own end, and otherwise empty cells.",
    example: "=QMC.GPVAD({1000, 500, -100, -50}, {0.02, 0.03, 0.03})",
    arguments: {
      assets: rangeField(
        "table",
        "The projected assets: a row a scenario and a column a year, time 0 first.",
        (range, name) => readPaths(range, name),
      ),
      rates: rangeField(
        "table",
        "Each year's annual effective discount rate, in one column fewer: a row a scenario, one row for all, or one rate.",
        (range, name) => readPaths(range, name, true),
      ),
    },
  },
  eachCell(({ assets, rates }: Record<"assets" | "rates", PathTable>) => {
    checkMatched(assets, rates);
    return scenarioReserves(...fitted(assets, rates)).map((reserve) => [reserve]);
  }),
);

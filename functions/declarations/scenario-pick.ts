import { pickScenarios, SIGNIFICANCES } from "../../src/scenarios/pick";
import { declare, eachCell } from "../calls/declaration";
import { blankAs, number, word } from "../reading/fields/kinds";
import { levelTableField, pathSteps, stepsOfPaths } from "../reading/fields/paths";

export const scenarioPick = declare(
  {
    name: "SCENARIOPICK",
    category: "Scenarios",
    summary: "Picks a subset of scenarios by the Academy's significance measures, and gives a column of their numbers.",
    details:
      "For `rates` the measure sums the squared discount factors to each date after time 0, each step being " +
      "discounted at the yield of its start. For `equity` it sums 1/W² over the first 15 years, or all if fewer, with " +
      "W the index over its start. The scenarios are sorted by it, and the middle one of each equal stratum is taken: " +
      "the earlier of two, with ties in row order. The result runs from the least measure to the greatest. Numbers are " +
      "those of a column of scenario numbers, or else count the rows. Columns of zeros at the end are empty cells. " +
      "A subset has no batches, and so no error bar.",
    example: '=QMC.SCENARIOPICK({1, 1.1, 1.3; 1, 0.9, 0.8; 1, 1, 1.05}, 1, "measure=equity")',
    arguments: {
      paths: levelTableField(
        "A row a scenario, time 0 first: 20-year half-yearly yields, or with measure=equity an index's levels.",
      ),
      count: number("How many scenarios to pick.", "count"),
    },
    options: {
      measure: blankAs(word("What the paths hold: rates (the default) or equity.", SIGNIFICANCES), "rates"),
      stepsPerYear: pathSteps,
    },
  },
  eachCell(({ paths, count, measure, stepsPerYear }) =>
    pickScenarios(paths.rows, count, { measure, stepsPerYear: stepsOfPaths(paths, stepsPerYear) }).map((row) => [
      paths.numbers?.[row - 1] ?? row,
    ]),
  ),
);

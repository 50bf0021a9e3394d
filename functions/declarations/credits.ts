import { pathCredits } from "../../src/projection/credits";
import { declare, eachCell } from "../calls/declaration";
import { annuityArguments, annuityOptions } from "../reading/fields/annuity";
import { levelTableField, pathSteps, stepsOfPaths } from "../reading/fields/paths";
import { ratesIn } from "../reading/fields/policy-years";
import { checkHoldsLevels } from "../reading/fund-form";

const { design, participation, cap, floor } = annuityArguments;
const { spread, buffer, reset, observations, months, fixedRate, renewalCap } = annuityOptions;

export const credits = declare(
  {
    name: "CREDITS",
    category: "Annuities",
    summary:
      "Gives what an indexed annuity credits along your own index paths: a row a path and a column a crediting period.",
    details:
      "The rules are those of QMC.EIA, for a policy issued at the first level whose term ends at the last. So without " +
      "`reset`, point-to-point, high-water and asian-end have one period. The levels must end at a period's end, and " +
      "hold every fixing: none is interpolated. A credit is a share of the account, before any fee or guarantee. A " +
      "header of times and a column of scenario numbers may be included, and one path may be a column.",
    example: '=QMC.CREDITS("annual-reset", {100, 112, 106.4, 109.592}, 100%, 8%, 0, "stepsPerYear=1")',
    arguments: {
      design,
      levels: levelTableField("Levels of the index: a row a path, time 0 first."),
      participation,
      cap,
      floor,
    },
    options: { stepsPerYear: pathSteps, spread, buffer, reset, observations, months, fixedRate, renewalCap },
  },
  eachCell(({ levels, stepsPerYear: given, renewalCap: caps, ...terms }) => {
    const stepsPerYear = stepsOfPaths(levels, given);
    checkHoldsLevels("levels", levels.rows);
    const years = (levels.rows[0].length - 1) / stepsPerYear;
    return pathCredits({ ...terms, stepsPerYear, renewalCap: ratesIn(caps, years) }, levels.rows);
  }),
);

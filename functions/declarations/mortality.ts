import { mortalityRates } from "../../src/annuities/mortality";
import { declare, eachCell } from "../calls/declaration";
import { number } from "../reading/fields/kinds";
import { issueAge, mortalityOptions, mortalityTable } from "../reading/fields/mortality";

export const mortality = declare(
  {
    name: "MORTALITY",
    category: "Annuities",
    summary:
      "Turns a mortality table by age, with any scale of improvement, into a column of rates of death by policy year, which the mortality option of QMC.EIA takes.",
    details:
      "Year k takes the rate at age `issueAge` + k − 1, or the select rate at duration k, times `mortalityMultiplier`, " +
      "times (1 − improvement at that age) for each year from `baseYear` to `issueYear` + k − 1. It is at most 1, and 1 " +
      "after the table ends. No table is supplied: the example's rates are made up.",
    example:
      '=QMC.MORTALITY({"Age", "Male", "Female"; 65, 0.009, 0.007; 66, 0.01, 0.008; 67, 0.012, 0.009}, 65, 3, "sex=F")',
    arguments: {
      table: mortalityTable,
      issueAge,
      years: number("How many policy years to give, from issue.", "count"),
    },
    options: mortalityOptions,
  },
  eachCell((terms) => mortalityRates(terms).map((rate) => [rate])),
);

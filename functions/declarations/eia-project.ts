import { PROJECTION_OUTPUTS } from "../../src/projection/terms";
import { SCENARIO_METHOD_OPTIONS } from "../../src/scenarios/plan";
import { declare } from "../calls/declaration";
import { outputField } from "../calls/outputs";
import { annuityOptions, interimOptions } from "../reading/fields/annuity";
import { blockOptions, policiesField, withItsTable } from "../reading/fields/block";
import { present, projectionModel, projectionOptions } from "../reading/fields/projection";
import { scenarios, years, zeroCurve } from "../reading/fields/scenario-set";

const { plans, columns, show } = blockOptions;
const terms = Object.entries(annuityOptions).filter(([name]) => !(name in interimOptions));

export const eiaProject = declare(
  {
    name: "EIAPROJECT",
    category: "Scenarios",
    summary:
      "Projects a table of indexed annuities through a scenario set, with riders, hedges and dynamic lapses: a flow or balance by scenario and year, present values, or each scenario's reserve.",
    details:
      "`policies` is read as QMC.EIABLOCK reads it. Scenario k is that of QMC.SCENARIOS with the same options. Give the " +
      "`reserve` to QMC.CTE at 70%, or present values at 0 for a market value. Formulas that differ only in `output` and " +
      "`present` share one run. [Projections](projection.md) has the rules.",
    example:
      '=QMC.EIAPROJECT({"design","years","cap","premium"; "annual-reset",7,0.06,100000}, "hull-white", 4%, 8, 7, "net", "equity=lognormal; lapse=5%")',
    arguments: {
      policies: policiesField,
      model: projectionModel,
      curve: withItsTable(zeroCurve),
      scenarios,
      years,
      output: outputField(
        "net (the default), deaths, surrenders, withdrawals, income, maturities, benefits, expenses, optionCost, optionPayoff, credits, fees or claims, in each year; account or inForce, at its end; or reserve, a column.",
        ["net", ...PROJECTION_OUTPUTS.filter((name) => name !== "net")],
      ),
    },
    options: {
      present,
      ...(Object.fromEntries(terms) as typeof annuityOptions),
      plans,
      columns,
      show,
      ...projectionOptions,
    },
    methodOptions: SCENARIO_METHOD_OPTIONS,
  },
  async (call) =>
    (await import(/* webpackChunkName: "projection" */ "../calls/block/projection-cells")).projectionCells(call),
);

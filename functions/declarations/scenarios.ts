import { show } from "../../src/errors";
import { checkScenarios } from "../../src/scenarios/check";
import { checkWindow, generateScenarios } from "../../src/scenarios/generate";
import { SCENARIO_METHOD_OPTIONS } from "../../src/scenarios/plan";
import { completeSet, stepsOf } from "../../src/scenarios/set";
import { declare, eachCell } from "../calls/declaration";
import { checkSpill, MOST_SPILLED_CELLS } from "../reading/cells";
import { first, model, scenarios as count, series, setOptions, years, zeroCurve } from "../reading/fields/scenario-set";

export const scenarios = declare(
  {
    name: "SCENARIOS",
    category: "Scenarios",
    summary:
      "Generates one series of a set of interest-rate and equity scenarios: a row a scenario and a column a date, time 0 first.",
    details:
      "Scenario k is the same path whatever the `series`, `scenarios`, `first` or `years`, and adding equity leaves " +
      "its rates alone. So formulas that differ only in those belong to one set. For more cells than a formula can " +
      "spill, use `first`, the task pane or `qmc scenarios`.",
    example: '=QMC.SCENARIOS("hull-white", 4%, "discount", 16, 10, "stepsPerYear=1")',
    arguments: { model, curve: zeroCurve, series, scenarios: count, years },
    options: { first, ...setOptions },
    methodOptions: SCENARIO_METHOD_OPTIONS,
  },
  eachCell(({ series, scenarios, first, ...set }, call) => {
    checkWindow({ scenarios, first });
    const dates = stepsOf(completeSet(set)) + 1;
    const most = Math.floor(MOST_SPILLED_CELLS / dates);
    const remedy = `Ask for ${show(most)} scenarios, then the next with first=${first + most}; or use fewer stepsPerYear, the task pane or qmc scenarios.`;
    checkSpill(scenarios, dates, remedy);
    return generateScenarios(call.engine, set, series, { scenarios, first }, call);
  }),
);

export const scenarioCheck = declare(
  {
    name: "SCENARIOCHECK",
    category: "Scenarios",
    summary:
      "Tests the scenarios that QMC.SCENARIOS gives for the same inputs: martingale tests where they are risk-neutral, option prices for Heston equity, and the C-3 Phase II calibration table for real-world equity.",
    details:
      "A header, then a row a test: `test`, `years`, `target`, `result`, `stderr`, `margin` and `pass`. The standard " +
      "error comes from 16 more sets of the same size, and an option's includes a bound on the bias of time steps. " +
      "A mean passes within 4 standard errors of its target. A percentile passes only on the right side of its " +
      "limit. `margin` is the room to spare, and is below 0 on failure.",
    example: '=QMC.SCENARIOCHECK("hull-white", 4%, 256, 10, "equity=lognormal")',
    arguments: { model, curve: zeroCurve, scenarios: count, years },
    options: { first, ...setOptions },
    methodOptions: SCENARIO_METHOD_OPTIONS,
  },
  eachCell(async ({ scenarios, first, ...set }, call) => {
    const tests = await checkScenarios(call.engine, set, { scenarios, first }, call);
    return [
      ["test", "years", "target", "result", "stderr", "margin", "pass"],
      ...tests.map((row) => [row.test, row.years, row.target, row.result, row.standardError, row.margin, row.pass]),
    ];
  }),
);

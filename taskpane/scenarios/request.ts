// The scenario set that the form describes, and a sample of it to chart.
import { declarationNamed } from "../../functions/catalog";
import { tabulate } from "../../src/math/arrays";
import { checkWindow, type ScenarioWindow } from "../../src/scenarios/generate";
import type { ScenarioOptions } from "../../src/scenarios/plan";
import type { Series } from "../../src/scenarios/series";
import { completeSet, type FullSet, type ScenarioSet, stepsOf } from "../../src/scenarios/set";
import { type Arguments, contextOf, readCall } from "../cells/resolve";
import { fanDate, type FanDate } from "../charts/fan-chart";
import type { Host } from "../host";

export const SCENARIOS = declarationNamed("SCENARIOS");

export interface Request {
  /** As it was given, and with its defaults. */
  set: ScenarioSet;
  full: FullSet;
  series: Series;
  window: Required<ScenarioWindow>;
  /** Values a scenario, time 0 among them. */
  dates: number;
  options: Pick<ScenarioOptions, "method" | "defaults">;
}

export async function requestOf(host: Host, args: Arguments, signal: AbortSignal): Promise<Request> {
  type Values = ScenarioSet & Required<ScenarioWindow> & { series: Series };
  const { grid, method, defaults } = await readCall<Values>(SCENARIOS, args, contextOf(host, signal));
  if (grid.rows * grid.columns > 1) {
    throw new Error(
      "Each field takes one value, and the curve two columns of tenors and zero rates. For any other table of rates, tick the box under the curve.",
    );
  }
  const { series, scenarios, first, ...set } = grid.at(0);
  const full = completeSet(set);
  checkWindow({ scenarios, first });
  return { set, full, series, window: { scenarios, first }, dates: stepsOf(full) + 1, options: { method, defaults } };
}

const MOST_CHARTED = 1024;
const MOST_CHARTED_DATES = 120;

/** Percentiles by date of the set's first scenarios. */
export async function fanOf(
  { engine }: Host,
  request: Request,
  signal: AbortSignal,
): Promise<{ scenarios: number; dates: FanDate[] }> {
  const { set, full, series, window, dates, options } = request;
  const scenarios = Math.min(window.scenarios, MOST_CHARTED);
  // A return has no value before its first step has ended.
  const start = series === "return" || series === "growth" ? 1 : 0;
  const stride = Math.ceil((dates - 1) / MOST_CHARTED_DATES);
  const steps = tabulate(dates, (step) => step).filter(
    (step) => step >= start && ((step - start) % stride === 0 || step === dates - 1),
  );
  const columns = steps.map(() => new Float64Array(scenarios));
  for await (const chunk of engine.streamScenarios(set, [series], { ...window, scenarios }, { ...options, signal })) {
    for (let row = 0; row < chunk.scenarios; row++)
      steps.forEach(
        (step, at) => (columns[at][chunk.first - window.first + row] = chunk.values[0][row * dates + step]),
      );
  }
  const fan = columns.map((column, at) => fanDate(steps[at] / full.stepsPerYear, column));
  return { scenarios, dates: fan };
}

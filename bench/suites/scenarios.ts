import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Report, Suite } from "../../scripts/suites";
import type { Engine, ScenarioMethod, ScenarioSet } from "../../src/index";
import { mean, sum } from "../../src/math/arrays";
import { standardError } from "../../src/math/statistics";
import { built, rootMeanSquare } from "../measure";

const SCENARIOS = 1024;
const SEEDS = 200;
const BOOK = { guarantee: 0.03, spread: 0.01, leaving: 0.06 };
const CURVE = { tenors: [1, 5, 10, 30], values: [0.04, 0.042, 0.044, 0.046] };

/**
 * Each scenario's present value of a guarantee. Accounts of 100 are credited monthly with the five-year yield less a
 * spread, but never less than the guarantee, and the insurer pays the difference.
 */
async function guaranteeCosts(engine: Engine, set: ScenarioSet, method: Partial<ScenarioMethod>): Promise<number[]> {
  const costs: number[] = [];
  const staying = (1 - BOOK.leaving) ** (1 / 12);
  for await (const chunk of engine.streamScenarios(set, [5, "discount"], { scenarios: SCENARIOS }, { method })) {
    const [yields, discounts] = chunk.values;
    for (let start = 0; start < yields.length; start += chunk.dates) {
      let [account, cost] = [100, 0];
      for (let at = start; at < start + chunk.dates - 1; at++) {
        const earned = yields[at] - BOOK.spread;
        cost += (discounts[at + 1] * account * Math.max(0, BOOK.guarantee - earned)) / 12;
        account *= staying * (1 + Math.max(BOOK.guarantee, earned) / 12);
      }
      costs.push(cost);
    }
  }
  return costs;
}

async function accuracy(report: Report, engine: Engine, title: string, set: ScenarioSet): Promise<number[]> {
  const runs = async (method: Partial<ScenarioMethod>, batches = 1): Promise<number[][]> => {
    const all: number[][] = [];
    for (let seed = 0; seed < SEEDS; seed++)
      all.push(await guaranteeCosts(engine, { ...set, batches }, { ...method, seed }));
    return all;
  };
  const [ours, batched, random] = [await runs({}), await runs({}, 8), await runs({ sequence: "random" })];
  const pooled = ours.flat();
  const rows = [0, 0.7, 0.98].map((level) => {
    const reference = built.conditionalTailExpectation(pooled, level).value;
    const errors = (sets: number[][]): number[] =>
      sets.map((costs) => built.conditionalTailExpectation(costs, level).value - reference);
    const [own, inBatches, plain] = [ours, batched, random].map((sets) => rootMeanSquare(errors(sets)));
    // A bias that all our sets shared would hide in their pool, and would show against the random ones'.
    const independent = built.conditionalTailExpectation(random.flat(), level).value;
    const covered = batched.map((costs) => built.conditionalTailExpectation(costs, level, { batches: 8 }));
    const coverage = mean(covered.map(({ value, halfWidth }) => Number(Math.abs(value - reference) <= halfWidth!)));
    return {
      coverage,
      times: (plain / own) ** 2,
      cells: [
        level === 0 ? "Mean" : `CTE${Math.round(100 * level)}`,
        reference.toFixed(3),
        `${independent.toFixed(3)} ± ${standardError(errors(random)).toFixed(3)}`,
        own,
        plain,
        Math.round(SCENARIOS * (plain / own) ** 2),
        level === 0 ? "none" : `${mean(errors(ours)).toFixed(3)} ± ${standardError(errors(ours)).toFixed(3)}`,
        Math.round(SCENARIOS * (plain / inBatches) ** 2),
        coverage,
      ],
    };
  });
  report.heading(`A 30-year minimum-rate guarantee on 1,024 scenarios: ${title}`);
  report.note(`Errors are root mean squares over ${SEEDS} seeds, about the measure of all our sets pooled.`);
  report.table(
    [
      "Measure",
      "Pooled",
      "Random, pooled",
      "Our error",
      "Random error",
      "Random scenarios to match",
      "Our bias",
      "To match 8 batches",
      "Their 95% coverage",
    ],
    rows.map(({ cells }) => cells),
  );
  report.atLeast(`Least coverage, ${title}`, Math.min(...rows.map(({ coverage }) => coverage)), 0.93);
  return rows.map(({ times }) => times);
}

/** The whole process's peak, its worker threads included, as it reports on its way out. */
function streaming(report: Report): void {
  report.heading("Streaming 10,000 scenarios of 360 months and 10 tenors to CSV");
  const folder = mkdtempSync(join(tmpdir(), "qmc-bench-"));
  const peak = 'data:text/javascript,process.on("exit",()=>console.log(process.resourceUsage().maxRSS))';
  const options = "airg --curve 4% --scenarios 10000 --years 30 --series 0.25,0.5,1,2,3,5,7,10,20,30 --quiet";
  const started = performance.now();
  const run = spawnSync(
    process.execPath,
    [
      "--import",
      peak,
      join(import.meta.dirname, "../../dist/node/cli.js"),
      "scenarios",
      ...options.split(" "),
      "--out",
      folder,
    ],
    { encoding: "utf8" },
  );
  const seconds = (performance.now() - started) / 1000;
  const bytes = sum(readdirSync(folder).map((file) => statSync(join(folder, file)).size));
  rmSync(folder, { recursive: true });
  if (run.status !== 0) throw new Error(run.stderr);
  report.table(["Seconds", "MB written"], [[seconds, bytes / 1e6]]);
  report.atMost("Peak memory in MB", (Number(run.stdout.trim().split("\n").at(-1)) * 1024) / 1e6, 300);
}

const suite: Suite = async (report) => {
  const engine = built.createEngine();
  for (const model of ["hull-white", "airg"] as const) {
    const [average, tail] = await accuracy(report, engine, model, { model, curve: CURVE, years: 30 });
    report.atLeast(`Times as many random scenarios for the mean, ${model}`, average, 50);
    report.atLeast(`Times as many random scenarios for CTE70, ${model}`, tail, 10);
  }
  engine.close();
  streaming(report);
};

export default suite;

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createCalculator } from "../../functions/calculator";
import type { Cell } from "../../functions/reading/cells";
import type { Report, Suite } from "../../scripts/suites";
import { mean } from "../../src/math/arrays";
import { CURVES, MARKET, policy, SAMPLE, valueBlock } from "../block";
import { built, milliseconds, rootMeanSquare } from "../measure";

const POLICIES = 100_000;

/** QMC.EIA on the block's first policies, at the same tolerance: the mean time and each result. */
async function valueSeparately(output: string, count: number): Promise<{ time: number; results: Cell[][][] }> {
  const engine = built.createEngine({ workers: 1 });
  const calculator = createCalculator(engine, () => ({ settings: {} }));
  const call = (number: number): Promise<Cell[][]> => {
    const { design, years, participation, cap, ...options } = policy(number);
    const items = Object.entries(options).flatMap(([name, value]) => [
      name,
      String(value)
        .split("|")
        .map((entry) => [entry]),
    ]);
    return calculator.call("EIA", [design, years, ...Object.values(MARKET), participation, cap, 0, output, ...items]);
  };
  for (let number = 0; number < 40; number++) await call(SAMPLE + number);
  const results: Cell[][][] = [];
  const time = await milliseconds(async () => {
    for (let number = 0; number < count; number++) results.push(await call(number));
  });
  engine.close();
  return { time: time / count, results };
}

/** Gives the time of the smaller block. */
async function compareBlock(report: Report, folder: string): Promise<number> {
  report.heading("A mixed block of indexed annuities in force, on one worker");
  const small = await valueBlock(folder, POLICIES);
  const large = await valueBlock(folder, 10 * POLICIES);
  const prices = await valueSeparately("all", SAMPLE);
  const greeks = [await valueSeparately("delta", SAMPLE / 4), await valueSeparately("vega", SAMPLE / 4)];
  const perPremium = (values: number[]): number =>
    rootMeanSquare(values.map((value, at) => value / Number(policy(at).premium)));
  const blockError = perPremium(small.rows.map((row) => row[2]));
  const cellError = perPremium(prices.results.map((cells) => Number(cells[1][1])));
  const [each, separately] = [small.time / POLICIES, prices.time + greeks[0].time + greeks[1].time];
  report.table(
    ["Way", "Policies", "ms a policy", "RMS stderr per premium", "Peak MB"],
    [
      ["qmc value", POLICIES, each, blockError, small.megabytes],
      ["qmc value", 10 * POLICIES, large.time / (10 * POLICIES), "", large.megabytes],
      ["QMC.EIA, price alone", SAMPLE, prices.time, cellError, ""],
      ["QMC.EIA, price, delta and vega", SAMPLE / 4, separately, "", ""],
    ],
  );
  const differences = prices.results.map((cells, at) => Number(cells[0][1]) - small.rows[at][0]);
  report.atMost("RMS difference between the two prices, per premium", perPremium(differences), 1e-5);
  report.atLeast("The block's speed over separate calls for the price alone", prices.time / each, 10);
  report.atLeast("The block's speed over separate calls for the price, delta and vega", separately / each, 10);
  report.atMost("Peak MB", small.megabytes, 500);
  report.atMost("Ten times the policies: times the time", large.time / small.time, 11);
  report.atMost("Ten times the policies: times the memory", large.megabytes / small.megabytes, 1);
  return small.time;
}

async function compareCurves(report: Report, folder: string, flatTime: number): Promise<void> {
  report.heading("The same block on curves of rates and volatilities");
  const rows: (string | number)[][] = [];
  async function run(count: number, options?: string): ReturnType<typeof valueBlock> {
    const result = await valueBlock(folder, count, { ...CURVES, ...(options && { options }) });
    rows.push([options ?? "none", count, result.time / count, result.megabytes]);
    return result;
  }
  const [small, large] = [await run(POLICIES), await run(10 * POLICIES)];
  for (const options of ["fee=1%", "budget=2.5%"]) await run(POLICIES, options);
  report.table(["Options", "Policies", "ms a policy", "Peak MB"], rows);
  report.atMost("The time on curves over that on a flat market", small.time / flatTime, 3);
  report.atMost("Ten times the policies on curves: times the time", large.time / small.time, 10);
  report.atMost("Peak MB for those", large.megabytes, 500);
}

/** Where a guarantee has to be simulated: how much sooner `auto` reaches an error than plain Monte Carlo. */
async function compareMethods(report: Report): Promise<void> {
  report.heading("Seven years with a guarantee of 90% at 3%: auto beside plain Monte Carlo");
  const engine = built.createEngine({ workers: 1 });
  const rows: (string | number)[][] = [];
  for (const [design, cap] of [
    ["annual-reset", 0.06],
    ["trigger", 0.05],
    ["monthly-average", 0.08],
    ["monthly-sum", 0.02],
  ] as const) {
    const contract = {
      product: "annuity",
      ...MARKET,
      design,
      cap,
      years: 7,
      guarantee: 0.9,
      guaranteeRate: 0.03,
    } as const;
    const measured: { time: number; error: number }[] = [];
    for (const method of [{}, { sequence: "random", smoothing: "off", control: "off", points: 8192 }] as const) {
      const errors: number[] = [];
      const times: number[] = [];
      for (let seed = 0; seed < 5; seed++) {
        times.push(
          await milliseconds(async () =>
            errors.push((await engine.price(contract, { method: { ...method, seed } })).standardError!),
          ),
        );
      }
      measured.push({ time: mean(times.slice(1)), error: rootMeanSquare(errors) });
    }
    const [auto, plain] = measured;
    rows.push([design, auto.error, auto.time, (plain.time * plain.error ** 2) / (auto.time * auto.error ** 2)]);
  }
  engine.close();
  report.table(["Design", "stderr", "ms", "Times sooner than plain Monte Carlo"], rows);
}

const suite: Suite = async (report) => {
  await compareMethods(report);
  const folder = mkdtempSync(join(tmpdir(), "qmc-bench-"));
  try {
    await compareCurves(report, folder, await compareBlock(report, folder));
  } finally {
    rmSync(folder, { recursive: true });
  }
};

export default suite;

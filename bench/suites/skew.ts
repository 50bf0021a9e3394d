// Prices under Heston's model and under a surface.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Report, Suite } from "../../scripts/suites";
import type { AnnuityTerms, Engine, Heston } from "../../src/index";
import { tabulate } from "../../src/math/arrays";
import { MARKET, policy, valueBlock } from "../block";
import { HESTON_SETS } from "../contracts";
import { built, milliseconds, rootMeanSquare, runPython, timeToError, type Timing } from "../measure";

const CARRY = { rate: MARKET.rate, dividend: MARKET.dividend };
const OPTION = { type: "call", spot: 100, strike: 100, ...CARRY, years: 1 } as const;
const ASIAN_TARGET = 2e-4;
const STRIKES = [100, 102, 104];
const RUNS = 60;
const POLICIES = 20_000;

/** A model that no cache has seen, with the same prices. */
const afresh = (heston: Heston, run: number): Heston => ({ ...heston, volOfVol: heston.volOfVol + 1e-13 * run });

async function compareAsians(report: Report, engine: Engine): Promise<void> {
  report.heading("The monthly Asian under Heston's model, to a root-mean-square error of 2e-4 on one core");
  const rows: (string | number)[][] = [];
  const ratios: number[] = [];
  for (const [name, vol] of Object.entries(HESTON_SETS)) {
    // The recursion has no time steps, so the errors include both engines' bias.
    const references = await engine.priceAll(
      STRIKES.map((strike) => ({
        product: "annuity",
        design: "monthly-average",
        ...CARRY,
        years: 1,
        premium: 100,
        spread: strike / 100 - 1,
        vol,
      })),
    );
    const values = tabulate(RUNS + 1, (run) => references[run % STRIKES.length].value);
    const timeOn = (modelOf: (run: number) => Heston): Promise<Timing> => {
      const contracts = values.map((_, run) => {
        const strike = STRIKES[run % STRIKES.length] + 1e-11 * run;
        return { product: "asian", ...OPTION, strike, fixings: 12, vol: modelOf(run) } as const;
      });
      return timeToError(engine, contracts, values, ASIAN_TARGET, RUNS);
    };
    // The target is for a model's first price, which includes the table of its variance's quantiles.
    const [ours, later] = [await timeOn((run) => afresh(vol, run)), await timeOn(() => vol)];
    rows.push([name, "QMC, a model's first price", ours.paths, ours.error, ours.milliseconds]);
    rows.push([name, "QMC, a later price", later.paths, later.error, later.milliseconds]);
    const peer = runPython<Timing & { version: string }>(
      "QuantLib",
      "quantlib_heston_asian.py",
      JSON.stringify(vol),
      JSON.stringify(STRIKES.map((strike, at) => [strike, values[at]])),
      String(ASIAN_TARGET),
    );
    if (!peer) continue;
    rows.push([name, `QuantLib ${peer.version}`, peer.paths, peer.error, peer.milliseconds]);
    ratios.push(peer.milliseconds / ours.milliseconds);
  }
  report.table(["Set", "Engine", "Paths", "RMS error", "ms"], rows);
  if (ratios.length === 0)
    report.note("QuantLib is missing, so there is no comparison. On Debian, install quantlib-python.");
  ratios.forEach((ratio, set) =>
    report.atLeast(`Times sooner than QuantLib, set ${Object.keys(HESTON_SETS)[set]}`, ratio, 100),
  );
}

const EACH_DESIGN: readonly (Pick<AnnuityTerms, "design"> & Partial<AnnuityTerms>)[] = [
  { design: "point-to-point" },
  { design: "annual-reset", cap: 0.08 },
  { design: "monthly-average" },
  { design: "monthly-sum", cap: 0.02 },
  { design: "high-water", observations: 12 },
  { design: "asian-end" },
  { design: "trigger", cap: 0.06 },
  { design: "dual-directional", cap: 0.1, buffer: 0.1 },
];

async function timeAnnuities(report: Report, engine: Engine): Promise<void> {
  report.heading("Seven years without a guarantee, by default calls on one core");
  const [widths, times]: number[][] = [[], []];
  const rows: (string | number)[][] = [];
  for (const [at, design] of EACH_DESIGN.entries()) {
    rows.push([design.design]);
    for (const vol of Object.values(HESTON_SETS)) {
      const contract = { product: "annuity", ...CARRY, years: 7, ...design, vol: afresh(vol, 1000 + at) } as const;
      const time = await milliseconds(async () => {
        const { value, halfWidth } = await engine.price(contract);
        widths.push(halfWidth!);
        rows[at].push(value.toFixed(6), halfWidth!);
      });
      times.push(time);
      rows[at].push(time);
    }
  }
  report.table(["Design", ...Object.keys(HESTON_SETS).flatMap((name) => [`Set ${name}`, "±", "ms"])], rows);
  report.atMost("The widest half of an interval", Math.max(...widths), 2e-5);
  report.atMost("The longest time, in ms", Math.max(...times), 1000);
}

/** Set A's implied volatilities with a hump at one year, so that the model's clock is uneven. */
async function humpedSurface(engine: Engine): Promise<(string | number)[][]> {
  const strikes = [0.8, 0.85, 0.9, 0.95, 1, 1.05, 1.1, 1.15, 1.2];
  const rows: (string | number)[][] = [["surface", ...strikes]];
  for (const years of [1 / 12, 0.25, 0.5, 1, 2, 3, 5, 7, 10]) {
    const options = strikes.map(
      (strike) => ({ ...OPTION, type: strike < 1 ? "put" : "call", strike: 100 * strike, years }) as const,
    );
    const prices = await engine.priceAll(
      options.map((option) => ({ product: "european", ...option, vol: HESTON_SETS.A })),
    );
    const hump = 0.02 * years * Math.exp(1 - years);
    rows.push([
      years,
      ...prices.map(({ value }, at) =>
        value > 0.002 ? built.impliedVolatility({ ...options[at], price: value }) + hump : 0,
      ),
    ]);
  }
  return rows;
}

async function compareBlocks(report: Report, engine: Engine, folder: string): Promise<void> {
  report.heading("The mixed block in force, on one worker");
  const surface = await humpedSurface(engine);
  const curve = surface.slice(1).map((row) => [row[0], row[surface[0].indexOf(1)]]);
  const rows: (string | number)[][] = [];
  const times: number[] = [];
  for (const [name, table] of Object.entries({ curve, surface })) {
    const { time, megabytes, rows: results } = await valueBlock(folder, POLICIES, { vol: table });
    times.push(time);
    rows.push([
      name,
      POLICIES,
      time / POLICIES,
      rootMeanSquare(results.map((row, at) => row[2] / Number(policy(at).premium))),
      megabytes,
    ]);
  }
  report.table(["vol", "Policies", "ms a policy", "RMS stderr per premium", "Peak MB"], rows);
  report.atMost("A surface's time over a curve's", times[1] / times[0], 5);
}

const suite: Suite = async (report) => {
  const engine = built.createEngine({ workers: 1 });
  const folder = mkdtempSync(join(tmpdir(), "qmc-bench-"));
  try {
    await compareAsians(report, engine);
    await timeAnnuities(report, engine);
    await compareBlocks(report, engine, folder);
  } finally {
    engine.close();
    rmSync(folder, { recursive: true });
  }
};

export default suite;

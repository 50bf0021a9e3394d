// What a cell with no options costs, and whether it converges.
import type { Suite } from "../../scripts/suites";
import { GREEKS, type Greek } from "../../src/estimate/greeks/greeks";
import type { Contract, Estimate } from "../../src/index";
import { AMERICAN_PUT, TYPICAL, WEEKLY_ASIAN } from "../contracts";
import { bestMilliseconds, built, nudged } from "../measure";

/** The Greeks may cost this many prices, or this many milliseconds. */
const ALLOWED = { prices: 20, milliseconds: 100 };

const OTHERS = {
  "Daily barrier": { ...TYPICAL["Barrier, down and out"], fixings: 252 },
  "American put": AMERICAN_PUT,
  "American put on a curve": { ...AMERICAN_PUT, rate: { tenors: [0.25, 0.5, 2], values: [0.04, 0.045, 0.05] } },
  "Bermudan put": { ...AMERICAN_PUT, fixings: 12 },
} as const;

const suite: Suite = async (report) => {
  report.heading("Default cells, on one core");
  const engine = built.createEngine({ workers: 1 });
  async function timed(contract: Contract, greeks: readonly Greek[]): Promise<Estimate & { time: number }> {
    const estimate = await engine.price(contract, { greeks });
    return { ...estimate, time: await bestMilliseconds(12, () => engine.price(nudged(contract), { greeks })) };
  }
  const rows: (string | number)[][] = [];
  let [unconverged, dearest] = [0, 0];
  for (const [name, contract] of Object.entries({ "Weekly Asian": WEEKLY_ASIAN, ...TYPICAL, ...OTHERS })) {
    const greeks = await timed(contract, GREEKS);
    const price = await timed(contract, []);
    unconverged += Number(!price.converged);
    dearest = Math.max(dearest, greeks.time / Math.max(ALLOWED.prices * price.time, ALLOWED.milliseconds));
    const converged = price.converged ? "yes" : "no";
    rows.push([name, converged, price.halfWidth!, price.points, price.time, greeks.points, greeks.time]);
  }
  report.table(["Cell", "Converged", "±", "Points", "ms", "Points for `greeks`", "ms"], rows);
  report.atMost("Prices that did not converge", unconverged, 0);
  report.atMost("The dearest `greeks`, over the greater of 20 prices and 100 ms", dearest, 1);
  const [theta, price] = [await timed(WEEKLY_ASIAN, ["theta"]), await timed(WEEKLY_ASIAN, [])];
  report.atMost("The weekly Asian's theta, in prices", theta.time / price.time, ALLOWED.prices);
  engine.close();
};

export default suite;

// The product rule for small baskets: its time beside that of points, and whether its intervals hold.
import type { Suite } from "../../scripts/suites";
import type { Estimate, Method } from "../../src/index";
import { randomBasket, threeAssetValue, type Basket } from "../../test/support/random-baskets";
import { BASKET } from "../contracts";
import { bestMilliseconds, built, nudged } from "../measure";

const BASKETS = 200;
const TOLERANCES = [1e-3, 1e-5, 1e-7];

interface Truth {
  value: number;
  doubt: number;
}

const suite: Suite = async (report) => {
  const engine = built.createEngine({ workers: 1 });
  report.heading("Five assets, to an interval of ±1e-6 on one core");
  const five = { ...BASKET, dividends: 0 };
  const timings: [string, number, number, number][] = [];
  for (const [name, sequence, runs] of [
    ["Product rule", "auto", 40],
    ["Sobol' points", "sobol", 2],
  ] as const) {
    const method = { sequence, tolerance: 1e-8 };
    const { value, halfWidth } = await engine.price(five, { method });
    timings.push([name, value, halfWidth!, await bestMilliseconds(runs, () => engine.price(nudged(five), { method }))]);
  }
  report.table(
    ["Method", "Value", "±", "ms"],
    timings.map(([name, value, ...rest]) => [name, value.toFixed(9), ...rest]),
  );
  report.atLeast("Times sooner than points", timings[1][3] / timings[0][3], 100);

  const unlessRefused = (basket: Basket, method: Partial<Method>): Promise<Estimate | undefined> =>
    engine.price(basket, { method }).catch((error: Error) => {
      if (["InputError", "MethodError", "UnavailableError"].includes(error.name)) return undefined;
      throw error;
    });

  /** A value by other means, and how far out it may be: the trapezoid rule for three assets where that is closer, or points. */
  async function truthOf(basket: Basket, points: number): Promise<Truth> {
    const { value: mean = 0, standardError = 0 } = (await unlessRefused(basket, { points })) ?? {};
    // An error of rounding alone means that no path saw the strike crossed, and then points can judge nothing.
    const simulated = {
      value: mean,
      doubt: standardError > 2e-13 * (1 + Math.abs(mean)) ? 4 * standardError : Infinity,
    };
    if (basket.spots.length !== 3) return simulated;
    const value = threeAssetValue(basket, 0.05);
    const doubt = 2 * Math.abs(value - threeAssetValue(basket, 0.08));
    return doubt < simulated.doubt ? { value, doubt } : simulated;
  }

  report.heading(`Intervals of the product rule, on ${BASKETS} random baskets of each size`);
  const rows: number[][] = [];
  let missed = 0;
  for (let assets = 2; assets <= 10; assets++) {
    let [taken, resolved, disputed, outside] = [0, 0, 0, 0];
    for (let seed = 0; seed < BASKETS; seed++) {
      const basket = randomBasket(seed, assets);
      let truth: Truth | undefined;
      for (const tolerance of TOLERANCES) {
        // Points that are not randomized cannot take a tolerance, so what the rule declines is refused at once.
        const estimate = await unlessRefused(basket, { tolerance, randomization: "none" });
        if (!estimate?.halfWidth) continue;
        const isOutside = ({ value, doubt }: Truth): boolean =>
          Math.abs(estimate.value - value) > estimate.halfWidth! + doubt;
        truth ??= await truthOf(basket, 2 ** 14);
        // Points miss a value that lies in paths rarer than one a run, so a dispute goes to a longer run.
        if (isOutside(truth)) {
          disputed++;
          truth = await truthOf(basket, 2 ** 19);
        }
        taken++;
        resolved += Number(truth.doubt < estimate.halfWidth);
        outside += Number(isOutside(truth));
      }
    }
    missed += outside;
    rows.push([assets, taken, resolved, disputed, outside]);
  }
  report.table(
    [
      "Assets",
      `Of ${3 * BASKETS}, by the rule`,
      "With a closer reference",
      "Sent to a longer run",
      "Outside the interval",
    ],
    rows,
  );
  report.atMost("Values outside their interval", missed, 0);
  engine.close();
};

export default suite;

// One date, read from the smile.
import { BLOCK } from "../../kernels/kernels";
import { smileVariance, type Smile } from "../../market/smile/smile";
import { clamp, tabulate } from "../../math/arrays";
import { STENCIL, writeLagrange } from "../../math/lagrange";
import { normalCdf, normalDensity } from "../../math/normal";
import { findRoot } from "../../math/roots";
import { NORMAL_COST } from "../../points/sample";
import type { GrowthLaw } from "../claims/growth";
import { black, blackChance } from "../lognormal/black";
import type { PriceLaw } from "../paths";

export const SMILE_NAME = "smile";

/** Of the price over its forward. */
export function smileLaw(smile: Smile, time: number): GrowthLaw {
  const at = (strike: number): ReturnType<typeof smileVariance> =>
    strike > 0 && time > 0 ? smileVariance(smile, Math.log(strike), time) : { variance: 0, slope: 0 };
  return {
    mean: 1,
    deviation: Math.sqrt(at(1).variance),
    option: (sign, strike) => black(sign, 1, strike, at(strike).variance),
    chance(sign, strike) {
      const { variance, slope } = at(strike);
      const lognormal = blackChance(sign, 1, strike, variance);
      if (variance === 0) return lognormal;
      // The call's derivative in the strike includes its vega times the smile's slope.
      const deviation = Math.sqrt(variance);
      const skew = (normalDensity(Math.log(strike) / deviation + deviation / 2) * slope) / (2 * deviation);
      return clamp(lognormal - sign * skew, 0, 1);
    },
  };
}

/** The table of quantiles: nodes for each deviation of the normal, and the deviations that it reaches. */
const [DENSITY, REACH] = [64, 9];
const NEGLIGIBLE = 1e-300;

/** The logarithm of the growth that is as likely as that normal. */
function quantileOf({ deviation, chance }: GrowthLaw, normal: number): number {
  const sign = normal > 0 ? 1 : -1;
  const wanted = Math.log(normalCdf(-sign * normal));
  const excess = (logarithm: number): number =>
    sign * (wanted - Math.log(chance(sign, Math.exp(logarithm)) + NEGLIGIBLE));
  let [low, high] = [-deviation, deviation];
  while (excess(low) > 0 && low > -300) low *= 2;
  while (excess(high) < 0 && high < 300) high *= 2;
  return excess(low) * excess(high) < 0 ? findRoot(excess, low, high, 1e-13) : sign * 300;
}

/** The price as a rising function of one normal. */
export function smilePrices(law: GrowthLaw, forward: number): PriceLaw {
  // The tail that decides whether a power's mean can be simulated is the one on its own side.
  const ofPower = (power: number): number =>
    law.deviation && Math.abs(power * (quantileOf(law, 4 * Math.sign(power)) - quantileOf(law, 3 * Math.sign(power))));
  let deviation: number | undefined;
  return {
    model: SMILE_NAME,
    forwards: [forward],
    get deviation() {
      return (deviation ??= Math.max(law.deviation, ofPower(1)));
    },
    deviationOfPower: ofPower,
    dimension: 1,
    cost: NORMAL_COST + 40,
    stepBias: { price: 1e-7 * law.deviation, chance: 1e-6 },
    paths(workspace) {
      const count = 2 * DENSITY * REACH;
      const table = tabulate(
        count + STENCIL.size,
        (node) => law.deviation && quantileOf(law, (node - STENCIL.before) / DENSITY - REACH),
      );
      const [logarithms, prices] = ["logarithms", "prices"].map((name) => workspace.scratch(name, 1));
      const weights = new Float64Array(STENCIL.size);
      return {
        spareUniforms: () => new Float64Array(0),
        draw(sample) {
          const normals = sample.normals();
          for (let lane = 0; lane < BLOCK; lane++) {
            const place = (normals[lane] + REACH) * DENSITY;
            const cell = clamp(Math.floor(place), 0, count - 1);
            const share = clamp(place - cell, 0, 1);
            writeLagrange(share, weights);
            // Beyond the table it runs on straight.
            let total = (place - cell - share) * (table[cell + STENCIL.before + 1] - table[cell + STENCIL.before]);
            for (let node = 0; node < STENCIL.size; node++) total += weights[node] * table[cell + node];
            logarithms[lane] = Math.log(forward) + total;
          }
          workspace.kernels.exp(prices, logarithms);
        },
        prices: () => prices,
        logarithms: () => logarithms,
      };
    },
  };
}

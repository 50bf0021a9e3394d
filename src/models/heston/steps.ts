// How many steps a path takes, and how far they may move a value. The error from date to date goes as x²/n, where n is
// the number of steps and x = volOfVol²·step/variance says how much the variance changes within one. The factors were
// measured against exact prices and chances, on models from mild to extreme, and rounded up.
import { clamp, sum } from "../../math/arrays";
import type { PriceLaw } from "../paths";
import { logMomentOfVariance } from "./moments";
import type { Heston } from "./parameters";
import { expectedIntegral } from "./scheme";

/** A payoff on returns feels the spells of very low variance, in which steps matter most. One on prices hardly does. */
export type Reading = "returns" | "prices" | "levels";

/** The error aimed at in a price, over the deviation. `levels` is for payoffs that jump with a price. */
const AIMS: Record<Reading, number> = { returns: 1e-5, prices: 2e-5, levels: 4e-6 };

const PRICE_FACTOR = 8e-5;
const CHANCE_FACTOR = 4 * PRICE_FACTOR;
/** Beyond this x the error grows no more. */
const LARGEST_RATIO = 15;
const MOST_STEPS = 2048;

/** The levels of the variance that matter from that time on, over a gap, each with its chance and its size. */
function statesOf(
  heston: Heston,
  from: number,
  gap: number,
  reading: Reading,
): { variance: number; chance: number; deviation: number }[] {
  const integral = Math.max(1e-300, expectedIntegral(heston, from + gap) - expectedIntegral(heston, from));
  const usual = { variance: integral / gap, chance: 1, deviation: Math.sqrt(integral) };
  if (reading !== "returns") return [usual];
  const low = Math.min(usual.variance, (heston.meanReversion * heston.longVariance * gap) / 2 + usual.variance / 1000);
  return [
    usual,
    { variance: low, chance: Math.exp(logMomentOfVariance(heston, from, -2 / low)), deviation: Math.sqrt(low * gap) },
  ];
}

function errorsOf(
  heston: Heston,
  from: number,
  gap: number,
  steps: number,
  reading: Reading,
): { price: number; chance: number; deviation: number } {
  const { meanReversion, volOfVol, correlation } = heston;
  const step = gap / steps;
  const states = statesOf(heston, from, gap, reading);
  const [{ deviation }] = states;
  const shares = states.map(
    ({ variance, chance }) => (chance * Math.min(LARGEST_RATIO, (volOfVol * volOfVol * step) / variance) ** 2) / steps,
  );
  // The correction of the drift leaves out how the integral's bend moves with the variance.
  const drift = (Math.abs(correlation) ** 3 * (meanReversion + volOfVol / 2) * volOfVol * step * step * deviation) / 24;
  return {
    price: PRICE_FACTOR * sum(states.map((state, at) => shares[at] * state.deviation)) + drift * deviation,
    chance: CHANCE_FACTOR * sum(shares) + drift,
    deviation,
  };
}

/** The steps to take in each gap. @param start the model's time before the first */
export function stepsOver(heston: Heston, start: number, gaps: readonly number[], reading: Reading): number[] {
  const most = Math.max(1, Math.floor(MOST_STEPS / gaps.length));
  let from = start;
  return gaps.map((gap) => {
    const begins = (from += gap) - gap;
    // Mean reversion must be slow within a step, for the series in the drift's correction.
    let steps = clamp(Math.ceil(gap * Math.max(3.1 * heston.meanReversion, 3.1 * heston.volOfVol)), 1, 4 * MOST_STEPS);
    while (gap > 0 && steps < most) {
      const { price, deviation } = errorsOf(heston, begins, gap, steps, reading);
      if (price <= AIMS[reading] * deviation) break;
      steps = Math.min(most, Math.ceil(1.1 * steps));
    }
    return steps;
  });
}

export function stepBiasOf(
  heston: Heston,
  start: number,
  gaps: readonly number[],
  steps: readonly number[],
  reading: Reading,
): Required<PriceLaw>["stepBias"] {
  let from = start;
  const errors = gaps.flatMap((gap, date) =>
    gap > 0 ? errorsOf(heston, (from += gap) - gap, gap, steps[date], reading) : [],
  );
  const prices = errors.map(({ price }) => price);
  // The table of quantiles leaves this much, however short the steps.
  const floor = 2e-6 * Math.sqrt(sum(errors.map(({ deviation }) => deviation * deviation)));
  return {
    price: floor + (reading === "returns" ? sum(prices) : Math.sqrt(sum(prices.map((price) => price * price)))),
    chance: errors.reduce((most, { chance }) => Math.max(most, chance), 2e-6),
  };
}

// How much to smooth: the weight under which the quotes are most likely, taking the roughness as a Gaussian prior
// (restricted maximum likelihood). So clean quotes are met, and noisy ones are not chased.
import { clamp, sum, tabulate } from "../../math/arrays";
import type { Objective } from "./objective";

/** The logarithms of the weights tried first. */
const [LEAST, STEP, TRIES] = [Math.log(1e-6), 1.5, 8];

/** A few quotes cannot tell noise from shape, so a usual roughness is given the weight of some quotes. */
const [USUAL_ROUGHNESS, ITS_QUOTES] = [0.3, 4];

/** Likewise the weight leans a little to a usual one, and it takes many quotes to show that it should be heavy. */
const [USUAL_SMOOTHING, HEAVY_SMOOTHING] = [1e-4, 0.01];

export function likeliestSmoothing(objective: Objective, start: Float64Array): number {
  const { expiries } = objective.grid;
  // Each tenor's level is free, and uses up a quote.
  const spareQuotes = expiries.reduce((count, { quotes }) => count + quotes.length - 1, 0);
  if (spareQuotes === 0) return USUAL_SMOOTHING;
  const deviance = (logWeight: number): number => {
    const smoothing = Math.exp(logWeight);
    const { cost, logDeterminant } = objective.unconstrained(start, smoothing);
    return (
      (spareQuotes + ITS_QUOTES) * Math.log(cost + ITS_QUOTES * (USUAL_ROUGHNESS * smoothing) ** 2) +
      logDeterminant -
      2 * (start.length - expiries.length + ITS_QUOTES) * logWeight +
      (logWeight - Math.log(USUAL_SMOOTHING)) ** 2 / 16 +
      (smoothing / HEAVY_SMOOTHING) ** 2
    );
  };
  const tried = tabulate(TRIES, (at) => deviance(LEAST + at * STEP));
  let best = LEAST + STEP * Math.max(0, tried.indexOf(Math.min(...tried)));
  // Parabolas through ever closer points make the choice continuous in the quotes.
  for (const width of [0.7, 0.15]) {
    const [below, at, above] = [best - width, best, best + width].map(deviance);
    const bend = below - 2 * at + above;
    if (bend > 0) best += width * clamp((below - above) / (2 * bend), -2, 2);
    best = clamp(best, LEAST, LEAST + (TRIES - 1) * STEP);
  }
  return Math.exp(best);
}

/** That likelihood cannot see arbitrage, which is noise too: whatever error `fitted` took on to be rid of it. */
export function smoothingWithArbitrage(objective: Objective, fitted: Float64Array, smoothing: number): number {
  const excess = objective.errors(fitted) - objective.errors(objective.unconstrained(fitted, smoothing).unknowns);
  const count = sum(objective.grid.expiries.map(({ quotes }) => quotes.length));
  return excess > 0 ? Math.hypot(smoothing, Math.sqrt(excess / count) / USUAL_ROUGHNESS) : smoothing;
}

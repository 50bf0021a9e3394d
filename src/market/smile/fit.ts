// The nearest smooth surface to the quotes that holds no arbitrage, by least squares in implied volatility.
import type { VolatilityQuote } from "../surface";
import { doubtfulButterflies } from "./butterflies";
import { inCalendarOrder } from "./calendar";
import { flatUnknowns, gridOf, type Grid } from "./grid";
import { Objective, type Weights } from "./objective";
import { smileThrough, type Smile } from "./smile";
import { likeliestSmoothing, smoothingWithArbitrage } from "./smoothing";
import { Spline } from "./spline";

/** The conditions tighten by stages, since strict ones let Gauss-Newton take only short steps. */
const STRICTNESSES = [1, 10, 100];
const MOST_REFITS = 10;

/** By Gauss-Newton, until a step would save less than `tolerance` as a share of the cost. */
function minimise(objective: Objective, start: Float64Array, weights: Weights, tolerance = 1e-8): Float64Array {
  let unknowns = start;
  // A step's work grows with the tenors, and the next stage carries on from wherever this one stops.
  const mostSteps = objective.grid.expiries.length > 40 ? 16 : 40;
  for (let steps = 0; steps < mostSteps; steps++) {
    const { cost, step, fall } = objective.descent(unknowns, weights);
    if (!(fall > tolerance * cost + 1e-22)) break;
    const trial = new Float64Array(unknowns.length);
    for (let length = 1; ; length /= 2) {
      if (length < 1e-7) return unknowns;
      for (let at = 0; at < trial.length; at++) trial[at] = unknowns[at] + length * step[at];
      if (objective.cost(trial, weights) < cost - 1e-4 * length * fall) break;
    }
    unknowns = trial;
  }
  return unknowns;
}

function smileOf({ expiries, knots }: Grid, splines: readonly Spline[]): Smile {
  const slices = splines.map((spline, slice) => spline.asSlice(expiries[slice].tenor, 0));
  return smileThrough(knots, slices);
}

/** The last resort: as much of the skew as can be proven safe. Flattening keeps the calendar's order. */
function flattened({ knots }: Grid, slices: readonly (readonly number[])[]): Spline[] {
  const levels = slices.map((slice) => new Spline(knots, slice).at(0)[0]);
  const keeping = (share: number): Spline[] =>
    slices
      .map((slice, at) => slice.map((value) => levels[at] + share * (value - levels[at])))
      .map((slice) => new Spline(knots, slice));
  for (let lost = 1 / 256; lost < 1; lost *= 2) {
    const splines = keeping(1 - lost);
    if (doubtfulButterflies(splines).next().done) return splines;
  }
  return keeping(0);
}

/** From a stiff surface that keeps well clear of arbitrage, by stages, towards the one wanted. */
function stagesTo(smoothing: number): Weights[] {
  const stages: Weights[] = [];
  for (let stiff = 0.1; stiff > smoothing; stiff /= 10) stages.push({ smoothing: stiff, strictness: 10 * stiff });
  for (let strictness = 10 * smoothing; strictness < STRICTNESSES[0]; strictness *= 10)
    stages.push({ smoothing, strictness });
  return stages;
}

/** It never refuses. Quotes without skew, whose total variance rises, give exactly their curve. */
export function fitSmile(quotes: readonly VolatilityQuote[]): Smile {
  const grid = gridOf(quotes);
  const objective = new Objective(grid);
  let unknowns = flatUnknowns(grid);
  // Quotes without skew or arbitrage are met already, and a step would only add rounding.
  if (objective.cost(unknowns, { smoothing: 0, strictness: 1 }) < 1e-24) {
    return smileOf(
      grid,
      inCalendarOrder(grid, unknowns, 0).map((slice) => new Spline(grid.knots, slice)),
    );
  }
  const likeliest = likeliestSmoothing(objective, unknowns);
  for (const stage of stagesTo(likeliest)) unknowns = minimise(objective, unknowns, stage, 1e-2);
  unknowns = minimise(objective, unknowns, { smoothing: likeliest, strictness: STRICTNESSES[0] }, 1e-6);
  let smoothing = smoothingWithArbitrage(objective, unknowns, likeliest);
  let strictness = STRICTNESSES.at(-1)!;
  for (const stage of STRICTNESSES) {
    unknowns = minimise(objective, unknowns, { smoothing, strictness: stage }, stage < strictness ? 1e-4 : 1e-8);
  }

  // Penalties only come close to the conditions. What is returned has been put in order, and proven.
  const least = Math.max(Math.min(...objective.floors) / 2, 1e-100);
  for (let refits = 0; ; refits++) {
    const slices = inCalendarOrder(grid, unknowns, least);
    const splines = slices.map((slice) => new Spline(grid.knots, slice));
    const doubts = [...doubtfulButterflies(splines)];
    if (doubts.length === 0) return smileOf(grid, splines);
    if (refits === MOST_REFITS) return smileOf(grid, flattened(grid, slices));
    doubts.forEach((place) => objective.watch(place));
    // Doubts that last come of a surface too supple for its quotes, or of quotes that pull too hard.
    if (refits >= 2) [smoothing, strictness] = [3 * smoothing, 3 * strictness];
    unknowns = minimise(objective, unknowns, { smoothing, strictness });
  }
}

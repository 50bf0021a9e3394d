// Barriers watched on dates, with survival probabilities in place of indicators.
import { BLOCK, rows } from "../../../kernels/kernels";
import type { Workspace } from "../../../kernels/workspace";
import { tabulate } from "../../../math/arrays";
import { BELOW_ONE } from "../../../points/point-set";
import type { Integrand } from "../../../points/sample";
import type { Approach, Construction } from "../../approach";
import { barrierPayment, type BarrierOption } from "../../claims/barrier";
import { clockSteps } from "../../gaussian/brownian";
import { constructionCost } from "../../gaussian/gaussian";
import { meanOverInterval, writeInterval } from "../../gaussian/surviving-interval";
import { lognormalLines, meanLogarithms, type DatedLognormal } from "../paths";

/** The option with the law of its dates, the last of which is the maturity. */
export interface LognormalBarrier extends BarrierOption {
  readonly spot: number;
  readonly model: DatedLognormal;
  /** How many of those dates are watched: all, or all but the last. */
  readonly watched: number;
  /** The value at maturity of the same option with no barrier. */
  readonly plainValue: number;
}

/** Stands for a deviation of 0, so that dividing by it gives a sign and never NaN. */
const NO_DEVIATION = 1e-100;

interface LastStep {
  /** To be filled for each path: the ends of the surviving interval, and the chance of having survived until then. */
  readonly lows: Float64Array;
  readonly highs: Float64Array;
  readonly weights: Float64Array;
  readonly known: readonly number[];
  close(intercepts: Float64Array, values: Float64Array): void;
}

/**
 * The last normal x moves the final log price along intercept + slope·x, and survival means low < x < high. This
 * integrates over it. With `conditional` the plain payoff is integrated path by path too, so that what is left to
 * simulate is the part on paths that touched; otherwise it is the part on those that did not.
 */
function lastStep(workspace: Workspace, barrier: LognormalBarrier, slope: number, conditional: boolean): LastStep {
  const { kernels } = workspace;
  const { sign, strike, discount, isOut, plainValue } = barrier;
  const [lows, highs, weights, forwards] = ["lows", "highs", "weights", "forwards"].map((name) =>
    workspace.scratch(`barrier ${name}`, 1),
  );
  const masses = workspace.scratch(
    "barrier masses",
    4 + (barrier.rebate === 0 && !conditional ? 0 : conditional ? 4 : 2),
  );
  const convexity = workspace.numbers([(slope * slope) / 2]);
  const logStrike = Math.log(strike);
  const needsSurvival = masses.length > 4 * BLOCK;

  function close(intercepts: Float64Array, values: Float64Array): void {
    for (let lane = 0; lane < BLOCK; lane++) {
      const paying = (sign * (intercepts[lane] - logStrike)) / slope;
      const last = writeInterval(masses, lane, sign, slope, lows[lane], highs[lane], paying);
      if (needsSurvival) masses[4 * BLOCK + lane] = last;
      if (!conditional) continue;
      masses[6 * BLOCK + lane] = paying;
      masses[7 * BLOCK + lane] = paying + sign * slope;
    }
    kernels.normalCdf(masses, masses);
    kernels.exp(forwards, intercepts, convexity);
    for (let lane = 0; lane < BLOCK; lane++) {
      const untouched = weights[lane] * meanOverInterval(masses, lane, sign, forwards[lane], strike);
      const survival = needsSurvival ? weights[lane] * (masses[4 * BLOCK + lane] - masses[lane]) : 0;
      const plain = conditional
        ? sign * (forwards[lane] * masses[7 * BLOCK + lane] - strike * masses[6 * BLOCK + lane])
        : 0;
      values[lane] = discount * (barrierPayment(barrier, plain, untouched, survival) - (isOut ? plain : 0));
    }
  }
  return { lows, highs, weights, close, known: [isOut === conditional ? discount * plainValue : 0] };
}

/** How much each date matters to a move of the spot: the chance of first touching then, over the variance so far. */
function touchWeights({ model, corridor, spot }: LognormalBarrier): number[] {
  const distance = Math.min(Math.log(spot) - corridor.lower, corridor.upper - Math.log(spot));
  const logarithms = model.gaussian.variances.map((variance) =>
    variance > 0 ? -2 * Math.log(variance) - distance ** 2 / (2 * variance) : -Infinity,
  );
  const peak = logarithms.reduce((most, each) => Math.max(most, each));
  return logarithms.map((logarithm) => Math.exp(logarithm - peak));
}

/** The first normal moves every date the same way, so given the others the surviving paths are one interval of it. */
function alongDirection(
  workspace: Workspace,
  barrier: LognormalBarrier,
  construction: Construction,
  conditional: boolean,
): Integrand {
  const { model, watched } = barrier;
  const { lower, upper } = barrier.corridor;
  const gradient = workspace.once(`touches on ${model.forwards.length} dates`, () => touchWeights(barrier));
  const lines = lognormalLines(workspace, model, construction, gradient);
  const slopes = lines.slopes.map((slope) => Math.max(slope, NO_DEVIATION));
  const { lows, highs, weights, close, known } = lastStep(workspace, barrier, slopes.at(-1)!, conditional);
  const overSlopes = (numerator: number): Float64Array =>
    workspace.numbers(slopes.slice(0, watched).map((slope) => numerator / slope));
  const [falling, lowerOffsets, rising, upperOffsets] = [-1, lower, 1, -upper].map(overSlopes);
  return {
    known,
    evaluate(sample, values) {
      const intercepts = lines.intercepts(sample);
      if (lower > -Infinity) workspace.kernels.highest(lows, intercepts, falling, lowerOffsets);
      else lows.fill(-Infinity);
      if (upper < Infinity) workspace.kernels.highest(highs, intercepts, rising, upperOffsets);
      else highs.fill(-Infinity);
      for (let lane = 0; lane < BLOCK; lane++) highs[lane] = -highs[lane];
      weights.fill(1);
      close(rows(intercepts, slopes.length - 1), values);
    },
  };
}

/** Each step is drawn given that it survives, and the path weighted by the chance of that (Glasserman and Staum 2001). */
function stepByStep(workspace: Workspace, barrier: LognormalBarrier): Integrand {
  const { kernels } = workspace;
  const { model, watched, corridor } = barrier;
  const { variances } = model.gaussian;
  const means = meanLogarithms(model);
  const deviations = clockSteps(variances).map((variance) => Math.max(NO_DEVIATION, Math.sqrt(variance)));
  const { lows, highs, weights, close, known } = lastStep(workspace, barrier, deviations.at(-1)!, false);
  const [levels, normals] = tabulate(2, (index) => workspace.scratch(`survivors ${index}`, 1));
  return {
    known,
    evaluate({ uniforms }, values) {
      levels.fill(0);
      weights.fill(1);
      for (let date = 0; ; date++) {
        const drift = means[date] - (date > 0 ? means[date - 1] : 0);
        const [lower, upper] = date < watched ? [corridor.lower, corridor.upper] : [-Infinity, Infinity];
        const scale = 1 / deviations[date];
        for (let lane = 0; lane < BLOCK; lane++) {
          levels[lane] += drift;
          lows[lane] = (lower - levels[lane]) * scale;
          highs[lane] = (upper - levels[lane]) * scale;
        }
        if (date === means.length - 1) return close(levels, values);
        if (lower > -Infinity) kernels.normalCdf(lows, lows);
        else lows.fill(0);
        if (upper < Infinity) kernels.normalCdf(highs, highs);
        else highs.fill(1);
        for (let lane = 0; lane < BLOCK; lane++) {
          const chance = highs[lane] - lows[lane];
          weights[lane] *= chance;
          lows[lane] = Math.min(BELOW_ONE, lows[lane] + chance * uniforms[date * BLOCK + lane]);
        }
        kernels.inverseNormal(normals, lows);
        for (let lane = 0; lane < BLOCK; lane++) levels[lane] += deviations[date] * normals[lane];
      }
    },
  };
}

/** @param mostlyTouches whether most of the plain option's value lies on paths that touch */
export function discreteApproaches(barrier: LognormalBarrier, skew: number, mostlyTouches: boolean): Approach[] {
  const { dimension } = barrier.model.gaussian;
  const common = { smoothing: true, dimension: Math.max(1, dimension - 1), skew } as const;
  const directed = (conditional: boolean): Approach => ({
    ...common,
    control: barrier.isOut === conditional,
    constructions: ["bridge", "pca", "orthogonal"],
    // Aimed at the dates of touching, it gives gamma from half to a seventh of the error that the bridge does.
    forGreeks: "orthogonal",
    cost: constructionCost({ dimension }) + dimension / 2 + 70,
    regularity: "kinked",
    build: (workspace, construction) => alongDirection(workspace, barrier, construction, conditional),
  });
  const stepped: Approach = {
    ...common,
    control: !barrier.isOut,
    constructions: ["incremental"],
    cost: 20 * dimension + 60,
    regularity: "smooth",
    build: (workspace) => stepByStep(workspace, barrier),
  };
  // The smaller part is the one to simulate.
  const both = [directed(!mostlyTouches), directed(mostlyTouches)];
  // In a corridor only a few steps wide hardly any path survives, unless each step is made to.
  const { corridor, model, watched } = barrier;
  const isNarrow = corridor.upper - corridor.lower < 4 * Math.sqrt(model.gaussian.variances[watched - 1] / watched);
  return isNarrow ? [stepped, ...both] : [...both, stepped];
}

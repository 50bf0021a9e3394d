// Barriers watched on dates. The price's first normal moves every date the same way, so given all else the paths that
// survive are one interval of it, and the payoff is integrated over that. The option with no barrier is the control.
import { BLOCK } from "../../kernels/kernels";
import type { Workspace } from "../../kernels/workspace";
import type { Integrand, Sample } from "../../points/sample";
import type { Approach, Construction, Valuation } from "../approach";
import { barrierPayment, type BarrierOption } from "../claims/barrier";
import { meanOverInterval, writeInterval } from "../gaussian/surviving-interval";
import { pathApproaches, pilotSlope } from "../path-approaches";
import type { PathOption } from "../paths";
import { dimensionOf, hestonLines, pathCost, priceLawOf, stepped, type DatedHeston, type HestonDates } from "./paths";
import { vanillaValue } from "./vanilla";

/** Stands for a slope of 0, so that dividing by it gives a sign and never NaN. */
const NO_SLOPE = 1e-100;

function integrandOf(
  workspace: Workspace,
  model: DatedHeston,
  option: BarrierOption,
  watched: number,
  construction: Construction,
  control: boolean,
): Integrand {
  const { kernels } = workspace;
  const { sign, strike, discount, corridor } = option;
  const lines = hestonLines(
    workspace,
    model,
    construction,
    model.forwards.map(() => 1),
    true,
  );
  const { intercepts, slopes } = lines;
  const [lows, highs, forwards, plains] = ["lows", "highs", "forwards", "plains"].map((name) =>
    workspace.scratch(`barrier ${name}`, 1),
  );
  const masses = workspace.scratch("barrier masses", 7);
  const [last, logStrike] = [intercepts.length - BLOCK, Math.log(strike)];

  function evaluateBoth(sample: Sample, values: Float64Array, controls: Float64Array): void {
    lines.draw(sample);
    lows.fill(-Infinity);
    highs.fill(Infinity);
    for (let at = 0; at < watched * BLOCK; at++) {
      const [lane, scale] = [at & (BLOCK - 1), 1 / (slopes[at] + NO_SLOPE)];
      lows[lane] = Math.max(lows[lane], (corridor.lower - intercepts[at]) * scale);
      highs[lane] = Math.min(highs[lane], (corridor.upper - intercepts[at]) * scale);
    }
    for (let lane = 0; lane < BLOCK; lane++) {
      const slope = slopes[last + lane] + NO_SLOPE;
      const paying = (sign * (intercepts[last + lane] - logStrike)) / slope;
      masses[4 * BLOCK + lane] = writeInterval(masses, lane, sign, slope, lows[lane], highs[lane], paying);
      masses[5 * BLOCK + lane] = paying;
      masses[6 * BLOCK + lane] = paying + sign * slope;
      forwards[lane] = intercepts[last + lane] + (slope * slope) / 2;
    }
    kernels.normalCdf(masses, masses);
    kernels.exp(forwards, forwards);
    for (let lane = 0; lane < BLOCK; lane++) {
      const untouched = meanOverInterval(masses, lane, sign, forwards[lane], strike);
      const plain = sign * (forwards[lane] * masses[6 * BLOCK + lane] - strike * masses[5 * BLOCK + lane]);
      values[lane] = discount * barrierPayment(option, plain, untouched, masses[4 * BLOCK + lane] - masses[lane]);
      controls[lane] = discount * plain;
    }
  }

  // The smaller part is the one to simulate: that on paths that touched, or that on those that did not.
  const share = control
    ? workspace.once("share", () => Number(pilotSlope(workspace, lines.dimension, evaluateBoth) > 0.5))
    : 0;
  return {
    known: [share && vanillaValue(model, option)],
    evaluate(sample, values) {
      evaluateBoth(sample, values, plains);
      for (let lane = 0; lane < BLOCK; lane++) values[lane] -= share * plains[lane];
    },
  };
}

export function valueBarrier(
  dates: HestonDates,
  option: BarrierOption,
  watched: number,
  onPaths: PathOption,
): Valuation {
  const model = stepped(dates, "prices");
  const law = priceLawOf(model);
  // What is at stake at the barrier is about one deviation of the price, or the rebate.
  const stepBias = law.stepBias!.chance * (Math.min(1, law.deviation) + option.rebate / dates.forwards[0]);
  // Conditioning finds whether a path touches, and not when.
  const smoothed = (option.hitRate === undefined ? [true, false] : []).map((control): Approach => ({
    smoothing: true,
    control,
    constructions: onPaths.constructions,
    forGreeks: "orthogonal",
    dimension: dimensionOf(model) - 1,
    cost: pathCost(model) + 5 * watched + 70,
    regularity: Math.abs(dates.heston.correlation) < 0.99 ? "kinked" : "jumps",
    skew: onPaths.isBounded ? 0 : law.deviation,
    build: (workspace, construction) => integrandOf(workspace, model, option, watched, construction, control),
  }));
  return { approaches: [...smoothed, ...pathApproaches(law, onPaths)].map((approach) => ({ ...approach, stepBias })) };
}

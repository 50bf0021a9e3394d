// Heston's model for an index that earns the path's own short rate. Its variance is independent of rates, so the
// discounted index follows that very model whatever the rates do.
import { InputError, show } from "../../errors";
import { BLOCK, rows } from "../../kernels/kernels";
import { clamp, tabulate } from "../../math/arrays";
import { bridgeMap } from "../gaussian/bridge";
import { checkHeston, type Heston } from "../heston/parameters";
import { quantilesOf, stepConstants } from "../heston/scheme";
import { stepBiasOf, stepsOver } from "../heston/steps";
import { vanillaLaw } from "../heston/vanilla";
import type { Steps } from "../steps";
import {
  pooled,
  type EquityBlock,
  type EquityInputs,
  type EquityModel,
  type EquityParameters,
  type Walker,
} from "./model";

/** A checked set with this model has no other form of `equityVol`. */
const hestonOf = ({ equityVol }: EquityParameters): Heston => equityVol as Heston;

/** Sub-steps a year. The least serves most models, so a bumped parameter seldom changes their number. */
const [LEAST_SUBSTEPS, MOST_SUBSTEPS] = [48, 768];

/** Nominal nanoseconds for a sub-step, with its normal. */
const SUBSTEP_COST = 20;

/**
 * How many sub-steps each step of shocks is cut into. The term has no say, and it is a power of 2, so that a finer cut
 * only adds detail to the same Brownian path.
 */
function substepsOf(heston: Heston, perYear: number): number {
  const needs = [0, 1, 30].flatMap((start) => stepsOver(heston, start, [1 / perYear], "prices"));
  const wanted = Math.min(MOST_SUBSTEPS / perYear, Math.max(LEAST_SUBSTEPS / perYear, ...needs));
  return 2 ** Math.ceil(Math.log2(wanted));
}

/** Blocks with a row a step: the variance at its end, and the log return's mean and deviation given the variance. */
interface VariancePaths {
  readonly variances: Float64Array;
  readonly drifts: Float64Array;
  readonly deviations: Float64Array;
  fill(): void;
}

/** The variance's shock over a step is made from the two streams, and a Brownian bridge cuts it into sub-steps. */
function variancePaths(heston: Heston, { count, perYear }: Steps, block: EquityBlock): VariancePaths {
  const { workspace, returns, states } = block;
  const substeps = substepsOf(heston, perYear);
  const [variances, drifts, deviations] = tabulate(3, () => workspace.block(count));
  const [spare, normals] = tabulate(2, () => workspace.block(substeps));
  const shared = {
    normals,
    noises: workspace.block(1),
    integrals: workspace.block(1),
    constants: workspace.numbers(stepConstants(heston, 1 / perYear / substeps)),
    quantiles: workspace.numbers(quantilesOf(heston)),
  };
  const legs = tabulate(count, (step) => ({
    ...shared,
    variances: rows(variances, step),
    drifts: rows(drifts, step),
    deviations: rows(deviations, step),
  }));
  const bridge = bridgeMap(tabulate(substeps, (substep) => substep + 1)).compile(workspace);
  const [{ correlation }, ownShare] = [heston, Math.sqrt(1 - heston.correlation ** 2)];
  return {
    variances,
    drifts,
    deviations,
    fill() {
      legs[0].variances.fill(heston.variance);
      legs.forEach((leg, step) => {
        block.spareNormals(step, spare);
        // The first spare normal goes to the variance's integral, and the step's own shock takes its place.
        for (let lane = 0, at = step * BLOCK; lane < BLOCK; lane++, at++) {
          leg.noises[lane] = spare[lane];
          spare[lane] = correlation * returns[at] + ownShare * states[at];
        }
        bridge(spare, normals);
        for (let at = normals.length - 1; at >= BLOCK; at--) normals[at] -= normals[at - BLOCK];
        if (step > 0) leg.variances.set(legs[step - 1].variances);
        workspace.kernels.varianceSteps(leg);
      });
    },
  };
}

/**
 * The first stream is the index's whole shock, as it is for lognormal equity, so it gets the best coordinates. What the
 * variance does not share of it is the price's own shock, and only that is mixed with the rates'.
 */
function walker(parameters: EquityParameters, dates: Steps, inputs: EquityInputs): Walker {
  const { returns, states, stride, rates, rateStride, discount } = inputs;
  const heston = hestonOf(parameters);
  const steps = { count: stride * dates.count, perYear: stride * dates.perYear };
  const { variances, drifts, deviations, fill } = variancePaths(heston, steps, inputs.block);
  const ownShare = Math.sqrt(1 - heston.correlation ** 2);
  const withRates = ownShare > 0 ? clamp(parameters.equityCorrelation / ownShare, -1, 1) : 0;
  const kept = Math.sqrt(1 - withRates ** 2);
  // A tree has one shock for several steps. Only their pooled shock is mixed with it, so they stay independent.
  const group = stride / rateStride;
  const own = new Float64Array(steps.count);
  const vols = new Float64Array(dates.count + 1).fill(Math.sqrt(heston.variance));
  return {
    fill,
    vols,
    walk(logarithms, lane) {
      for (let step = 0; step < own.length; step++) {
        own[step] = ownShare * returns[step] - heston.correlation * states[step];
      }
      for (let at = 0; rates && withRates !== 0 && at * group < own.length; at++) {
        const change = (withRates * rates[at] + (kept - 1) * pooled(own, at, group)) / Math.sqrt(group);
        for (let step = at * group; step < (at + 1) * group; step++) own[step] += change;
      }
      for (let date = 1, step = 0, growth = 0; date < logarithms.length; date++) {
        for (; step < date * stride; step++) {
          growth += drifts[step * BLOCK + lane] + deviations[step * BLOCK + lane] * own[step];
        }
        logarithms[date] = growth + (parameters.equityPremium * date) / dates.perYear - Math.log(discount(date));
        vols[date] = Math.sqrt(Math.max(0, variances[(step - 1) * BLOCK + lane]));
      }
    },
  };
}

function check(parameters: EquityParameters): void {
  const [heston, { equityCorrelation }] = [hestonOf(parameters), parameters];
  checkHeston(heston, "equityVol");
  if (equityCorrelation ** 2 + heston.correlation ** 2 <= 1 + 1e-12) return;
  const most = Math.floor(1e4 * Math.sqrt(1 - heston.correlation ** 2)) / 1e4;
  throw new InputError(
    `equityCorrelation is ${show(equityCorrelation)}, which is impossible beside the Heston model's correlation of ` +
      `${show(heston.correlation)}, since the variance is independent of rates. Keep it within ±${show(most)}.`,
  );
}

export const hestonEquity: EquityModel = {
  parameters: ["equityVol", "dividend", "equityCorrelation", "equityPremium"],
  factors: 2,
  hasVol: true,
  isRealWorld: ({ equityPremium }) => equityPremium !== 0,
  check,
  blockCost: (parameters, { count, perYear }) => SUBSTEP_COST * count * substepsOf(hestonOf(parameters), perYear),
  discountedLaw(parameters, { count, perYear }) {
    const heston = hestonOf(parameters);
    const substeps = substepsOf(heston, perYear);
    const [gaps, cuts] = [1 / perYear, substeps].map((each) => tabulate(count, () => each));
    return { law: vanillaLaw(heston, count / perYear), bias: stepBiasOf(heston, 0, gaps, cuts, "prices").price };
  },
  walker,
};

// A user's formula can hide its value in paths that no run draws: a geared strike far away, or a high power. So it is
// also tried on paths that run straight to the far tails.
import { InputError, unlessRefused } from "../errors";
import { BLOCK } from "../kernels/kernels";
import { plainKernels } from "../kernels/plain";
import { Workspace } from "../kernels/workspace";
import { inverseNormal, normalDensity } from "../math/normal";
import type { Approach } from "../models/approach";
import type { Paths, Payoff, PriceLaw } from "../models/paths";

const [HALF, STEP] = [BLOCK / 2, 0.2];

/** The present values of the straight paths that end 0, 0.2, … 12.6 deviations up, and then of those as far down. */
export function straightPaths(approach: Approach): Float64Array {
  const workspace = new Workspace(plainKernels);
  const [normals, values] = [workspace.block(approach.dimension), workspace.block(1)];
  for (let lane = 0; lane < BLOCK; lane++) normals[lane] = STEP * (lane < HALF ? lane : HALF - lane);
  const sample = { uniforms: normals, normals: () => normals, laterNormals: () => normals };
  approach.build(workspace, "bridge").evaluate(sample, values);
  return values;
}

export interface Tails {
  /** How fast the payoff's logarithm grows far out, for each deviation. It is 0 for a bounded payoff. */
  readonly skew: number;
  /** What the paths beyond the reach of that many points add to the value. */
  unseen(points: number): number;
}

const growth = (side: Float64Array): number => (side[55] === 0 ? 0 : Math.log(Math.abs(side[60] / side[55])));

/** Log prices so far out that a payoff there is a power of the price, or a constant. */
const FAR_OUT = [20, 21, -20, -21];

/** Straight paths miss the heavy tails of other models, so there the payoff counts as the power that it grows like. */
function heavyTails({ forwards, deviationOfPower }: PriceLaw, payoff: Payoff): number[] {
  if (!deviationOfPower) return [];
  const workspace = new Workspace(plainKernels);
  const values = workspace.block(1);
  const prices = workspace
    .block(forwards.length)
    .map(
      (_, at) =>
        forwards[Math.floor(at / BLOCK)] * Math.exp((FAR_OUT[at % 4] * (Math.floor(at / BLOCK) + 1)) / forwards.length),
    );
  if (!unlessRefused(() => (payoff(workspace)({ prices: () => prices } as Paths, values), true))) return [];
  return [1, -1].map((side, at) => {
    const power = Math.round(8 * Math.log(Math.abs(values[2 * at + 1] / values[2 * at]))) / 8;
    // A logarithm grows like a power of about 0.05, and its square like 0.1.
    return power > 0.2 && power < Infinity ? deviationOfPower(side * power) : 0;
  });
}

export function tailsOf(approach: Approach, law: PriceLaw, payoff: Payoff): Tails {
  let sides: Float64Array[];
  try {
    const values = straightPaths(approach);
    sides = [values.subarray(0, HALF), values.subarray(HALF)];
  } catch (error) {
    if (error instanceof InputError) return { skew: law.deviation, unseen: () => 0 };
    throw error;
  }
  return {
    skew: Math.max(0, ...sides.map(growth), ...heavyTails(law, payoff)),
    unseen(points) {
      const reach = Math.max(0, Math.floor(-inverseNormal(1 / points) / STEP));
      let total = 0;
      for (const side of sides) {
        for (let at = reach + 1; at < HALF; at++)
          total += Math.abs(side[at] - side[reach]) * normalDensity(at * STEP) * STEP;
      }
      return total;
    },
  };
}

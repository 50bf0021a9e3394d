import { BLOCK } from "../../../kernels/kernels";
import { clamp } from "../../../math/arrays";
import type { Approach, Meshes, Valuation } from "../../approach";
import { totalOnPaths, writeTotals, type ClippedSum } from "../../claims/clipped-sum";
import { brownian, clockSteps } from "../../gaussian/brownian";
import { pathApproaches } from "../../path-approaches";
import type { PathOption } from "../../paths";
import { lognormalPaths, priceLawOf, type Lognormal } from "../paths";
import { putRecursion, SUM_SPANS } from "../recursion/clipped-sum";
import { isResolved, meshesOf } from "../recursion/levels";
import { stepsAlong, type Step } from "../steps";
import { blurredPut, distinctPeriods } from "./blurred-put";
import { meanGivenEarlier, meanTotal, type LognormalSum, type Growth } from "./formulas";

/** Each kind of period has a transform to work out, of about a millisecond. */
const MOST_KINDS_OF_PERIOD = 120;

function lognormalOf(periods: readonly Growth[]): Lognormal {
  let [forward, variance] = [1, 0];
  return {
    forwards: periods.map((period) => (forward *= period.forward)),
    gaussian: brownian(periods.map((period) => (variance += period.variance))),
  };
}

/** The payment is the total, or its cap less a put there, plus a put at its floor. Each put is its blurred twin's control. */
function controlled(option: LognormalSum, plain: Approach): Approach {
  const { periods, global, discount } = option;
  return {
    ...plain,
    control: true,
    cost: plain.cost + 30,
    skew: 0,
    bias: () => 1e-11,
    build(workspace, construction) {
      const model = lognormalOf(periods);
      const paths = lognormalPaths(workspace, model, construction, model.forwards);
      const [atFloor, atCap] = [global.floor, global.cap].map((bound) =>
        Number.isFinite(bound) ? blurredPut(option, bound) : undefined,
      );
      return {
        known: [discount * ((atCap ? global.cap - atCap.mean : meanTotal(option)) + (atFloor?.mean ?? 0))],
        evaluate(sample, values) {
          paths.draw(sample);
          writeTotals(option, paths, values);
          for (let lane = 0; lane < BLOCK; lane++) {
            values[lane] = discount * ((atCap?.excess(values[lane]) ?? 0) - (atFloor?.excess(values[lane]) ?? 0));
          }
        },
      };
    },
  };
}

/** The same sum of puts, each by recursion. */
function meshesOfSum(option: LognormalSum, steps: readonly Step[]): Meshes | undefined {
  const { local, global, isCompound, discount } = option;
  if (!isResolved(steps)) return undefined;
  const uncapped = global.cap < Infinity ? global.cap : meanTotal(option);
  const stake = discount * (1 + Math.abs(uncapped));
  return meshesOf(steps.length, stake, SUM_SPANS.length, (level) => {
    const [atFloor, atCap] = [global.floor, global.cap].map((bound) =>
      Number.isFinite(bound)
        ? putRecursion({ steps, local, isCompound }, isCompound ? Math.log1p(bound) : bound, { low: 0, high: 0 }, level)
        : undefined,
    );
    return {
      cost: (atFloor?.cost ?? 0) + (atCap?.cost ?? 0),
      run: () =>
        discount * clamp(uncapped + (atFloor?.run()(0) ?? 0) - (atCap?.run()(0) ?? 0), global.floor, global.cap),
    };
  });
}

export function valueClippedSum({ forwards, gaussian }: Lognormal, claim: ClippedSum, onPaths: PathOption): Valuation {
  const { local, isCompound, discount } = claim;
  const periods = clockSteps(gaussian.variances).map((variance, date) => ({
    forward: forwards[date] / (forwards[date - 1] ?? 1),
    variance,
  }));
  const given = { ...claim, periods };
  const [lowest, highest] = [Math.max(-1, local.floor), local.cap].map((bound) =>
    isCompound ? (1 + bound) ** periods.length - 1 : bound * periods.length,
  );
  const { floor, cap } = given.global;
  const law = priceLawOf(lognormalOf(periods));
  const mean = discount * clamp(meanTotal(given), floor, cap);
  if (law.deviation === 0 || Math.max(floor, lowest) >= Math.min(cap, highest)) return { exact: mean, approaches: [] };

  // A global bound that the local ones never let the total pass is as good as absent.
  const global = { floor: floor > lowest ? floor : -Infinity, cap: cap < highest ? cap : Infinity };
  const option = { ...given, global };
  const isFree = global.floor === -Infinity && global.cap === Infinity;
  const exact = isFree ? mean : periods.length === 1 ? discount * meanGivenEarlier(option, 0) : undefined;

  const widestPeriod = Math.sqrt(periods.reduce((most, { variance }) => Math.max(most, variance), 0));
  const knowledge = { deviation: isCompound ? law.deviation : widestPeriod };
  const plain = pathApproaches(law, onPaths, knowledge);
  const earlier = periods.slice(0, -1);
  const givenEarlier = totalOnPaths(claim, earlier.length, (total) => meanGivenEarlier(option, total));
  const smoothed = (
    earlier.length > 0 ? pathApproaches(priceLawOf(lognormalOf(earlier)), givenEarlier, knowledge) : []
  ).map((approach) => ({ ...approach, smoothing: true, cost: approach.cost + 150 }));
  const canControl =
    exact === undefined && widestPeriod <= 1.5 && distinctPeriods(periods).length <= MOST_KINDS_OF_PERIOD;
  const meshes = exact === undefined ? meshesOfSum(option, stepsAlong({ forwards, gaussian }, 1)) : undefined;
  return { exact, meshes, approaches: [...(canControl ? [controlled(option, plain[0])] : []), ...plain, ...smoothed] };
}

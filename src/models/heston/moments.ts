// How heavy the tails are. Under Heston's model a power of the price can have no finite variance, and then no error bar
// is honest (Andersen and Piterbarg 2007).
import { tabulate } from "../../math/arrays";
import type { Heston } from "./parameters";
import { decayedTime, expectedIntegral } from "./scheme";
import { StepTransform, transformOfSum } from "./transform";

/** Years after which E S^power is infinite. */
export function explosionTime({ meanReversion, volOfVol, correlation }: Heston, power: number): number {
  const beta = meanReversion - correlation * volOfVol * power;
  const source = volOfVol * volOfVol * power * (power - 1);
  if (source <= 0) return Infinity;
  const root = Math.sqrt(Math.abs(beta * beta - source));
  if (beta * beta < source) return (2 * Math.atan2(root, -beta)) / root;
  return beta > 0 ? Infinity : root > 0 ? Math.log((beta - root) / (beta + root)) / root : -2 / beta;
}

/** ln E exp(factor·v), for the variance v at that time. */
export function logMomentOfVariance(heston: Heston, time: number, factor: number): number {
  const { variance, meanReversion, longVariance, volOfVol } = heston;
  const decayed = decayedTime(meanReversion, time);
  const q = (factor * volOfVol * volOfVol * decayed) / 2;
  if (q >= 1) return Infinity;
  const ratio = q === 0 ? 1 : -Math.log1p(-q) / q;
  return (
    factor * (meanReversion * longVariance * decayed * ratio + (variance * Math.exp(-meanReversion * time)) / (1 - q))
  );
}

/** ln E S^power, for the growth S over its forward from `start` on. */
function logMoment(heston: Heston, start: number, time: number, power: number): number {
  if (time >= explosionTime(heston, power)) return Infinity;
  const step = new StepTransform(heston);
  step.prepare(power, 0, time);
  step.solve(0, 0);
  return step.constantReal + logMomentOfVariance(heston, start, step.slopeReal);
}

/** The deviation of the logarithm of a lognormal number that varies as much as S^power does, or more. */
export function deviationOfPower(heston: Heston, start: number, time: number, power: number): number {
  const variance = Math.max(0, expectedIntegral(heston, start + time) - expectedIntegral(heston, start));
  if (variance === 0) return 0;
  const second = logMoment(heston, start, time, 2 * power);
  if (second === Infinity) return Infinity;
  return Math.sqrt(Math.max(power * power * variance, second - 2 * logMoment(heston, start, time, power)));
}

const POWERS = tabulate(32, (at) => 0.02 * 1.3 ** at);

/** How far down (side −1) or up the log growth goes with no more than that chance, by Chernoff's bound. */
export function tailReach(heston: Heston, start: number, time: number, side: number, chance: number): number {
  const deviation = Math.sqrt(
    Math.max(1e-16, expectedIntegral(heston, start + time) - expectedIntegral(heston, start)),
  );
  let least = Infinity;
  for (const scaled of POWERS) {
    const power = scaled / deviation;
    const reach = (logMoment(heston, start, time, side * power) - Math.log(chance)) / power;
    if (!(reach < least)) break;
    least = reach;
  }
  return Math.min(least, 200 * deviation);
}

/** The frequency beyond which the characteristic function of the log growth adds less than `error` to a price. */
export function frequencyReach(heston: Heston, start: number, time: number, error: number): number {
  const transform = transformOfSum(heston, [
    { time: start, weight: 0 },
    { time, weight: 1 },
  ]);
  const value = new Float64Array(2);
  let [low, high] = [1, 1 / error];
  while (high > 1.0001 * low) {
    const middle = Math.sqrt(low * high);
    transform(0.5, middle, value);
    if (Math.hypot(value[0], value[1]) > error * middle) low = middle;
    else high = middle;
  }
  return high;
}

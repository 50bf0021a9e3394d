// What the later fixings of a period add to its return is one random number Z. Each earlier fixing changes Z by one
// lognormal move R, so the law of Z follows from the last fixing backwards, by one integral a fixing:
//   average: Z ← 1 + R·Z      highest: Z ← max(1, R·Z)      capped sum: Z ← min(cap, R − 1) + Z
// (for the average, Carverhill and Clewlow 1990). The law is kept as the call price E(Z − strike)⁺.
import { LRUCache } from "lru-cache";
import { chebyshevSeries, sumSeries } from "../../../math/chebyshev";
import { normalCdf, normalDensity } from "../../../math/normal";
import { gaussLegendre } from "../../../math/quadrature";
import type { Style } from "../../claims/period";
import { black } from "../black";
import type { Step } from "../steps";

/** A call price in x, which is the strike for a sum and otherwise its logarithm. */
export interface Remainder {
  readonly mean: number;
  /** Below `low` the call is the mean less the strike, above `high` it is 0, and between them it is the series. */
  readonly low: number;
  readonly high: number;
  readonly series: readonly number[];
}

/** What a table may leave out, at its ends or between its nodes. */
const NEGLIGIBLE = 1e-11;

/** Deviations beyond which a normal's mass is negligible. */
const REACH = 7;

const { nodes, weights } = gaussLegendre(40);
const places = new Float64Array(nodes.length);

/** ∫ call(x(z))·φ(z) dz, over normals z for which x is within the table. */
function tablePart({ low, high, series }: Remainder, from: number, to: number, x: (z: number) => number): number {
  const [first, last] = [Math.max(from, -REACH), Math.min(to, REACH)];
  if (!(last > first && high > low)) return 0;
  const [middle, radius] = [(first + last) / 2, (last - first) / 2];
  for (let node = 0; node < nodes.length; node++) {
    places[node] = (2 * x(middle + radius * nodes[node]) - low - high) / (high - low);
  }
  sumSeries(series, places);
  let total = 0;
  for (let node = 0; node < nodes.length; node++) {
    total += weights[node] * places[node] * normalDensity(middle + radius * nodes[node]);
  }
  return radius * total;
}

const onePlace = new Float64Array(4);

export function callAt({ mean, low, high, series }: Remainder, x: number, strike: number): number {
  if (x <= low) return mean - strike;
  if (x >= high) return 0;
  sumSeries(series, onePlace.fill((2 * x - low - high) / (high - low)));
  return onePlace[0];
}

/** E(R·Z − strike)⁺. */
export function productCall(rest: Remainder, { drift, variance }: Step, strike: number): number {
  const forward = Math.exp(drift);
  if (strike <= 0) return forward * rest.mean - strike;
  if (variance === 0) return forward * callAt(rest, Math.log(strike) - drift, strike / forward);
  // It is E R·call(strike/R), and taking R as the unit of account removes the factor R.
  const deviation = Math.sqrt(variance);
  const centre = Math.log(strike) - drift - variance / 2;
  const [from, to] = [(centre - rest.high) / deviation, (centre - rest.low) / deviation];
  const linear = forward * rest.mean * normalCdf(-to) - strike * normalCdf(-to - deviation);
  return linear + forward * tablePart(rest, from, to, (z) => centre - deviation * z);
}

/** E(min(cap, R − 1) + Z − strike)⁺. */
export function sumCall(rest: Remainder, { drift, variance }: Step, cap: number, strike: number): number {
  const after = (gain: number): number => callAt(rest, strike - gain, strike - gain);
  if (variance === 0) return after(Math.min(cap, Math.expm1(drift)));
  const deviation = Math.sqrt(variance);
  const centre = drift - variance / 2;
  const normalFor = (gain: number): number =>
    gain <= -1 ? -40 : Math.min(40, (Math.log1p(gain) - centre) / deviation);
  const capped = normalFor(cap);
  const to = Math.min(capped, normalFor(strike - rest.low));
  const linear =
    Math.exp(drift) * (normalCdf(deviation - to) - normalCdf(deviation - capped)) +
    (rest.mean - strike - 1) * (normalCdf(-to) - normalCdf(-capped));
  const table = tablePart(
    rest,
    normalFor(strike - rest.high),
    to,
    (z) => strike + 1 - Math.exp(centre + deviation * z),
  );
  return linear + table + (cap === Infinity ? 0 : normalCdf(-capped) * after(cap));
}

/** Z with one more fixing in front. `scale` is about its deviation. */
function extended(style: Style, cap: number, rest: Remainder, step: Step, scale: number): Remainder | undefined {
  const isSum = style === "capped-sum";
  const forward = Math.exp(step.drift);
  const strikeAt = (x: number): number => (isSum ? x : Math.exp(x));
  const call = (x: number): number =>
    isSum ? sumCall(rest, step, cap, x) : productCall(rest, step, style === "average" ? Math.expm1(x) : Math.exp(x));
  const mean = isSum
    ? rest.mean + forward - 1 - (cap === Infinity ? 0 : black(1, forward, 1 + cap, step.variance))
    : 1 + call(0);
  // Z can sit on these bounds, where the call has a kink, so the table must stop at them.
  const [least, most] = isSum ? [rest.low - 1, rest.high + cap] : [0, Infinity];
  const centre = isSum ? mean : Math.log(mean);
  let [low, high, moves] = [centre, centre, 0];
  for (; low > least && call(low) - mean + strikeAt(low) > 10 * NEGLIGIBLE && moves < 99; moves++) low -= scale;
  for (; high < most && call(high) > 10 * NEGLIGIBLE && moves < 99; moves++) high += scale;
  if (moves === 99) return undefined;
  [low, high] = [Math.max(low, least), Math.min(high, most)];
  const series = chebyshevSeries((place) => call((low + high + place * (high - low)) / 2), NEGLIGIBLE);
  return series && { mean, low, high, series };
}

/** A table depends on nothing but its key, so no result depends on what is kept here. Each takes about a kilobyte. */
const known = new LRUCache<string, { rest?: Remainder }>({ max: 32_768 });

export function isEven(steps: readonly Step[]): boolean {
  return steps.every(({ drift, variance }) => drift === steps[0].drift && variance === steps[0].variance);
}

/**
 * As `remainderOf`, for a table that need not be kept.
 * @param common how many of the last steps will come again as another's ending
 */
export function workOut(style: Style, cap: number, steps: readonly Step[], common = 0): Remainder | undefined {
  if (steps[0].variance === 0) return undefined;
  // Many periods end in the same even steps. Uneven ones seldom come again as another's ending, and are not kept.
  const later = steps.slice(1);
  const rest =
    later.length === common || isEven(later) ? remainderOf(style, cap, later) : workOut(style, cap, later, common);
  const scale = 0.6 * Math.sqrt(steps.reduce((total, { variance }) => total + variance, 0));
  return rest && extended(style, cap, rest, steps[0], scale);
}

/** The law of Z for those steps, or undefined where the tables would not be accurate. */
export function remainderOf(style: Style, cap: number, steps: readonly Step[]): Remainder | undefined {
  if (steps.length === 0) return { mean: style === "capped-sum" ? 0 : 1, low: 0, high: 0, series: [0] };
  const distinct = (isEven(steps) ? [steps[0]] : steps).map(({ drift, variance }) => `${drift} ${variance}`);
  const key = [style, cap, steps.length, ...distinct].join();
  let entry = known.get(key);
  if (!entry) known.set(key, (entry = { rest: workOut(style, cap, steps) }));
  return entry.rest;
}

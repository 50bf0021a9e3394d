// What the later fixings of a period add to its return is one random number Z. Each earlier fixing changes Z by one
// lognormal move R:
//   average: Z ← 1 + R·Z      highest: Z ← max(1, R·Z)      capped sum: Z ← min(cap, R − 1) + Z
// The last two are the recursions of lookbacks and cliquets. An average takes one table a fixing (Carverhill and
// Clewlow 1990). The law is kept as the call price E(Z − strike)⁺.
import { LRUCache } from "lru-cache";
import { sum } from "../../../math/arrays";
import { chebyshevSeries, sumSeries } from "../../../math/chebyshev";
import { normalCdf, normalDensity } from "../../../math/normal";
import { gaussLegendre } from "../../../math/quadrature";
import type { Style } from "../../claims/period";
import { meanClippedReturn } from "../clipped-sum/formulas";
import { putRecursion } from "../recursion/clipped-sum";
import { extremeRecursion } from "../recursion/extreme";
import { reachOf } from "../recursion/normal-steps";
import type { Interval } from "../recursion/panels";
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
  return Math.max(0, linear + table + (cap === Infinity ? 0 : normalCdf(-capped) * after(cap)));
}

/** Z's mean, its call price in x, and the bounds beyond which that is a line. */
interface Calls extends Interval {
  readonly mean: number;
  call(x: number): number;
}

/** The recursions' mesh, whose error is well within what a table may leave out. */
const LEVEL = 1;

/** In nominal nanoseconds. Only a step far shorter than the others makes a recursion dearer. */
const MOST_COST = 5e7;

function callsOnAverage(steps: readonly Step[]): Calls | undefined {
  // Many periods end in the same even steps. Uneven ones seldom come again as another's ending, and are not kept.
  const later = steps.slice(1);
  const rest = (isEven(later) ? remainderOf : workOut)("average", Infinity, later);
  const call = (x: number): number => productCall(rest!, steps[0], Math.expm1(x));
  return rest && { mean: 1 + call(0), low: 0, high: Infinity, call };
}

function callsOnHighest(steps: readonly Step[]): Calls | undefined {
  // The highest lies within reach of the forwards' own.
  let [level, peak] = [0, 0];
  for (const { drift } of steps) peak = Math.max(peak, (level += drift));
  const reach = reachOf(Math.sqrt(sum(steps.map(({ variance }) => variance))));
  const [low, high] = [Math.max(0, peak - reach), peak + reach];
  const { cost, run } = extremeRecursion(1, steps, { low, high }, LEVEL);
  const call = cost <= MOST_COST ? run() : undefined;
  return call && { mean: Math.exp(low) + call(low), low, high, call };
}

function callsOnSum(steps: readonly Step[], cap: number): Calls | undefined {
  const local = { floor: -Infinity, cap };
  const mean = sum(
    steps.map(({ drift, variance }) => meanClippedReturn({ forward: Math.exp(drift), variance }, local)),
  );
  const variances = steps.map(({ variance }) => variance);
  // Without a cap, the farthest that counts is every step's reach together and one step's leap.
  const reach = reachOf(Math.sqrt(sum(variances))) + Math.expm1(reachOf(Math.sqrt(Math.max(...variances))));
  const high = Math.min(steps.length * cap, mean + reach);
  const { cost, run } = putRecursion({ steps, local, isCompound: false }, 0, { low: -high, high: Infinity }, LEVEL);
  const put = cost <= MOST_COST ? run() : undefined;
  return put && { mean, low: -steps.length, high, call: (strike) => put(-strike) + mean - strike };
}

/** As `remainderOf`, for a table that need not be kept. */
export function workOut(style: Style, cap: number, steps: readonly Step[]): Remainder | undefined {
  if (steps.some(({ variance }) => variance === 0)) return undefined;
  const isSum = style === "capped-sum";
  const calls = isSum ? callsOnSum(steps, cap) : style === "average" ? callsOnAverage(steps) : callsOnHighest(steps);
  if (!calls) return undefined;
  const { mean, call } = calls;
  const strikeAt = (x: number): number => (isSum ? x : Math.exp(x));
  const centre = isSum ? mean : Math.log(mean);
  const stride = 0.6 * Math.sqrt(sum(steps.map(({ variance }) => variance)));
  let [low, high, moves] = [centre, centre, 0];
  for (; low > calls.low && call(low) - mean + strikeAt(low) > 10 * NEGLIGIBLE && moves < 99; moves++) low -= stride;
  for (; high < calls.high && call(high) > 10 * NEGLIGIBLE && moves < 99; moves++) high += stride;
  if (moves === 99) return undefined;
  // Z can sit on its bounds, where the call has a kink, so the table must stop at them.
  [low, high] = [Math.max(low, calls.low), Math.min(high, calls.high)];
  const series = chebyshevSeries((place) => call((low + high + place * (high - low)) / 2), NEGLIGIBLE);
  return series && { mean, low, high, series };
}

/** A table depends on nothing but its key, so no result depends on what is kept here. Each takes about a kilobyte. */
const known = new LRUCache<string, { rest?: Remainder }>({ max: 32_768 });

function isEven(steps: readonly Step[]): boolean {
  return steps.every(({ drift, variance }) => drift === steps[0].drift && variance === steps[0].variance);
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

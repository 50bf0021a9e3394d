// Z ← min(cap, R − 1) + Z. The recursion carries E exp(s·Z) at even frequencies, damped so that the heavy lower tail
// does not wrap round. Each step is integrated over the density of its own log return, up to the cap.
import { clamp, mean, tabulate } from "../../../math/arrays";
import { endWeights, STENCIL } from "../../../math/lagrange";
import { frequencyReach, tailReach } from "../moments";
import { expectedIntegral } from "../scheme";
import { addDrift, endingRows, opening, roundedTime, stepBack, type Chain, type Origin, type Step } from "./chain";
import { addAt, fade, toTransform, toWeights } from "./densities";
import { noRemainder, productLaw, type Weighted } from "./remainder";
import { densities, passing, working, type Shelf } from "./shelves";

/**
 * The chance left outside a step's window; the errors allowed for the frequencies left out of the sum and of a step;
 * how far down the sum's window goes; and its fewest frequencies.
 */
const DETAIL = {
  fine: { chance: 2e-7, error: 1e-7, stepError: 3e-6, deviations: 10, frequencies: 64 },
  rough: { chance: 1e-6, error: 4e-7, stepError: 1e-5, deviations: 9, frequencies: 48 },
};
const MOST_POINTS = 4096;

/** So small a frequency gives the mean, as the imaginary part over it. */
const SLOWEST = 1e-5;

interface Grid {
  readonly key: string;
  readonly cap: number;
  readonly damping: number;
  readonly length: number;
  readonly frequencies: number;
  /** Below this a put is worth nothing. */
  readonly lowest: number;
  /** Above this a call is. */
  readonly highest: number;
}

/** Of a step's log return, for each term of the basis: weights at even points. */
interface Density {
  readonly low: number;
  readonly spacing: number;
  readonly weights: Float64Array;
}

function densityOf(shelf: Shelf, chain: Chain, variance: number, time: number): Density {
  return shelf(chain, `density ${variance} ${time}`, () => {
    const { chance, stepError } = DETAIL[chain.isRough ? "rough" : "fine"];
    const heston = { ...chain.heston, variance };
    const [below, above] = [-1, 1].map((side) => tailReach(heston, 0, time, side, chance));
    const wanted = (frequencyReach(heston, 0, time, stepError) * (below + above)) / (2 * Math.PI);
    const frequencies = clamp(Math.ceil(1.3 * wanted), 32, MOST_POINTS / (chain.isRough ? 6 : 4));
    const [terms, points] = [chain.rates.length, Math.max(256, 2 ** Math.ceil(Math.log2(3 * frequencies)))];
    const turns = Float64Array.from(tabulate(frequencies, (k) => [0, (2 * Math.PI * k) / (below + above)]).flat());
    const [rows, open] = [new Float64Array(2 * frequencies * terms), opening(chain, { variance, start: 0 }, time)];
    for (let k = 0; k < frequencies; k++) open(0, turns[2 * k + 1], rows.subarray(2 * k * terms));
    addDrift(rows, 2 * terms, turns, below);
    fade(rows, 2 * terms, frequencies);
    const weights = toWeights(rows, terms, frequencies, points);
    return [{ low: -below, spacing: (below + above) / points, weights }, weights.length];
  });
}

/**
 * E exp(s·min(cap, R − 1) − rate·v′), a row for each frequency. Two more rows follow: the slowest frequency, undamped,
 * and the chance of the cap.
 * @param shift what is added to the log return
 */
function stepRows(
  { cap, damping, length, frequencies }: Grid,
  { low, spacing, weights }: Density,
  terms: number,
  shift: number,
): Float64Array {
  const points = weights.length / terms;
  const place = Math.min(points + STENCIL.size, (Math.log1p(cap) - shift - low) / spacing);
  const [firstEnd, ends] = [Math.floor(place) - STENCIL.before, endWeights(place - Math.floor(place))];
  const size = 2 ** Math.ceil(Math.log2(4 * frequencies));
  const [even, capped] = [new Float64Array(size * terms), new Float64Array(terms)];
  const rows = new Float64Array(2 * terms * (frequencies + 2));
  const slowest = 2 * terms * frequencies;
  function add(gain: number, share: number, row: Float64Array, first: number): void {
    addAt(even, (gain * size) / length, share * Math.exp(damping * gain), row, first, terms);
    for (let term = 0; term < terms; term++) {
      rows[slowest + 2 * term] += share * row[first + term];
      rows[slowest + 2 * term + 1] += share * row[first + term] * SLOWEST * gain;
    }
  }
  for (let point = 0; point < points; point++) {
    const share = point < firstEnd ? 1 : (ends[point - firstEnd] ?? 0);
    if (share !== 0) add(Math.expm1(low + point * spacing + shift), share, weights, point * terms);
    if (share !== 1)
      for (let term = 0; term < terms; term++) capped[term] += (1 - share) * weights[point * terms + term];
  }
  toTransform(even, terms, rows.subarray(0, slowest));

  // The cap's own part is added exactly, so that it can be taken out again.
  for (let k = 0; k < frequencies + 2; k++) {
    const height = k < frequencies ? Math.exp(damping * cap) : 1;
    const angle = cap * (k < frequencies ? (2 * Math.PI * k) / length : k === frequencies ? SLOWEST : 0);
    const [cosine, sine] = [height * Math.cos(angle), height * Math.sin(angle)];
    for (let term = 0; term < terms; term++) {
      rows[2 * (k * terms + term)] += cosine * capped[term];
      rows[2 * (k * terms + term) + 1] += sine * capped[term];
    }
  }
  return rows;
}

function gridOf(chain: Chain, cap: number, count: number, time: number): Grid {
  const { heston, typical, isRough } = chain;
  const { chance, error, deviations, frequencies: least } = DETAIL[isRough ? "rough" : "fine"];
  const deviation = Math.sqrt(Math.max(expectedIntegral(typical, time), 1e-8));
  const open =
    Math.max(deviations * deviation, 2 * deviation + tailReach(typical, 1, time, 1, chance / 100)) + 0.25 * time;
  const highest = Math.min(count * cap, open);
  // Damping thins the lower tail and thickens the upper, so without a near cap there is less of it, and more room.
  const isOpen = count * cap > 4 * deviation;
  const lowest = -(isOpen ? 1.5 : 1) * deviations * deviation - 0.25 * time;
  const length = highest - lowest;
  const reach = frequencyReach(heston, 1, time, error);
  const frequencies = clamp(Math.ceil((1.2 * reach * length) / (2 * Math.PI)), least, 4 * least);
  return {
    key: `${cap} ${count} ${time}`,
    cap: Math.min(cap, highest + 2 * deviation),
    damping: (isOpen ? 3 : 7) / length,
    length,
    frequencies,
    lowest,
    highest,
  };
}

/** E exp(s·Z) over some steps, with the two more rows that `stepRows` has. */
export interface CappedSum {
  readonly grid: Grid;
  readonly count: number;
  readonly rows: Float64Array;
}

/** A grid for a sum of that many steps, like those given. Sums of a like number share it, and so the work on each step. */
export function sumGrid(chain: Chain, cap: number, steps: number, like: readonly Step[]): Grid {
  const count = 3 * 2 ** Math.max(0, Math.ceil(Math.log2(steps / 3)));
  const time = roundedTime(count * mean(like.map((step) => step.time)));
  return working(chain, `sum grid ${cap} ${count} ${time}`, () => [gridOf(chain, cap, count, time), 20]);
}

export function emptySum(grid: Grid, ending: Float64Array): CappedSum {
  return { grid, count: 0, rows: endingRows(ending, grid.frequencies + 2) };
}

function matricesOf(chain: Chain, grid: Grid, { time, drift }: Step): Float64Array {
  const [{ nodes }, width] = [chain, 2 * chain.rates.length];
  return working(chain, `sum step ${grid.key} ${time} ${drift}`, () => {
    const matrices = new Float64Array((grid.frequencies + 2) * width * nodes.length);
    nodes.forEach((variance, node) => {
      const own = stepRows(grid, densityOf(densities, chain, variance, time), chain.rates.length, drift);
      for (let first = 0; first < own.length; first += width) {
        for (let at = 0, to = first * nodes.length + node * width; at < width; at++)
          matrices[to + at] = own[first + at];
      }
    });
    return [matrices, matrices.length];
  });
}

/** The sum with those steps in front. */
export function extendedSum(chain: Chain, { grid, count, rows: later }: CappedSum, steps: readonly Step[]): CappedSum {
  const rows = later.slice();
  for (const step of [...steps].reverse()) stepBack(chain, matricesOf(chain, grid, step), rows);
  return { grid, count: count + steps.length, rows };
}

/** Without the paths on which every step is capped, whose transform never decays. */
function withoutAtom({ grid, count, rows }: CappedSum, width: number): Float64Array {
  const { cap, damping, length, frequencies } = grid;
  const [top, atom] = [count * cap, rows.subarray(-width)];
  const rest = rows.slice(0, -width);
  for (let k = 0; k <= frequencies && top <= grid.highest; k++) {
    const [size, angle] =
      k < frequencies ? [Math.exp(damping * top), (2 * Math.PI * k * top) / length] : [1, SLOWEST * top];
    const [cosine, sine] = [size * Math.cos(angle), size * Math.sin(angle)];
    for (let at = 0; at < width; at += 2) {
      rest[k * width + at] -= cosine * atom[at];
      rest[k * width + at + 1] -= sine * atom[at];
    }
  }
  return rest;
}

/** Each row's sum of coefficient·factor, with `stride` between the rows of factors. */
function combined(rows: Float64Array, factors: Float64Array, width: number, stride: number): Float64Array {
  const series = new Float64Array((2 * rows.length) / width);
  for (let row = 0; 2 * row < series.length; row++) {
    for (let at = 0; at < width; at += 2) {
      const [own, other] = [row * width + at, row * stride + at];
      series[2 * row] += rows[own] * factors[other] - rows[own + 1] * factors[other + 1];
      series[2 * row + 1] += rows[own] * factors[other + 1] + rows[own + 1] * factors[other];
    }
  }
  return series;
}

/** E(Z − strike)⁺ as a Fourier series. The copies of the call that wrap round from the left are straight lines. */
function callsOf(
  { damping, length, frequencies, lowest }: Grid,
  series: Float64Array,
  top: number,
): (strike: number) => number {
  const [mass, mean] = [series[2 * frequencies], series[2 * frequencies + 1] / SLOWEST];
  const terms = new Float64Array(2 * frequencies);
  fade(series, 2, frequencies);
  for (let k = 0; k < frequencies; k++) {
    const w = (2 * Math.PI * k) / length;
    const scale = (k > 0 ? 2 : 1) / length / (damping * damping + w * w) ** 2;
    const [real, imaginary] = [scale * (damping * damping - w * w), -2 * scale * damping * w];
    terms[2 * k] = series[2 * k] * real - series[2 * k + 1] * imaginary;
    terms[2 * k + 1] = series[2 * k] * imaginary + series[2 * k + 1] * real;
  }
  const copies = 1 / Math.expm1(damping * length);
  return (strike) => {
    if (strike <= lowest) return mean - mass * strike;
    if (strike >= top) return 0;
    const [cosine, sine] = [Math.cos((2 * Math.PI * strike) / length), -Math.sin((2 * Math.PI * strike) / length)];
    let [real, imaginary] = [0, 0];
    for (let at = terms.length - 2; at >= 0; at -= 2) {
      const turned = real * cosine - imaginary * sine + terms[at];
      imaginary = real * sine + imaginary * cosine + terms[at + 1];
      real = turned;
    }
    return Math.exp(-damping * strike) * real - copies * (mean - mass * strike + mass * length * (1 + copies));
  };
}

type Calls = (strike: number) => number;

/** For a period that has yet to start. */
export function wholeSumCalls(chain: Chain, origin: Origin, whole: CappedSum): Weighted<Calls> {
  const width = 2 * chain.rates.length;
  const factors = new Float64Array(width);
  opening(chain, origin, 0)(0, 0, factors);
  const { grid, count, rows } = whole;
  const [mass, , capped] = combined(rows.subarray(-2 * width), factors, width, 0);
  const top = Math.min(count * grid.cap, grid.highest);
  const atom = count * grid.cap <= grid.highest ? capped : 0;
  const rest = callsOf(grid, combined(withoutAtom(whole, width), factors, width, 0), top);
  return { mass, law: (strike) => (rest(strike) + atom * Math.max(0, top - strike)) / mass };
}

/** For the period under way, given the index over its last fixing. */
export function openSumCalls(chain: Chain, first: Step, later: CappedSum): (level: number) => Weighted<Calls> {
  const { grid, count, rows } = later;
  const [terms, width] = [chain.rates.length, 2 * chain.rates.length];
  const origin = { variance: chain.heston.variance, start: 0 };
  const top = count * grid.cap;
  const rest = withoutAtom(later, width);
  // Where every later step is capped, the first is left with a call spread.
  const atom =
    top <= grid.highest ? productLaw(chain, origin, first, noRemainder(rows.slice(-width)), 1e-9) : undefined;
  const share = atom && atom.mass > 1e-10 ? atom.mass : 0;
  const density = densityOf(passing, chain, origin.variance, first.time);
  return (level) => {
    const series = combined(rest, stepRows(grid, density, terms, first.drift + Math.log(level)), width, width);
    const mass = series.at(-2)! + share;
    const others = callsOf(grid, series, Math.min(top + grid.cap, grid.highest));
    const call = (gain: number): number => level * atom!.law.option(1, (1 + gain) / level);
    const spread = (gain: number): number => (share > 0 && gain < grid.cap ? call(gain) - call(grid.cap) : 0);
    return { mass, law: (strike) => (others(strike) + share * spread(strike - top)) / mass };
  };
}

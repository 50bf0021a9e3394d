// Z ← p + (1 − p)·R·Z, where Z is the mean of the fixings over the first of them, and p is that one's share
// (Carverhill and Clewlow 1990). The product is taken at even frequencies, and the sum at even points of its logarithm.
import { clamp, sum, tabulate } from "../../../math/arrays";
import { normalCdf } from "../../../math/normal";
import { frequencyReach, tailReach } from "../moments";
import { addDrift, endingRows, roundedTime, stepBack, transitions, type Chain, type Step } from "./chain";
import { addAt, fade, toTransform, toWeights } from "./densities";
import { betweenRows, type Remainder } from "./remainder";
import { working } from "./shelves";

/** The chance left outside the window, and the error allowed for the frequencies left out. */
const NEGLECTED = { fine: { chance: 5e-6, error: 1e-7 }, rough: { chance: 4e-5, error: 5e-7 } };
const [FEWEST_FREQUENCIES, MOST_FREQUENCIES] = [40, 512];

/** With fewer, the ripples from fading a transform that has not yet decayed would reach the window's ends. */
const FEWEST_KEPT = 128;

/** The share of the window that stands for both its ends in turn, so that ripples meet no edge where it wraps round. */
const OVERLAP = 0.15;

interface Grid {
  /** Of the window, in the logarithm of R·Z. */
  readonly low: number;
  readonly length: number;
  readonly frequencies: number;
  /** s = 0 and s = 1, then ½ + iu at each frequency; and iu alone. */
  readonly exponents: Float64Array;
  readonly turns: Float64Array;
}

/** @param time that of all the steps together */
function gridOf({ typical, heston, isRough }: Chain, time: number, drift: number): Grid {
  const { chance, error } = NEGLECTED[isRough ? "rough" : "fine"];
  // An average varies about as much as the price does halfway.
  const [below, above] = [-1, 1].map((side) => drift + tailReach(typical, 1, time / 2, side, chance));
  const length = (below + above) / (1 - OVERLAP);
  // Fading takes the top quarter of the frequencies.
  const reach = frequencyReach(heston, 1, 0.6 * time, error);
  const frequencies = clamp(
    Math.ceil((1.3 * reach * length) / (2 * Math.PI)),
    FEWEST_FREQUENCIES * (isRough ? 1 : 1.5),
    MOST_FREQUENCIES * (isRough ? 0.625 : 1),
  );
  const at = (real: number): number[] => tabulate(frequencies, (k) => [real, (2 * Math.PI * k) / length]).flat();
  return {
    low: above - length,
    length,
    frequencies,
    exponents: Float64Array.from([0, 0, 1, 0, ...at(0.5)]),
    turns: Float64Array.from(at(0)),
  };
}

/** Moves each point of R·Z to that of p + (1 − p)·R·Z, and shares it among `size` even points over `length`. */
function added(
  grid: Grid,
  weights: Float64Array,
  terms: number,
  share: number,
  size: number,
  length: number,
): Float64Array {
  const moved = new Float64Array(size * terms);
  const points = weights.length / terms;
  function add(point: number, before: number, part: number): void {
    const after = Math.log(share + (1 - share) * Math.exp(before));
    // The transform is taken at ½ + iu, so the weights carry the root of the number.
    addAt(moved, (after * size) / length, part * Math.exp((after - before) / 2), weights, point * terms, terms);
  }
  for (let point = 0; point < points; point++) {
    const [place, along] = [grid.low + (point * grid.length) / points, point / points / OVERLAP];
    const own = along < 1 ? normalCdf(8 * along - 4) : 1;
    add(point, place, own);
    if (own < 1) add(point, place + grid.length, 1 - own);
  }
  return moved;
}

export function averageRemainder(chain: Chain, steps: readonly Step[], ending: Float64Array): Remainder {
  const time = roundedTime(sum(steps.map((step) => step.time)));
  const drift = Math.ceil(20 * sum(steps.map((step) => Math.abs(step.drift))) + 0.1) / 20;
  const grid = working(chain, `average grid ${time} ${drift}`, () => [gridOf(chain, time, drift), 1000]);
  const { low, length, frequencies, exponents, turns } = grid;
  const [terms, width] = [ending.length / 2, ending.length];
  const rows = endingRows(ending, frequencies + 2);
  const [mass, mean] = [rows.subarray(0, width), rows.subarray(width, 2 * width)];
  // The last transform is read between its frequencies, so it has them twice as close.
  const last = new Float64Array(2 * frequencies * width);
  // The latest fixings are a small share of the average, so fewer frequencies serve them.
  const needed = (taken: number): number =>
    clamp(Math.ceil((frequencies * (taken + 2)) / (steps.length + 1)), FEWEST_KEPT, frequencies);
  const transformOf = (taken: number): Float64Array => rows.subarray(2 * width, (2 + needed(taken)) * width);

  [...steps].reverse().forEach((step, taken) => {
    const matrices = working(chain, `average step ${time} ${drift} ${step.time}`, () => {
      const made = transitions(chain, step.time, exponents);
      return [made, made.length];
    });
    const [used, transform] = [rows.subarray(0, (2 + needed(taken)) * width), transformOf(taken)];
    stepBack(chain, matrices, used);
    addDrift(used, width, exponents, step.drift);
    addDrift(transform, width, turns, -low);
    fade(transform, width, needed(taken));
    const points = 2 ** Math.ceil(Math.log2(2 * needed(taken)));
    const weights = toWeights(transform, terms, needed(taken), points);
    const [share, stretch] = [1 / (taken + 2), taken === steps.length - 1 ? 2 : 1];
    const moved = added(grid, weights, terms, share, 2 * stretch * points, stretch * length);
    toTransform(moved, terms, stretch > 1 ? last : transformOf(taken + 1));
    for (let at = 0; at < width; at += 2) mean[at] += share * (mass[at] - mean[at]);
  });

  fade(last, width, 2 * frequencies);
  const between = betweenRows(last, width);
  return { mass: mass.slice(), mean: mean.slice(), size: last.length, at: (u) => between((u * length) / Math.PI) };
}

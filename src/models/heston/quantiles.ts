// The variance's exact step is a scaled noncentral chi-squared draw (Cox, Ingersoll and Ross 1985). Its quantiles are
// tabulated, so that the step rises steadily with one normal, as quasi-random points and Greeks both need.
// Given that draw, the integral's mean is linear in it and in the mean of a Bessel count (Glasserman and Kim 2011).
import { LRUCache } from "lru-cache";
import { QUANTILE_ROW, QUANTILES } from "../../kernels/variance";
import { clamp, tabulate } from "../../math/arrays";
import jStat from "../../math/generated/jstat";
import { inverseNormal, normalDensity } from "../../math/normal";
import { gaussLegendre } from "../../math/quadrature";

const { rows: ROWS, columns: COLUMNS, reach: REACH } = QUANTILES;
const SPACING = (2 * REACH) / (COLUMNS - 1);
const NORMALS = Float64Array.from({ length: COLUMNS }, (_, column) => column * SPACING - REACH);

/** From this many degrees of freedom, plus twice the noncentrality, the expansion about the normal law serves. */
const NEARLY_NORMAL = 300;

/** The logarithm of a draw that is as good as 0. */
const LEAST_LOGARITHM = -25;

/** At each normal: the draw, and the Bessel count's mean, each up to a straight line in the draw. */
interface Row {
  readonly draws: Float64Array;
  readonly counts: Float64Array;
}

/** By Cornish and Fisher's expansion. */
function expandedRow(freedom: number, noncentrality: number): Row {
  const size = freedom + 2 * noncentrality;
  const share = size < Infinity ? noncentrality / size : 1 / 2;
  const [skew, kurtosis, fifth] = [
    Math.sqrt(8 / size) * (1 + share),
    (12 / size) * (1 + 2 * share),
    48 * Math.SQRT2 * size ** -1.5 * (1 + 3 * share),
  ];
  const draws = NORMALS.map((z) => {
    const square = z * z;
    const second = (kurtosis * z * (square - 3)) / 24 - (skew * skew * z * (2 * square - 5)) / 36;
    const third =
      (fifth * (square * (square - 6) + 3)) / 120 -
      (skew * kurtosis * (square * (square - 5) + 2)) / 24 +
      (skew ** 3 * (square * (12 * square - 53) + 17)) / 324;
    return z + (skew * (square - 1)) / 6 + second + third;
  });
  return { draws, counts: draws.map((draw) => -((share * draw) ** 2)) };
}

/** From the law as a Poisson mixture of gamma laws, by Newton's method on the logarithm of half the draw. */
function solvedRow(freedom: number, noncentrality: number): Row {
  const shape = freedom / 2;
  const logGamma = jStat.gammaln(shape + 1);
  const poisson = [Math.exp(-noncentrality / 2)];
  const [highest, atMean] = [
    2 * Math.log(Math.sqrt(shape + noncentrality / 2) + 6),
    Math.log(shape + noncentrality / 2 + 1),
  ];
  for (let k = 1; k < 2 * Math.exp(highest) + 40; k++) poisson.push((poisson[k - 1] * noncentrality) / (2 * k));
  const inverses = poisson.map((_, k) => 1 / (shape + k + 1));

  // Fields and plain variables: destructuring in these loops would add half to a table's time.
  const at = { normal: NaN, slope: NaN, count: 0, countVariance: 0 };
  function evaluate(logarithm: number): void {
    const x = Math.exp(logarithm);
    let term = Math.exp(shape * logarithm - x - logGamma);
    let chance = 0;
    let density = 0;
    let reached = 0;
    let first = 0;
    let second = 0;
    for (let k = 0; k < poisson.length && (k < x || term > 1e-17 * chance); k++) {
      reached += poisson[k];
      chance += term * reached;
      const own = term * poisson[k] * (shape + k);
      density += own;
      first += own * k;
      second += own * k * k;
      term *= x * inverses[k];
    }
    at.normal = inverseNormal(Math.min(chance, 1 - 1e-16));
    at.slope = density / normalDensity(at.normal);
    at.count = first / density || 0;
    at.countVariance = second / density - at.count * at.count || 0;
  }

  const [logarithms, counts] = [new Float64Array(COLUMNS), new Float64Array(COLUMNS)];
  for (let column = COLUMNS - 1; column >= 0; column--) {
    const solved = COLUMNS - 1 - column;
    let low = LEAST_LOGARITHM;
    let high = solved > 0 ? logarithms[column + 1] : highest;
    let guess = solved > 0 ? high : atMean;
    if (solved > 2) guess = clamp(3 * (high - logarithms[column + 2]) + logarithms[column + 3], low, high);
    counts[column] = at.count;
    for (let step = 0; step < 60 && high - low > 1e-6; step++) {
      evaluate(guess);
      const tried = guess;
      const move = (NORMALS[column] - at.normal) / at.slope;
      if (move > 0) low = guess;
      else high = guess;
      guess = guess + move >= low && guess + move <= high ? guess + move : (low + high) / 2;
      counts[column] = at.count + at.countVariance * (guess - tried);
      if (Math.abs(move) < 1e-3 && Math.abs(move * at.slope) < 1e-3) break;
    }
    logarithms[column] = guess;
  }
  return { draws: logarithms.map(Math.exp), counts };
}

const CELL_RULE = gaussLegendre(3);

/** For each cell, the normal law's integrals of (1 − t)², 2t(1 − t) and t², as t runs across it. */
const CELL_MOMENTS = tabulate(COLUMNS - 1, (cell) => {
  const { nodes, weights } = CELL_RULE;
  const moments = [0, 0, 0];
  nodes.forEach((node, at) => {
    const t = (1 + node) / 2;
    const mass = (weights[at] * SPACING * normalDensity((cell + t) * SPACING - REACH)) / 2;
    [(1 - t) ** 2, 2 * t * (1 - t), t * t].forEach((factor, place) => (moments[place] += mass * factor));
  });
  return moments;
});

/** The mean of the product of what is read from two rows, between their columns. */
function meanProduct(first: Float64Array, second: Float64Array): number {
  let total = 0;
  for (let cell = 0; cell < COLUMNS - 1; cell++) {
    const moments = CELL_MOMENTS[cell];
    const crossed = (first[cell] * second[cell + 1] + first[cell + 1] * second[cell]) / 2;
    total +=
      first[cell] * second[cell] * moments[0] + crossed * moments[1] + first[cell + 1] * second[cell + 1] * moments[2];
  }
  return total;
}

const ONES = new Float64Array(COLUMNS).fill(1);

function without(row: Float64Array, part: Float64Array): Float64Array {
  const share = meanProduct(row, part) / meanProduct(part, part) || 0;
  return row.map((value, column) => value - share * part[column]);
}

/** Draws with a mean of exactly 0 and a variance of 1, and what no straight line in them explains of the counts. */
function standardized({ draws, counts }: Row): Row {
  // Chords lie above a convex curve. Lowering each node where it bends leaves the draws near 0 where they are.
  const lowered = draws.map((draw, at) => draw - (draws[at - 1] - 2 * draw + draws[at + 1] || 0) / 12);
  const centred = without(lowered, ONES);
  const deviation = Math.sqrt(meanProduct(centred, centred));
  return { draws: centred.map((draw) => draw / deviation || 0), counts: without(without(counts, ONES), centred) };
}

/** The noncentrality at which a step reads √½ of the way down the table. */
export const kneeOf = (freedom: number): number => freedom + 0.2;

function tableOf(freedom: number): Float64Array {
  const rows = tabulate(ROWS, (row) => {
    const noncentrality = kneeOf(freedom) * (((ROWS - 1) / row) ** 2 - 1);
    const isNearlyNormal = freedom + 2 * noncentrality >= NEARLY_NORMAL;
    return standardized((isNearlyNormal ? expandedRow : solvedRow)(freedom, noncentrality));
  });
  // A blend of two rows has a little less variance than either: on average, a sixth of their difference's.
  const losses = rows.slice(1).map(({ draws }, at) => {
    const difference = draws.map((draw, column) => draw - rows[at].draws[column]);
    return meanProduct(difference, difference) / 6;
  });
  const table = new Float64Array(ROWS * QUANTILE_ROW);
  rows.forEach(({ draws, counts }, at) => {
    const loss = at === 0 || at === ROWS - 1 ? 0 : (losses[at] + losses[at - 1]) / 2;
    for (let column = 0; column < COLUMNS; column++) {
      table[at * QUANTILE_ROW + 2 * column] = draws[column] * (1 + loss / 2);
      table[at * QUANTILE_ROW + 2 * column + 1] = counts[column];
    }
    table[at * QUANTILE_ROW + 2 * COLUMNS] = meanProduct(counts, counts);
  });
  return table;
}

const known = new LRUCache<number, Float64Array>({ max: 32 });

/** Laid out as the kernels read it. @param freedom 4·meanReversion·longVariance/volOfVol² */
export function varianceQuantiles(freedom: number): Float64Array {
  if (!known.has(freedom)) known.set(freedom, tableOf(freedom));
  return known.get(freedom)!;
}

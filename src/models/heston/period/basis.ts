// A function of the variance is kept as Σ coefficient·exp(−rate·v). The model's transform takes each such term one step
// back in closed form, so no density of the variance is needed, however narrow it is or steep at 0. The result is
// evaluated at some nodes and fitted again, by least squares under a law like the variance's own.
import { Matrix, QrDecomposition } from "ml-matrix";
import { dot, tabulate } from "../../../math/arrays";
import { symmetricEigen } from "../../../math/eigen";
import type { Heston } from "../parameters";
import { decayedTime } from "../scheme";

export const TUNE = { extra: 4, fineness: 1, lowest: 0.075, highest: 4, floor: 0.00075, shape: 16 };

export interface Basis {
  readonly heston: Heston;
  /** The first is 0. */
  readonly rates: Float64Array;
  readonly nodes: Float64Array;
  /** A time by which the variance has spread about as far as it will, and a mean that it seldom passes. */
  readonly typical: Heston;
  /** Turns values at the nodes into coefficients. Both are `stride` apart. */
  fit(values: Float64Array, from: number, coefficients: Float64Array, to: number, stride: number): void;
}

/** Years over which the variance's spread is taken, since without mean reversion it has no limit. */
export const HORIZON = 8;

/** Gauss's rule for a discrete measure, by the Stieltjes procedure (Golub and Welsch 1969). */
function gaussRule(
  points: readonly number[],
  masses: readonly number[],
  count: number,
): { x: number; weight: number }[] {
  const jacobi = tabulate(count, () => tabulate(count, () => 0));
  let [before, current, link] = [points.map(() => 0), masses.map(Math.sqrt), 0];
  for (let degree = 0; degree < count; degree++) {
    const length = Math.sqrt(dot(current, current));
    current = current.map((entry) => entry / length);
    if (degree > 0) jacobi[degree][degree - 1] = jacobi[degree - 1][degree] = link = length;
    const moved = current.map((entry, at) => entry * points[at]);
    const centre = (jacobi[degree][degree] = dot(moved, current));
    [before, current] = [current, moved.map((entry, at) => entry - centre * current[at] - link * before[at])];
  }
  return symmetricEigen(jacobi)
    .map(({ value, vector }) => ({ x: value, weight: vector[0] ** 2 }))
    .reverse();
}

export function basisOf(heston: Heston, terms: number): Basis {
  const { variance, meanReversion, longVariance, volOfVol } = heston;
  const later = longVariance + (variance - longVariance) * Math.exp(-meanReversion * HORIZON);
  const [lower, higher] = [Math.min(variance, later), Math.max(variance, later, 1e-12)];
  // A gamma law, never so narrow that the fit would extrapolate.
  const scale = Math.max((volOfVol * volOfVol * decayedTime(meanReversion, HORIZON)) / 2, higher / TUNE.shape);
  const shape = Math.max(0.05, (lower + later) / 2 / scale);
  const fineness =
    (TUNE.fineness * meanReversion * longVariance) / 24 + TUNE.floor * scale + 0.1 * shape * shape * scale;

  const logarithms = tabulate(
    400,
    (at) => Math.log(fineness / 1000) + (at * Math.log((40_000 * scale) / fineness)) / 399,
  );
  const masses = logarithms.map((logarithm) => Math.exp(shape * logarithm - Math.exp(logarithm) / scale));
  masses[0] /= -Math.expm1(-shape * (logarithms[1] - logarithms[0]));
  const places = logarithms.map((logarithm) => Math.log(Math.exp(logarithm) + fineness));
  const rule = gaussRule(places, masses, terms + TUNE.extra);
  const nodes = Float64Array.from(rule, ({ x }) => Math.max(0, Math.exp(x) - fineness));

  const [slowest, fastest] = [TUNE.lowest / scale, TUNE.highest / fineness];
  const rates = Float64Array.from(
    { length: terms },
    (_, term) => slowest * ((1 + fastest / slowest) ** (term / (terms - 1)) - 1),
  );
  const roots = rule.map(({ weight }) => Math.sqrt(weight));
  const { orthogonalMatrix, upperTriangularMatrix } = new QrDecomposition(
    new Matrix(roots.map((root, node) => Array.from(rates, (rate) => root * Math.exp(-rate * nodes[node])))),
  );
  const projection = Float64Array.from(
    orthogonalMatrix.transpose().to1DArray(),
    (entry, at) => entry * roots[at % roots.length],
  );
  const triangle = Float64Array.from(upperTriangularMatrix.to1DArray());
  const count = nodes.length;
  return {
    heston,
    rates,
    nodes,
    typical: { ...heston, variance: higher },
    fit(values, from, coefficients, to, stride) {
      for (let term = terms - 1; term >= 0; term--) {
        let total = 0;
        for (let node = 0; node < count; node++)
          total += projection[term * count + node] * values[from + node * stride];
        for (let other = term + 1; other < terms; other++) {
          total -= triangle[term * terms + other] * coefficients[to + other * stride];
        }
        coefficients[to + term * stride] = total / triangle[term * terms + term];
      }
    },
  };
}

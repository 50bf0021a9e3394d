// A function of the variance is kept as Σ coefficient·exp(−rate·v). The model's transform takes each such term one step
// back in closed form, so no density of the variance is needed, however narrow it is or steep at 0. The result is
// evaluated at some nodes and fitted again, by least squares under a law like the variance's own.
import { Matrix, QrDecomposition } from "ml-matrix";
import { dot, tabulate } from "../../../math/arrays";
import { symmetricEigen } from "../../../math/eigen";
import type { Heston } from "../parameters";
import { decayedTime } from "../scheme";

/** Nodes beyond the number of terms. */
const SPARE_NODES = 4;

/** The largest shape of the gamma law that the fit is made under. Under a narrower one it would extrapolate. */
const MOST_SHAPE = 16;

export interface Basis {
  readonly heston: Heston;
  /** The first is 0. */
  readonly rates: Float64Array;
  /** Rising, each with its chance under that law. */
  readonly nodes: Float64Array;
  readonly chances: readonly number[];
  /** The model started from the higher of its mean variances, for windows that must serve any period. */
  readonly typical: Heston;
  /** Turns values at the nodes into coefficients, which it writes from `first` on. Both are complex. */
  fit(values: Float64Array, coefficients: Float64Array, first: number): void;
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

function basisWith(heston: Heston, terms: number): Basis & { independence: number } {
  const { variance, meanReversion, longVariance, volOfVol } = heston;
  const later = longVariance + (variance - longVariance) * Math.exp(-meanReversion * HORIZON);
  const [lower, higher] = [Math.min(variance, later), Math.max(variance, later, 1e-12)];
  const scale = Math.max((volOfVol * volOfVol * decayedTime(meanReversion, HORIZON)) / 2, higher / MOST_SHAPE);
  const shape = Math.max(0.05, (lower + later) / 2 / scale);
  // The finest detail that matters: near 0, what half a month adds to the variance. The factors here and in the rates
  // were chosen for the least error in annuities, over models from mild to extreme.
  const fineness = (meanReversion * longVariance) / 24 + scale / 1300 + 0.1 * shape * shape * scale;

  const logarithms = tabulate(
    400,
    (at) => Math.log(fineness / 1000) + (at * Math.log((40_000 * scale) / fineness)) / 399,
  );
  const masses = logarithms.map((logarithm) => Math.exp(shape * logarithm - Math.exp(logarithm) / scale));
  masses[0] /= -Math.expm1(-shape * (logarithms[1] - logarithms[0]));
  const places = logarithms.map((logarithm) => Math.log(Math.exp(logarithm) + fineness));
  const rule = gaussRule(places, masses, terms + SPARE_NODES);
  const nodes = Float64Array.from(rule, ({ x }) => Math.max(0, Math.exp(x) - fineness));

  const [slowest, fastest] = [0.075 / scale, 4 / fineness];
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
    chances: rule.map(({ weight }) => weight),
    independence: Math.min(...rates.map((_, term) => Math.abs(triangle[term * (terms + 1)] / triangle[0]))),
    typical: { ...heston, variance: higher },
    fit(values, coefficients, first) {
      for (let term = terms - 1; term >= 0; term--) {
        let real = 0;
        let imaginary = 0;
        for (let at = 0, entry = term * count; at < 2 * count; at += 2, entry++) {
          real += projection[entry] * values[at];
          imaginary += projection[entry] * values[at + 1];
        }
        for (let other = term + 1, entry = term * terms + other; other < terms; other++, entry++) {
          real -= triangle[entry] * coefficients[first + 2 * other];
          imaginary -= triangle[entry] * coefficients[first + 2 * other + 1];
        }
        coefficients[first + 2 * term] = real / triangle[term * terms + term];
        coefficients[first + 2 * term + 1] = imaginary / triangle[term * terms + term];
      }
    },
  };
}

/** A term that the others come this near to adds nothing but rounding, which the steps would magnify. */
const LEAST_INDEPENDENCE = 1e-9;

/** With at most that many terms. Where the variance keeps to a narrow range, few are needed or possible. */
export function basisOf(heston: Heston, terms: number): Basis {
  const basis = basisWith(heston, terms);
  return basis.independence >= LEAST_INDEPENDENCE || terms <= 6 ? basis : basisOf(heston, terms - 1);
}

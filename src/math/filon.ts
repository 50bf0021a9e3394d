// Fourier integrals over the half line, by Filon's idea: on each panel the curve becomes a Legendre series, whose
// transform is known. So the curve is evaluated once, and no frequency is too high (Bakhvalov and Vasil'eva 1968).
import { tabulate } from "./arrays";
import { gaussLegendre } from "./quadrature";

/** Writes its real and imaginary parts at x. */
export type ComplexCurve = (x: number, value: Float64Array) => void;

const TERMS = 16;
const MOST_PANELS = 600;
const { nodes, weights } = gaussLegendre(TERMS);

/** Row n turns values at the nodes into the coefficient of the Legendre polynomial Pₙ. */
const ANALYSIS = new Float64Array(TERMS * TERMS);
nodes.forEach((x, node) => {
  for (let degree = 0, before = 0, value = 1; degree < TERMS; degree++) {
    ANALYSIS[degree * TERMS + node] = (degree + 0.5) * weights[node] * value;
    [before, value] = [value, ((2 * degree + 1) * x * value - degree * before) / (degree + 1)];
  }
});

interface Panel {
  readonly middle: number;
  readonly radius: number;
  /** The frequency of the curve's own waves, which the series leaves out. */
  readonly carrier: number;
  /** Real and imaginary parts in turn. */
  readonly series: Float64Array;
}

const [value, samples, bessel] = [2, 2 * TERMS, TERMS].map((length) => new Float64Array(length));

function carrierAt(curve: ComplexCurve, x: number, step: number): number {
  curve(x, value);
  const [real, imaginary] = value;
  curve(x + step, value);
  return Math.atan2(value[1] * real - value[0] * imaginary, value[0] * real + value[1] * imaginary) / step;
}

function panelOf(curve: ComplexCurve, middle: number, radius: number, carrier: number): Panel {
  for (let node = 0; node < TERMS; node++) {
    curve(middle + radius * nodes[node], value);
    const angle = carrier * radius * nodes[node];
    const cosine = Math.cos(angle);
    const sine = Math.sin(angle);
    samples[2 * node] = value[0] * cosine + value[1] * sine;
    samples[2 * node + 1] = value[1] * cosine - value[0] * sine;
  }
  const series = new Float64Array(2 * TERMS);
  for (let degree = 0, at = 0; degree < TERMS; degree++) {
    for (let node = 0; node < TERMS; node++, at++) {
      series[2 * degree] += ANALYSIS[at] * samples[2 * node];
      series[2 * degree + 1] += ANALYSIS[at] * samples[2 * node + 1];
    }
  }
  return { middle, radius, carrier, series };
}

function sizeFrom(degree: number, { radius, series }: Panel): number {
  let size = 0;
  for (let at = 2 * degree; at < 2 * TERMS; at++) size += Math.abs(series[at]);
  return radius * size;
}

const LOWERING = Float64Array.from(tabulate(64, (order) => 1 / ((2 * order + 1) * (2 * order + 3))));

/** The spherical Bessel functions jₙ(x). Upwards their recurrence is stable only while n is below x (Miller's method). */
function writeBessel(x: number): void {
  const zeroth = x === 0 ? 1 : Math.sin(x) / x;
  const first = x === 0 ? 0 : (zeroth - Math.cos(x)) / x;
  if (Math.abs(x) > TERMS - 3) {
    bessel[0] = zeroth;
    bessel[1] = first;
    for (let order = 1, inverse = 1 / x; order < TERMS - 1; order++) {
      bessel[order + 1] = (2 * order + 1) * inverse * bessel[order] - bessel[order - 1];
    }
    return;
  }
  // Without its factor xⁿ/(2n + 1)!!, which would underflow.
  for (let order = TERMS + 4 + Math.floor(1.2 * Math.abs(x)), above = 0, own = 1; order > 0; order--) {
    const below = own - x * x * LOWERING[order] * above;
    above = own;
    own = below;
    if (order <= TERMS) bessel[order - 1] = own;
  }
  const second = (bessel[1] * x) / 3;
  let factor = (bessel[0] * zeroth + second * first) / (bessel[0] * bessel[0] + second * second);
  for (let order = 0; order < TERMS; order++) {
    bessel[order] *= factor;
    factor *= x / (2 * order + 3);
  }
}

export interface Decay {
  /** About the length over which the curve first bends. */
  readonly scale: number;
  /** From here on it is one wave of slowly changing height, and it may end once that is negligible. */
  readonly tail: number;
  /** What each panel may add to the error. */
  readonly tolerance: number;
}

/** Re ∫ curve(x)·exp(−i·frequency·x) dx from 0 to ∞, for a curve that decays at least as fast as 1/x². */
export function fourierIntegral(curve: ComplexCurve, { scale, tail, tolerance }: Decay): (frequency: number) => number {
  const panels: Panel[] = [];
  for (let low = 0, width = scale, tried = 0; ; tried++) {
    const middle = low + width / 2;
    const panel = panelOf(curve, middle, width / 2, low < tail ? 0 : carrierAt(curve, middle, scale / 64));
    const error = sizeFrom(TERMS - 2, panel);
    if (!Number.isFinite(error) || tried > MOST_PANELS) return () => NaN;
    if (error > tolerance) {
      width /= 2;
      continue;
    }
    const isNegligible = sizeFrom(0, panel) <= tolerance;
    if (!isNegligible) panels.push(panel);
    low += width;
    if (isNegligible && low >= tail && 4 * width >= low) break;
    width = Math.min(2 * low, width * (error < tolerance / 1000 ? 2 : 1.25));
  }

  return (frequency) => {
    let total = 0;
    for (const { middle, radius, carrier, series } of panels) {
      // ∫ Pₙ(t)·exp(ixt) dt = 2·iⁿ·jₙ(x).
      writeBessel((carrier - frequency) * radius);
      let real = 0;
      let imaginary = 0;
      for (let n = 0, at = 0; n < TERMS; n += 4, at += 8) {
        const [even, odd, nextEven, nextOdd] = [bessel[n], bessel[n + 1], bessel[n + 2], bessel[n + 3]];
        real += series[at] * even - series[at + 3] * odd - series[at + 4] * nextEven + series[at + 7] * nextOdd;
        imaginary +=
          series[at + 1] * even + series[at + 2] * odd - series[at + 5] * nextEven - series[at + 6] * nextOdd;
      }
      total += 2 * radius * (real * Math.cos(frequency * middle) + imaginary * Math.sin(frequency * middle));
    }
    return total;
  };
}

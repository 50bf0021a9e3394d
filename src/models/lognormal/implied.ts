import { normalCdf, normalDensity } from "../../math/normal";

/** At this deviation an option is within rounding of its upper bound. */
const WIDEST = 18;

/**
 * The variance at which `black` gives that price: 0 at or below the intrinsic value, and Infinity at or above the most
 * that the option can be worth.
 */
export function impliedVariance(sign: number, forward: number, strike: number, price: number): number {
  // By parity and symmetry every option is a call that is out of the money, on a forward of 1.
  const target = (price - Math.max(0, sign * (forward - strike))) / Math.min(forward, strike);
  if (!(target > 0)) return 0;
  if (target >= 1) return Infinity;
  const distance = Math.abs(Math.log(strike / forward));
  const ratio = Math.exp(distance);
  let [low, high] = [0, WIDEST + 2 * Math.sqrt(distance)];
  let deviation = Math.max(2.5 * target, distance / Math.sqrt(1 - 2 * Math.log(target)));
  // Newton's method on the price's logarithm, which is concave, kept inside a bracket.
  for (let step = 0; step < 200; step++) {
    const upper = deviation / 2 - distance / deviation;
    const value = normalCdf(upper) - ratio * normalCdf(upper - deviation);
    if (value > target) high = deviation;
    else low = deviation;
    const next = deviation - (Math.log(value / target) * value) / normalDensity(upper);
    if (Math.abs(next - deviation) <= 1e-9 * deviation) return next * next;
    deviation = next > low && next < high ? next : (low + high) / 2;
  }
  return deviation * deviation;
}

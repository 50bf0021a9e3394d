// A payoff integrated over the normals x that survive a barrier, where the last log price is a line in x. The first four
// rows of `masses` are written, put through the normal law's distribution function, and read back.
import { BLOCK } from "../../kernels/kernels";

/**
 * Measured against the payoff's side, so that the chances far out of the money keep their digits. Gives the far end of
 * the surviving interval, whose near end is in the first row.
 * @param paying where, so measured, the option stops paying
 */
export function writeInterval(
  masses: Float64Array,
  lane: number,
  sign: number,
  slope: number,
  low: number,
  high: number,
  paying: number,
): number {
  const first = sign > 0 ? -high : low;
  const last = Math.max(first, sign > 0 ? -low : high);
  const end = Math.max(first, Math.min(last, paying));
  masses[lane] = first;
  masses[BLOCK + lane] = end;
  masses[2 * BLOCK + lane] = first + sign * slope;
  masses[3 * BLOCK + lane] = end + sign * slope;
  return last;
}

/** The payoff's mean over that interval. */
export function meanOverInterval(
  masses: Float64Array,
  lane: number,
  sign: number,
  forward: number,
  strike: number,
): number {
  const inAsset = forward * (masses[3 * BLOCK + lane] - masses[2 * BLOCK + lane]);
  return sign * (inAsset - strike * (masses[BLOCK + lane] - masses[lane]));
}

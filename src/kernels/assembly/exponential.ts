import { addProduct, constant, powersOfTwo, ROUNDER, ROW, SCRATCH } from "./layout";

/** ln 2 in two parts. The first has few enough bits that a whole multiple of it is exact. */
const LOG_TWO_HIGH: f64 = 0.6931471803691238;
const LOG_TWO_LOW: f64 = 1.9082149292705877e-10;

/**
 * exp(x) = 2^(k/256)·exp(r), with the power from a table and |r| so small that five terms of the series suffice.
 * A row's first pass finds k and r. Two short loops outrun one long one.
 */
export function exponentials(out: usize, values: usize, offsets: usize, rows: usize): void {
  const largest = constant(708);
  const smallest = constant(-708);
  const steps = constant(256 * Math.LOG2E);
  const rounder = constant(ROUNDER);
  const stepHigh = constant(LOG_TWO_HIGH / 256);
  const stepLow = constant(LOG_TWO_LOW / 256);
  const second = constant(1.0 / 2);
  const third = constant(1.0 / 6);
  const fourth = constant(1.0 / 24);
  for (let row: usize = 0; row < rows; row++, out += ROW, values += ROW) {
    const offset = offsets ? v128.load64_splat(offsets + (row << 3)) : f64x2.splat(0);
    for (let at: usize = 0; at < ROW; at += 16) {
      const x = f64x2.pmin(f64x2.pmax(f64x2.add(v128.load(values + at), offset), smallest), largest);
      const rounded = addProduct(rounder, x, steps);
      const k = f64x2.sub(rounded, rounder);
      v128.store(at, rounded, SCRATCH);
      v128.store(out + at, f64x2.sub(f64x2.sub(x, f64x2.mul(k, stepHigh)), f64x2.mul(k, stepLow)));
    }
    for (let at: usize = 0; at < ROW; at += 16) {
      const first = v128.load64_zero((<usize>load<u8>(at, SCRATCH)) << 3, powersOfTwo);
      const entries = v128.load64_lane((<usize>load<u8>(at, SCRATCH + 8)) << 3, first, 1, powersOfTwo);
      const power = i64x2.add(entries, i64x2.shl(v128.load(at, SCRATCH), 44));
      const r = v128.load(out + at);
      const square = f64x2.mul(r, r);
      const series = addProduct(r, square, addProduct(addProduct(second, third, r), fourth, square));
      v128.store(out + at, addProduct(power, power, series));
    }
  }
}

/** ln(2^k·m) = k·ln 2 + 2·atanh((m − 1)/(m + 1)), with m within √2 of 1. */
export function logarithms(out: usize, values: usize, rows: usize): void {
  const tiny = constant(1e-300);
  const one = constant(1);
  const rootHalf = constant(Math.SQRT1_2);
  const rounder = constant(ROUNDER);
  const logTwo = constant(Math.LN2);
  const bias = i64x2.shr_u(one, 52);
  const by3 = constant(2.0 / 3);
  const by5 = constant(2.0 / 5);
  const by7 = constant(2.0 / 7);
  const by9 = constant(2.0 / 9);
  const by11 = constant(2.0 / 11);
  const by13 = constant(2.0 / 13);
  const by15 = constant(2.0 / 15);
  const by17 = constant(2.0 / 17);
  const by19 = constant(2.0 / 19);
  for (let at: usize = 0, end = rows * ROW; at < end; at += 16) {
    const x = f64x2.pmax(v128.load(values + at), tiny);
    const power = i64x2.sub(i64x2.shr_u(i64x2.add(i64x2.sub(x, rootHalf), one), 52), bias);
    const m = i64x2.sub(x, i64x2.shl(power, 52));
    const k = f64x2.sub(i64x2.add(power, rounder), rounder);
    const s = f64x2.div(f64x2.sub(m, one), f64x2.add(m, one));
    const z = f64x2.mul(s, s);
    const square = f64x2.mul(z, z);
    const low = addProduct(addProduct(by3, by5, z), square, addProduct(by7, by9, z));
    const high = addProduct(addProduct(by11, by13, z), square, addProduct(addProduct(by15, by17, z), by19, square));
    const series = addProduct(f64x2.add(s, s), f64x2.mul(s, z), addProduct(low, f64x2.mul(square, square), high));
    v128.store(out + at, addProduct(series, k, logTwo));
  }
}

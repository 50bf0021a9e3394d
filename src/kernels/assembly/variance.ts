// Steps of a square-root variance, two paths at a time. `../variance.ts` is the twin, and names the constants.
import { addProduct, constant, ROUNDER, ROW, SCRATCH } from "./layout";

const ROWS: usize = 97;
const COLUMNS: usize = 145;
const REACH: f64 = 6;
const TINY: f64 = 1e-150;

const ROW_BYTES: usize = 16 * (COLUMNS + 1);

/** Rows of scratch: the variance of what the steps leave out of the integral, the bends, and their variances. */
const RESIDUALS: usize = SCRATCH;
const BENDS: usize = SCRATCH + 2 * ROW;
const BEND_VARIANCES: usize = SCRATCH + 3 * ROW;

function given(constants: usize, place: usize): v128 {
  return v128.load64_splat(constants + (place << 3));
}

function moment(constants: usize, place: usize, variance: v128): v128 {
  return addProduct(given(constants, place), given(constants, place + 1), variance);
}

function betweenRows(cell: usize, share: v128): v128 {
  const below = v128.load(cell);
  return addProduct(below, share, f64x2.sub(v128.load(cell + ROW_BYTES), below));
}

/** One path's quantile and bend. */
function entry(cell: usize, rowShare: v128, columnShare: v128): v128 {
  const left = betweenRows(cell, rowShare);
  return addProduct(left, columnShare, f64x2.sub(betweenRows(cell + 16, rowShare), left));
}

function both(pair: v128, lane: i32): v128 {
  return lane === 0 ? i64x2.shuffle(pair, pair, 0, 0) : i64x2.shuffle(pair, pair, 1, 1);
}

/** Leaves the standardized quantiles in `out`. A loop of their own lets the processor overlap the look-ups. */
function lookUp(out: usize, variances: usize, normals: usize, constants: usize, quantiles: usize): void {
  const zero = f64x2.splat(0);
  const knee = given(constants, 10);
  const decay = given(constants, 1);
  const lastRow = constant(<f64>(ROWS - 1));
  const rowLimit = constant(<f64>(ROWS - 2));
  const columnLimit = constant(<f64>(COLUMNS - 2));
  const reach = constant(REACH);
  const density = constant(<f64>(COLUMNS - 1) / (2 * REACH));
  const rounder = constant(ROUNDER);
  for (let at: usize = 0; at < ROW; at += 16) {
    const decayed = f64x2.mul(decay, f64x2.pmax(zero, v128.load(variances + at)));
    const height = f64x2.mul(lastRow, f64x2.sqrt(f64x2.div(knee, f64x2.add(knee, decayed))));
    const across = f64x2.mul(f64x2.add(v128.load(normals + at), reach), density);
    const row = f64x2.floor(f64x2.pmin(rowLimit, height));
    const column = f64x2.floor(f64x2.pmin(columnLimit, f64x2.pmax(zero, across)));
    const rowShare = f64x2.sub(height, row);
    const columnShare = f64x2.sub(across, column);
    const wholeRows = f64x2.add(row, rounder);
    const wholeColumns = f64x2.add(column, rounder);
    const firstRow = quantiles + <usize>i32x4.extract_lane(wholeRows, 0) * ROW_BYTES;
    const secondRow = quantiles + <usize>i32x4.extract_lane(wholeRows, 2) * ROW_BYTES;
    const first = entry(firstRow + (i32x4.extract_lane(wholeColumns, 0) << 4), both(rowShare, 0), both(columnShare, 0));
    const second = entry(
      secondRow + (i32x4.extract_lane(wholeColumns, 2) << 4),
      both(rowShare, 1),
      both(columnShare, 1),
    );
    v128.store(out + at, i64x2.shuffle(first, second, 0, 2));
    v128.store(BENDS + at, i64x2.shuffle(first, second, 1, 3));
    const firstEnd = betweenRows(firstRow + 16 * COLUMNS, both(rowShare, 0));
    const secondEnd = betweenRows(secondRow + 16 * COLUMNS, both(rowShare, 1));
    v128.store(BEND_VARIANCES + at, i64x2.shuffle(firstEnd, secondEnd, 0, 2));
  }
}

function step(variances: usize, growths: usize, quantiles: usize, integrals: usize, constants: usize): void {
  const zero = f64x2.splat(0);
  const tiny = constant(TINY);
  const one = constant(1);
  const second = constant(1.0 / 2);
  const third = constant(1.0 / 3);
  const fourth = constant(1.0 / 4);
  const fifth = constant(1.0 / 5);
  const sixth = constant(1.0 / 6);
  const twiceScale = f64x2.add(given(constants, 11), given(constants, 11));
  const volOfVol = given(constants, 12);
  const loading = given(constants, 14);
  const bendSize = f64x2.mul(volOfVol, given(constants, 15));
  for (let at: usize = 0; at < ROW; at += 16) {
    const variance = v128.load(variances + at);
    const positive = f64x2.pmax(zero, variance);
    const spread = f64x2.add(moment(constants, 4, positive), tiny);
    const covariance = moment(constants, 8, positive);
    const slope = f64x2.div(covariance, spread);
    const shock = f64x2.mul(f64x2.sqrt(spread), v128.load(quantiles + at));
    const expected = f64x2.add(moment(constants, 2, positive), tiny);
    const bent = f64x2.mul(bendSize, v128.load(BENDS + at));
    const own = f64x2.pmax(zero, addProduct(moment(constants, 2, variance), volOfVol, addProduct(bent, slope, shock)));
    v128.store(integrals + at, f64x2.add(v128.load(integrals + at), own));
    const bentVariance = f64x2.mul(f64x2.mul(bendSize, bendSize), v128.load(BEND_VARIANCES + at));
    const left = f64x2.sub(moment(constants, 6, positive), addProduct(bentVariance, slope, covariance));
    const lifted = f64x2.sub(bent, f64x2.mul(f64x2.mul(loading, bentVariance), second));
    v128.store(RESIDUALS + at, f64x2.add(v128.load(RESIDUALS + at), f64x2.div(f64x2.mul(left, own), expected)));

    const exposure = addProduct(given(constants, 13), loading, slope);
    const t = f64x2.mul(f64x2.mul(twiceScale, volOfVol), exposure);
    const central = addProduct(second, t, addProduct(third, t, addProduct(fourth, t, addProduct(fifth, t, sixth))));
    const noncentral = addProduct(one, t, addProduct(one, t, addProduct(one, t, f64x2.add(one, t))));
    const decayed = f64x2.mul(given(constants, 1), positive);
    const convexity = addProduct(f64x2.mul(given(constants, 0), central), decayed, noncentral);
    const corrected = f64x2.sub(shock, f64x2.mul(f64x2.mul(twiceScale, exposure), convexity));
    v128.store(growths + at, addProduct(addProduct(v128.load(growths + at), loading, lifted), exposure, corrected));
    v128.store(variances + at, addProduct(moment(constants, 0, variance), volOfVol, shock));
  }
}

function finish(drifts: usize, deviations: usize, integrals: usize, noises: usize, constants: usize): void {
  const zero = f64x2.splat(0);
  const tiny = constant(TINY);
  const one = constant(1);
  const three = constant(3);
  const oneHalf = constant(0.5);
  const volOfVol = given(constants, 12);
  const volSquared = f64x2.mul(volOfVol, volOfVol);
  const widest = f64x2.div(constant(4), f64x2.add(volSquared, tiny));
  const freeShare = f64x2.sub(one, f64x2.mul(given(constants, 13), given(constants, 13)));
  const loading = given(constants, 14);
  for (let at: usize = 0; at < ROW; at += 16) {
    const mean = f64x2.add(v128.load(integrals + at), tiny);
    const residual = v128.load(RESIDUALS + at);
    const noise = v128.load(noises + at);
    const relative = f64x2.pmin(f64x2.div(f64x2.pmax(zero, residual), f64x2.mul(mean, mean)), widest);
    const square = f64x2.mul(volSquared, relative);
    const root = f64x2.sqrt(addProduct(one, three, square));
    const width = f64x2.div(f64x2.add(relative, relative), f64x2.add(f64x2.sub(one, square), root));
    const half = f64x2.mul(f64x2.mul(volSquared, width), oneHalf);
    const skewing = f64x2.mul(f64x2.mul(volOfVol, width), f64x2.sub(f64x2.mul(noise, noise), one));
    const stretch = addProduct(one, f64x2.mul(f64x2.mul(half, noise), noise), oneHalf);
    const move = addProduct(f64x2.mul(noise, f64x2.sqrt(f64x2.mul(width, stretch))), skewing, oneHalf);
    const change = f64x2.div(f64x2.mul(mean, move), f64x2.add(one, half));
    const integral = f64x2.pmax(zero, addProduct(mean, volOfVol, change));
    const free = f64x2.mul(freeShare, integral);
    const corrected = f64x2.sub(change, f64x2.mul(f64x2.mul(loading, residual), oneHalf));
    v128.store(
      drifts + at,
      f64x2.sub(addProduct(v128.load(drifts + at), loading, corrected), f64x2.mul(free, oneHalf)),
    );
    v128.store(deviations + at, f64x2.sqrt(free));
    v128.store(integrals + at, integral);
  }
}

export function varianceSteps(
  variances: usize,
  drifts: usize,
  deviations: usize,
  integrals: usize,
  normals: usize,
  noises: usize,
  constants: usize,
  quantiles: usize,
  steps: usize,
): void {
  for (let at: usize = 0; at < ROW; at += 16) {
    v128.store(drifts + at, f64x2.splat(0));
    v128.store(integrals + at, f64x2.splat(0));
    v128.store(RESIDUALS + at, f64x2.splat(0));
  }
  for (const end = normals + steps * ROW; normals < end; normals += ROW) {
    // The deviations come last, so until then their row is free.
    lookUp(deviations, variances, normals, constants, quantiles);
    step(variances, drifts, deviations, integrals, constants);
  }
  finish(drifts, deviations, integrals, noises, constants);
}

// The normal law and its inverse, each as many short polynomials. That takes half the operations of one rational
// function for the centre and others for the tails, and no branches.
import { addProduct, constant, inverseNormalPieces, normalTail, pinned, ROUNDER, ROW, SCRATCH } from "./layout";

/** A row's first pass leaves each value's piece, its distance into it and that squared. Two short loops outrun one long one. */
const PLACES: usize = SCRATCH;
const RESTS: usize = SCRATCH + ROW;
const SQUARES: usize = SCRATCH + 2 * ROW;

/** One piece's even and odd parts at t, side by side: the sum of three pairs of coefficients times powers of t². */
function threePairs(piece: usize, square: v128): v128 {
  return addProduct(v128.load(piece), square, addProduct(v128.load(piece, 16), square, v128.load(piece, 32)));
}

function fourPairs(piece: usize, square: v128): v128 {
  const last = addProduct(v128.load(piece, 32), square, v128.load(piece, 48));
  return addProduct(v128.load(piece), square, addProduct(v128.load(piece, 16), square, last));
}

function joined(first: v128, second: v128, t: v128): v128 {
  return addProduct(i64x2.shuffle(first, second, 0, 2), t, i64x2.shuffle(first, second, 1, 3));
}

/** The top 18 bits of 2^-54, the least probability in the table. */
const FIRST_PIECE: usize = (1023 - 54) << 6;

/** A probability's exponent and first six bits choose its piece. It returns whether all lay within the table. */
export function inverseNormal(out: usize, probabilities: usize, rows: usize): bool {
  const one = constant(1);
  const least = constant(f64.EPSILON / 4);
  const sign = constant(-0.0);
  const leadingBits = pinned(i64x2.splat((<i64>-1) << 46));
  const pieceBytes = pinned(i32x4.splat(48));
  const pieces = pinned(i32x4.splat(<i32>(inverseNormalPieces - FIRST_PIECE * 48)));
  let beyond = i64x2.splat(0);
  for (let row: usize = 0; row < rows; row++, out += ROW, probabilities += ROW) {
    for (let at: usize = 0; at < ROW; at += 16) {
      const probability = v128.load(probabilities + at);
      const rest = f64x2.sub(one, probability);
      const nearer = f64x2.pmin(probability, rest);
      const tail = f64x2.pmax(least, nearer);
      beyond = v128.or(beyond, v128.xor(tail, nearer));
      const t = f64x2.sub(tail, v128.and(tail, leadingBits));
      v128.store(at, i32x4.add(i32x4.mul(i32x4.shr_u(tail, 14), pieceBytes), pieces), PLACES);
      v128.store(at, t, RESTS);
      v128.store(at, f64x2.mul(t, t), SQUARES);
      v128.store(out + at, v128.and(f64x2.sub(rest, probability), sign));
    }
    for (let at: usize = 0; at < ROW; at += 16) {
      const first = threePairs(load<u32>(at, PLACES + 4), v128.load64_splat(at, SQUARES));
      const second = threePairs(load<u32>(at, PLACES + 12), v128.load64_splat(at, SQUARES + 8));
      v128.store(out + at, v128.xor(joined(first, second, v128.load(at, RESTS)), v128.load(out + at)));
    }
  }
  return !v128.any_true(beyond);
}

/** The pieces of the tail are centred on the multiples of 1/32, and the last is 0. */
export function normalCdf(out: usize, values: usize, offsets: usize, rows: usize): void {
  const one = constant(1);
  const widest = constant(37.5);
  // Adding this rounds to a multiple of 1/32, and leaves their number in the low bits.
  const rounder = constant(ROUNDER / 32);
  const lastPiece = pinned(i32x4.splat(2047));
  const pieces = pinned(i32x4.splat(<i32>normalTail));
  for (let row: usize = 0; row < rows; row++, out += ROW, values += ROW) {
    const offset = offsets ? v128.load64_splat(offsets + (row << 3)) : f64x2.splat(0);
    for (let at: usize = 0; at < ROW; at += 16) {
      const x = f64x2.add(v128.load(values + at), offset);
      const size = f64x2.pmin(f64x2.abs(x), widest);
      const rounded = f64x2.add(size, rounder);
      const t = f64x2.sub(size, f64x2.sub(rounded, rounder));
      v128.store(at, i32x4.add(i32x4.shl(v128.and(rounded, lastPiece), 6), pieces), PLACES);
      v128.store(at, t, RESTS);
      v128.store(at, f64x2.mul(t, t), SQUARES);
      v128.store(out + at, f64x2.lt(x, size));
    }
    for (let at: usize = 0; at < ROW; at += 16) {
      const first = fourPairs(load<u32>(at, PLACES), v128.load64_splat(at, SQUARES));
      const second = fourPairs(load<u32>(at, PLACES + 8), v128.load64_splat(at, SQUARES + 8));
      const tail = joined(first, second, v128.load(at, RESTS));
      v128.store(out + at, v128.bitselect(tail, f64x2.sub(one, tail), v128.load(out + at)));
    }
  }
}

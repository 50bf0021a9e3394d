// The TypeScript twin of the SIMD kernels: their fallback, and what they are tested against.
import { FiniteField } from "../math/finite-field";
import { inverseNormal, normalCdf } from "../math/normal";
import { threefry, uniformFromWords } from "../math/threefry";
import { anniversaries } from "./anniversaries";
import { BLOCK, SOBOL_BITS, SOBOL_KEYS, type Kernels } from "./kernels";
import { scrambleDigits } from "./nested";
import { walkVariance } from "./variance";

export function reverseBits(word: number): number {
  word = ((word >>> 1) & 0x55555555) | ((word & 0x55555555) << 1);
  word = ((word >>> 2) & 0x33333333) | ((word & 0x33333333) << 2);
  word = ((word >>> 4) & 0x0f0f0f0f) | ((word & 0x0f0f0f0f) << 4);
  word = ((word >>> 8) & 0x00ff00ff) | ((word & 0x00ff00ff) << 8);
  return ((word >>> 16) | (word << 16)) >>> 0;
}

/**
 * Owen's nested scrambling by hashing, after Laine and Karras 2011: each step changes a digit only through the digits
 * before it. A random odd multiple plus a random addend already gives any two points Owen's joint law, and so his
 * variance; the other steps break up the patterns among three or more.
 */
function scrambleNested(word: number, keys: Uint32Array, first: number): number {
  word ^= Math.imul(word, 0x9e3779ba);
  word = Math.imul(word, keys[first] | 1) + keys[first + 1];
  word ^= Math.imul(word, 0x6a09e666);
  word = Math.imul(word, keys[first + 2] | 1) + keys[first + 3];
  return word ^ Math.imul(word, 0xbb67ae86);
}

const words = new Uint32Array(2);

export const plainKernels: Kernels = {
  kind: "plain",
  withMemory: (work) => work(),
  allocate: (length) => new Float64Array(length),

  sobol(out, directions, keys, start, nested, offset) {
    for (let dimension = 0; dimension < out.length / BLOCK; dimension++) {
      const [firstDirection, firstKey] = [dimension * SOBOL_BITS, dimension * SOBOL_KEYS];
      let word = 0;
      for (let gray = start ^ (start >>> 1), bit = 0; gray !== 0; gray >>>= 1, bit++) {
        if (gray & 1) word ^= directions[firstDirection + bit];
      }
      for (let lane = 0; lane < BLOCK; lane++) {
        if (lane > 0) word ^= directions[firstDirection + 31 - Math.clz32(lane & -lane)];
        const scrambled = nested ? scrambleNested(word, keys, firstKey) : word ^ keys[firstKey];
        out[dimension * BLOCK + lane] = (reverseBits(scrambled) + offset) * 2 ** -32;
      }
    }
  },

  nested: (out, digits, prime, height, level, seed) =>
    scrambleDigits(out, digits, new FiniteField(prime), height, level, seed),

  random(out, key0, key1, start, firstDimension) {
    for (let at = 0; at < out.length; at++) {
      threefry(words, key0, key1, start + (at % BLOCK), firstDimension + Math.floor(at / BLOCK));
      out[at] = uniformFromWords(words);
    }
  },

  inverseNormal(out, probabilities) {
    for (let at = 0; at < out.length; at++) out[at] = inverseNormal(probabilities[at]);
  },

  normalCdf(out, values, offsets) {
    for (let row = 0, at = 0; at < out.length; row++) {
      const offset = offsets ? offsets[row] : 0;
      for (let lane = 0; lane < BLOCK; lane++, at++) out[at] = normalCdf(values[at] + offset);
    }
  },

  exp(out, values, offsets) {
    for (let row = 0, at = 0; at < out.length; row++) {
      const offset = offsets ? offsets[row] : 0;
      for (let lane = 0; lane < BLOCK; lane++, at++) {
        out[at] = Math.exp(Math.max(-708, Math.min(708, values[at] + offset)));
      }
    }
  },

  log(out, values) {
    for (let at = 0; at < out.length; at++) out[at] = Math.log(Math.max(values[at], 1e-300));
  },

  bridge(out, normals, rows, weights) {
    for (let step = 0; step < rows.length; step += 3) {
      const [target, left, right] = [rows[step] * BLOCK, rows[step + 1] * BLOCK, rows[step + 2] * BLOCK];
      const source = (step / 3) * BLOCK;
      for (let lane = 0; lane < BLOCK; lane++) {
        const fromLeft = left < 0 ? 0 : weights[step] * out[left + lane];
        const fromRight = right < 0 ? 0 : weights[step + 1] * out[right + lane];
        out[target + lane] = fromLeft + fromRight + weights[step + 2] * normals[source + lane];
      }
    }
  },

  multiply(out, matrix, block) {
    const columns = block.length / BLOCK;
    out.fill(0);
    for (let row = 0; row < out.length / BLOCK; row++) {
      for (let column = 0; column < columns; column++) {
        const weight = matrix[row * columns + column];
        for (let lane = 0; lane < BLOCK; lane++) out[row * BLOCK + lane] += weight * block[column * BLOCK + lane];
      }
    }
  },

  addOuter(out, block, column, row) {
    for (let index = 0, at = 0; at < out.length; index++) {
      for (let lane = 0; lane < BLOCK; lane++, at++) out[at] = block[at] + column[index] * row[lane];
    }
  },

  highest(out, block, scales, offsets) {
    out.fill(-Infinity);
    for (let row = 0, at = 0; row < scales.length; row++) {
      for (let lane = 0; lane < BLOCK; lane++, at++)
        out[lane] = Math.max(out[lane], offsets[row] + scales[row] * block[at]);
    }
  },

  product(out, left, right) {
    for (let at = 0; at < out.length; at++) out[at] = left[at] * right[at];
  },

  varianceSteps({ variances, drifts, deviations, integrals, normals, noises, constants, quantiles }) {
    const [path, steps] = [new Float64Array(4), normals.length / BLOCK];
    for (let lane = 0; lane < BLOCK; lane++) {
      path[0] = variances[lane];
      walkVariance(path, normals, { first: lane, stride: BLOCK, steps }, noises[lane], constants, quantiles);
      [variances[lane], drifts[lane], deviations[lane], integrals[lane]] = [path[0], path[1], path[2], path[3]];
    }
  },

  anniversaries,
};

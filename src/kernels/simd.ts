// Loads the WebAssembly kernels and hands them views of their own memory.
import { inverseNormal } from "../math/normal";
import binary from "./generated/binary";
import { BLOCK, type Kernels } from "./kernels";
import { LEAST_TABULATED, TABLES } from "./tables";

type Routine = (...numbers: number[]) => number;

const PAGE_BYTES = 65_536;
const FIRST_PAGES = 64;
const MOST_PAGES = 16_384;

/** Growing the memory detaches every view of it, so the work that ran out is started over. */
class OutOfMemory extends Error {}

export async function loadSimdKernels(): Promise<Kernels> {
  const memory = new WebAssembly.Memory({ initial: FIRST_PAGES, maximum: MOST_PAGES });
  const bytes = Uint8Array.from(atob(binary), (character) => character.charCodeAt(0));
  const { exports } = (await WebAssembly.instantiate(bytes, { env: { memory } })).instance;
  const routines = exports as Record<string, Routine>;
  const address = (name: string): number => (exports[name] as WebAssembly.Global).value;
  for (const [name, fill] of Object.entries(TABLES)) fill(new Float64Array(memory.buffer, address(name)));

  const aligned = (byte: number): number => Math.ceil(byte / 64) * 64;
  const firstFree = aligned(address("firstFreeByte"));
  let nextFree = firstFree;
  const count = (block: Float64Array): number => block.length / BLOCK;

  return {
    kind: "simd",
    withMemory(work) {
      for (;;) {
        nextFree = firstFree;
        try {
          return work();
        } catch (error) {
          if (!(error instanceof OutOfMemory)) throw error;
          memory.grow(Math.ceil((Math.min(3 * nextFree, nextFree + 2 ** 27) - memory.buffer.byteLength) / PAGE_BYTES));
        }
      }
    },
    allocate(length) {
      const start = nextFree;
      nextFree = aligned(start + 8 * length);
      if (nextFree > memory.buffer.byteLength) throw new OutOfMemory();
      return new Float64Array(memory.buffer, start, length).fill(0);
    },

    sobol: (out, directions, keys, start, nested, offset) =>
      routines.sobol(out.byteOffset, directions.byteOffset, keys.byteOffset, start, Number(nested), offset, count(out)),
    nested: (out, digits, prime, height, level, seed) =>
      routines.nested(out.byteOffset, digits.byteOffset, prime, height, level, seed),
    random: (out, key0, key1, start, firstDimension) =>
      routines.random(out.byteOffset, key0, key1, start, firstDimension, count(out)),
    inverseNormal(out, probabilities) {
      if (routines.inverseNormal(out.byteOffset, probabilities.byteOffset, count(out))) return;
      // No point lies beyond the table, but a user's formula or a tiny chance of survival may.
      for (let at = 0; at < out.length; at++) {
        const probability = probabilities[at];
        if (!(Math.min(probability, 1 - probability) >= LEAST_TABULATED)) out[at] = inverseNormal(probability);
      }
    },
    normalCdf: (out, values, offsets) =>
      routines.normalCdf(out.byteOffset, values.byteOffset, offsets?.byteOffset ?? 0, count(out)),
    exp: (out, values, offsets) =>
      routines.exponentials(out.byteOffset, values.byteOffset, offsets?.byteOffset ?? 0, count(out)),
    log: (out, values) => routines.logarithms(out.byteOffset, values.byteOffset, count(out)),
    bridge: (out, normals, rows, weights) =>
      routines.bridge(out.byteOffset, normals.byteOffset, rows.byteOffset, weights.byteOffset, rows.length / 3),
    multiply: (out, matrix, block) =>
      routines.multiply(out.byteOffset, matrix.byteOffset, block.byteOffset, count(out), count(block)),
    addOuter: (out, block, column, row) =>
      routines.addOuter(out.byteOffset, block.byteOffset, column.byteOffset, row.byteOffset, count(out)),
    highest: (out, block, scales, offsets) =>
      routines.highest(out.byteOffset, block.byteOffset, scales.byteOffset, offsets.byteOffset, scales.length),
    product: (out, left, right) => routines.product(out.byteOffset, left.byteOffset, right.byteOffset, count(out)),
    varianceSteps: ({ variances, drifts, deviations, integrals, normals, noises, constants, quantiles }) =>
      routines.varianceSteps(
        variances.byteOffset,
        drifts.byteOffset,
        deviations.byteOffset,
        integrals.byteOffset,
        normals.byteOffset,
        noises.byteOffset,
        constants.byteOffset,
        quantiles.byteOffset,
        count(normals),
      ),
    anniversaries: ({ lanes, schedule, today, balances, market, totals }, years) =>
      routines.anniversaries(
        schedule.byteOffset,
        today.byteOffset,
        balances.byteOffset,
        market.byteOffset,
        totals.byteOffset,
        lanes,
        years,
      ),
  };
}

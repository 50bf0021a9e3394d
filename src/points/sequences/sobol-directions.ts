// Direction numbers of Joe and Kuo 2008 (new-joe-kuo-6.21201).
import { SOBOL_BITS } from "../../kernels/kernels";
import { reverseBits } from "../../kernels/plain";
import head from "../generated/sobol-head";

export const SOBOL_DIMENSIONS = 21_201;

let lines = head.split("\n");
const decoded: Uint32Array[] = [Uint32Array.from({ length: SOBOL_BITS }, (_, bit) => 1 << bit)];

export async function loadSobolDirections(dimension: number): Promise<void> {
  if (dimension - 1 <= lines.length) return;
  const tail = await import(/* webpackChunkName: "sobol-tail" */ "../generated/sobol-tail");
  lines = `${head}\n${tail.default}`.split("\n");
}

/** Takes numbers of any width from the front of a text in base 32. */
function bitReader(line: string): (width: number) => number {
  let [at, held, count] = [0, 0, 0];
  return (width) => {
    for (; count < width; count += 5) held = (held << 5) | parseInt(line[at++], 32);
    count -= width;
    return (held >>> count) & ((1 << width) - 1);
  };
}

/** A line is packed by scripts/generate.js. */
function decode(line: string): Uint32Array {
  const take = bitReader(line);
  const degree = take(5);
  const polynomial = take(degree - 1);
  const directions = new Uint32Array(SOBOL_BITS);
  for (let bit = 0; bit < degree; bit++) directions[bit] = (2 * take(bit) + 1) << (SOBOL_BITS - 1 - bit);
  for (let bit = degree; bit < SOBOL_BITS; bit++) {
    directions[bit] = directions[bit - degree] ^ (directions[bit - degree] >>> degree);
    for (let back = 1; back < degree; back++) {
      if ((polynomial >>> (degree - 1 - back)) & 1) directions[bit] ^= directions[bit - back];
    }
  }
  return directions.map(reverseBits);
}

/** The columns of a dimension's generating matrix (counted from 0), each with its first digit in the lowest bit. */
export function sobolDirections(dimension: number): Uint32Array {
  return (decoded[dimension] ??= decode(lines[dimension - 1]));
}

// Threefry-2x32 with 20 rounds (Salmon, Moraes, Dror and Shaw 2011): random words reached by counter, with no state.

const rotated = (word: number, bits: number): number => (word << bits) | (word >>> (32 - bits));

/** Writes the two words for a key and a counter. */
export function threefry(words: Uint32Array, key0: number, key1: number, counter0: number, counter1: number): void {
  let first = key0 | 0;
  let second = key1 | 0;
  let third = 0x1bd11bda ^ key0 ^ key1;
  let left = (counter0 + first) | 0;
  let right = (counter1 + second) | 0;
  for (let injection = 1; injection <= 5; injection++) {
    const isOdd = injection & 1;
    left = (left + right) | 0;
    right = rotated(right, isOdd ? 13 : 17) ^ left;
    left = (left + right) | 0;
    right = rotated(right, isOdd ? 15 : 29) ^ left;
    left = (left + right) | 0;
    right = rotated(right, isOdd ? 26 : 16) ^ left;
    left = (left + right) | 0;
    right = rotated(right, isOdd ? 6 : 24) ^ left;
    const used = first;
    first = second;
    second = third;
    third = used;
    left = (left + first) | 0;
    right = (right + second + injection) | 0;
  }
  words[0] = left;
  words[1] = right;
}

/** The middle of one of 2^52 equal cells of (0, 1), so never 0 or 1. */
export function uniformFromWords(words: Uint32Array): number {
  return (words[0] * 2 ** 20 + (words[1] >>> 12) + 0.5) * 2 ** -52;
}

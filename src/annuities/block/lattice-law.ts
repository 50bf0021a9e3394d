// A law on even nodes.
import { sum, tabulate } from "../../math/arrays";

/** Chances at the nodes from `first` on. */
export interface Law {
  readonly first: number;
  readonly chances: Float64Array;
}

/** The law of the sum, up to node `last`, and without a lower tail too thin to matter. */
export function convolved(left: Law, right: Law, last: number): Law {
  const first = left.first + right.first;
  const length = Math.max(0, Math.min(left.chances.length + right.chances.length - 1, last - first + 1));
  const [chances, others] = [new Float64Array(length), right.chances];
  for (let node = 0; node < left.chances.length; node++) {
    const chance = left.chances[node];
    const count = Math.min(others.length, length - node);
    for (let other = 0; other < count; other++) chances[node + other] += chance * others[other];
  }
  let thin = 0;
  for (let lost = 0; thin < length && (lost += Math.abs(chances[thin])) < 1e-11;) thin++;
  return { first: first + thin, chances: chances.subarray(thin) };
}

/**
 * A cap between two nodes has its chance shared by them, which adds a variance that jumps about as the cap or the
 * spacing moves. This takes it out again and keeps the mean, as cubic interpolation would.
 * @param place the cap's, in nodes from the law's first
 * @param ratio of the distances from a node to the next and to the one before
 */
export function sharpened({ first, chances }: Law, place: number, chance: number, ratio: number): Law {
  const wider = new Float64Array(chances.length + 3);
  wider.set(chances, 1);
  const [node, share] = [Math.floor(place), place % 1];
  [2 - share, 1 + share].forEach((part, side) => {
    const amount = (chance * share * (1 - share) * part) / 6;
    [-ratio, 1 + ratio, -1].forEach((weight, at) => (wider[node + side + at] += amount * weight));
  });
  return { first: first - 1, chances: wider };
}

/** Nodes on either side of a strike that a chance shared between nodes may have come from. */
export const NEAR = 2;

/** About four times the chance that sits on single accounts near that node. A smooth law gives next to nothing. */
export function spikeAt({ chances }: Law, node: number): number {
  const at = (offset: number): number => chances[node + offset] ?? 0;
  return sum(tabulate(2 * NEAR, (each) => Math.abs(at(each - NEAR - 1) - 2 * at(each - NEAR) + at(each - NEAR + 1))));
}

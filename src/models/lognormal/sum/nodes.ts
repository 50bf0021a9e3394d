// Given the other normals, a term matters only through smooth functions of its loading. Interpolating those functions
// between a few loadings moves every term onto them, so a sum over 252 dates costs about as much as one over 12.
import { tabulate } from "../../../math/arrays";

export interface Nodes {
  readonly loadings: readonly number[];
  /** A row for each node: the share of each term that it takes. */
  readonly shares: Float64Array;
}

const MOST_NODES = 24;

/**
 * Chebyshev nodes that interpolate exp(loading·x) to 1e-14 of its size for |x| up to `reach`, or undefined when they
 * would not be much fewer than the terms.
 */
export function interpolationNodes(loadings: readonly number[], reach: number): Nodes | undefined {
  const least = loadings.reduce((left, right) => Math.min(left, right));
  const most = loadings.reduce((left, right) => Math.max(left, right));
  const radius = (most - least) / 2;
  let count = 1;
  for (let error = Math.exp(radius * reach) * radius * reach; error > 1e-14 && count <= MOST_NODES;) {
    error *= (radius * reach) / (2 * ++count);
  }
  if (count > Math.min(MOST_NODES, 0.75 * loadings.length)) return undefined;

  const places = tabulate(count, (node) => Math.cos((Math.PI * (node + 0.5)) / count));
  const terms = loadings.length;
  const offsets = loadings.map((loading) => (loading - least - radius) / radius);
  const shares = new Float64Array(count * terms);
  places.forEach((place, node) => {
    let scale = 1;
    for (let other = 0; other < count; other++) if (other !== node) scale /= place - places[other];
    for (let term = 0; term < terms; term++) {
      const at = offsets[term];
      let share = scale;
      for (let other = 0; other < node; other++) share *= at - places[other];
      for (let other = node + 1; other < count; other++) share *= at - places[other];
      shares[node * terms + term] = share;
    }
  });
  return { loadings: places.map((place) => least + radius * (1 + place)), shares };
}

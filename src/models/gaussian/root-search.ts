// Where a sum of exponentials that rises with one normal x meets a strike, on each path of a block.
import { BLOCK, rows } from "../../kernels/kernels";
import type { Workspace } from "../../kernels/workspace";
import { clamp } from "../../math/arrays";

export interface RootSearch {
  readonly strike: number;
  /** A root beyond ±bound is put there. */
  readonly bound: number;
  /** The last step's size. Newton's method leaves an error of about its square. */
  readonly lastStep: number;
}

/** Writes four rows: the positive terms' total at those x, the negative terms' without its sign, and the slope of each. */
export type WriteSums = (sums: Float64Array, roots: Float64Array, isFirst: boolean) => void;

/** Newton's method is left this many steps before bisection takes over. */
const NEWTON_STEPS = 20;

/**
 * Moves first guesses to the roots, by Newton's method on the logarithm of what pushes the sum up over what holds it
 * down. That is nearly a straight line, so two or three steps suffice.
 */
export function rootSearch(
  workspace: Workspace,
  { strike, bound, lastStep }: RootSearch,
  writeSums: WriteSums,
): (roots: Float64Array) => void {
  const { kernels } = workspace;
  const sums = workspace.scratch("boundary sums", 4);
  const ratios = workspace.scratch("boundary ratios", 1);
  const [above, below, aboveSlope, belowSlope] = [0, 1, 2, 3].map((row) => rows(sums, row));
  // A row of the highest x known to be below each root, and one of the lowest above.
  const brackets = workspace.scratch("boundary brackets", 2);
  const [addedAbove, addedBelow] = [Math.max(-strike, 0) + 1e-300, Math.max(strike, 0) + 1e-300];

  function step(roots: Float64Array, bisect: boolean): number {
    for (let lane = 0; lane < BLOCK; lane++) {
      above[lane] += addedAbove;
      below[lane] += addedBelow;
      ratios[lane] = Math.min(1e300, above[lane] / below[lane]);
    }
    kernels.log(ratios, ratios);
    let largest = 0;
    for (let lane = 0; lane < BLOCK; lane++) {
      const x = roots[lane];
      // A branch here would be guessed wrong half the time.
      brackets[lane + BLOCK * +(ratios[lane] > 0)] = x;
      const low = brackets[lane];
      const high = brackets[lane + BLOCK];
      const slope = Math.abs(aboveSlope[lane] / above[lane] - belowSlope[lane] / below[lane]);
      let next = x - ratios[lane] / slope;
      next = next > bound ? bound : next < -bound ? -bound : next;
      if (bisect || !(next >= low && next <= high)) next = clamp((low + high) / 2, -bound, bound);
      roots[lane] = next;
      if (Math.abs(next - x) > largest) largest = Math.abs(next - x);
    }
    return largest;
  }

  return (roots) => {
    brackets.fill(-2 * bound, 0, BLOCK).fill(2 * bound, BLOCK);
    writeSums(sums, roots, true);
    for (let steps = 1; step(roots, steps > NEWTON_STEPS) > (steps > NEWTON_STEPS ? 1e-13 : lastStep); steps++) {
      writeSums(sums, roots, false);
    }
  };
}

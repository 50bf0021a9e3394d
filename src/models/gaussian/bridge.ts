// Brownian motion on a clock of total variance, date by date or by the Brownian bridge (Boyle and Tan 1997).
import { tabulate } from "../../math/arrays";
import type { LinearMap } from "./gaussian";

/** Sets date `target` from two dates already known (−1 is the start, at 0) and one new normal. */
interface Step {
  target: number;
  left: number;
  right: number;
  leftWeight: number;
  rightWeight: number;
  deviation: number;
}

function forwardStep(clock: readonly number[], left: number, target: number): Step {
  const deviation = Math.sqrt(Math.max(0, clock[target] - (left < 0 ? 0 : clock[left])));
  return { target, left, right: -1, leftWeight: 1, rightWeight: 0, deviation };
}

function middleStep(clock: readonly number[], left: number, target: number, right: number): Step {
  const before = Math.max(0, clock[target] - (left < 0 ? 0 : clock[left]));
  const after = Math.max(0, clock[right] - clock[target]);
  const rightWeight = before > 0 ? before / (before + after) : 0;
  return { target, left, right, leftWeight: 1 - rightWeight, rightWeight, deviation: Math.sqrt(rightWeight * after) };
}

function mapOf(steps: readonly Step[]): LinearMap {
  return {
    inputs: steps.length,
    outputs: steps.length,
    apply(normals) {
      const path = tabulate(steps.length, () => 0);
      steps.forEach(({ target, left, right, leftWeight, rightWeight, deviation }, index) => {
        const known = (left < 0 ? 0 : leftWeight * path[left]) + (right < 0 ? 0 : rightWeight * path[right]);
        path[target] = known + deviation * normals[index];
      });
      return path;
    },
    pullBack(gradient) {
      const carried = [...gradient];
      const result = tabulate(steps.length, () => 0);
      for (let index = steps.length - 1; index >= 0; index--) {
        const { target, left, right, leftWeight, rightWeight, deviation } = steps[index];
        result[index] = deviation * carried[target];
        if (left >= 0) carried[left] += leftWeight * carried[target];
        if (right >= 0) carried[right] += rightWeight * carried[target];
      }
      return result;
    },
    compile(workspace) {
      const rows = workspace.integers(3 * steps.length);
      const weights = workspace.kernels.allocate(3 * steps.length);
      steps.forEach((step, index) => {
        const at = 3 * index;
        rows[at] = step.target;
        rows[at + 1] = step.left;
        rows[at + 2] = step.right;
        weights[at] = step.leftWeight;
        weights[at + 1] = step.rightWeight;
        weights[at + 2] = step.deviation;
      });
      return (normals, out) => workspace.kernels.bridge(out, normals, rows, weights);
    },
  };
}

export function incrementalMap(clock: readonly number[]): LinearMap {
  return mapOf(clock.map((_, date) => forwardStep(clock, date - 1, date)));
}

/** The last date first, then middles, coarse to fine. The order depends only on the number of dates. */
export function bridgeMap(clock: readonly number[]): LinearMap {
  const steps = [forwardStep(clock, -1, clock.length - 1)];
  const gaps = [{ left: -1, right: clock.length - 1 }];
  for (const { left, right } of gaps) {
    if (right - left < 2) continue;
    const middle = (left + right) >> 1;
    steps.push(middleStep(clock, left, middle, right));
    gaps.push({ left, right: middle }, { left: middle, right });
  }
  return mapOf(steps);
}

import type { Meshes } from "../../approach";
import type { Step } from "../steps";

/** A recursion laid out on one mesh, and not yet run. */
export interface Recursion<Result = number> {
  /** In nominal nanoseconds. */
  readonly cost: number;
  run(): Result;
}

/** What the tails that a recursion leaves out may come to, and its rounding, as a share of what is at stake. */
const leftOut = (dates: number): number => 1e-12 + 1e-13 * dates;

/**
 * @param stake about the most that the value is made from
 * @param levels how many there are
 */
export function meshesOf(dates: number, stake: number, levels: number, layOut: (level: number) => Recursion): Meshes {
  const known: Recursion[] = [];
  const at = (level: number): Recursion => (known[level] ??= layOut(level));
  return {
    cost: (level) => (level < levels ? at(level).cost : Infinity),
    value: (level) => at(level).run(),
    leastError: stake * leftOut(dates),
  };
}

/** Whether every step has the variance for a mesh to resolve it, well clear of the rounding of a log price. */
export function isResolved(steps: readonly Step[]): boolean {
  return steps.every(({ variance }) => variance > 1e-14);
}

// What is kept of a replicate's values. None of it depends on how the points were grouped.
import { lostInSum } from "../math/precise-sum";
import type { Extremes } from "../models/approach";

/** The sum, what rounding lost from it, the two highest values and the two lowest. */
const Kept = { Sum: 0, Lost: 1, Highest: 2, NextHighest: 3, Lowest: 4, NextLowest: 5, Count: 6 } as const;

/** One output's values, over some replicates. */
export interface OutputSums {
  /** What is known exactly and added to the mean. */
  readonly known: number;
  /** Six numbers a replicate. */
  readonly kept: Float64Array;
}

export function emptySums(known: number, replicates: number): OutputSums {
  const kept = new Float64Array(Kept.Count * replicates);
  for (let at = 0; at < kept.length; at += Kept.Count) kept.set([0, 0, -Infinity, -Infinity, Infinity, Infinity], at);
  return { known, kept };
}

function addExactly(kept: Float64Array, at: number, value: number): void {
  const before = kept[at + Kept.Sum];
  const after = before + value;
  kept[at + Kept.Lost] += lostInSum(before, value, after);
  kept[at + Kept.Sum] = after;
}

function noteHigh(kept: Float64Array, at: number, value: number): void {
  if (value <= kept[at + Kept.NextHighest]) return;
  kept[at + Kept.NextHighest] = Math.min(value, kept[at + Kept.Highest]);
  kept[at + Kept.Highest] = Math.max(value, kept[at + Kept.Highest]);
}

function noteLow(kept: Float64Array, at: number, value: number): void {
  if (value >= kept[at + Kept.NextLowest]) return;
  kept[at + Kept.NextLowest] = Math.max(value, kept[at + Kept.Lowest]);
  kept[at + Kept.Lowest] = Math.min(value, kept[at + Kept.Lowest]);
}

export function addLanes(
  { kept }: OutputSums,
  replicate: number,
  values: Float64Array,
  weights: Float64Array,
  firstLane: number,
  endLane: number,
): void {
  const at = Kept.Count * replicate;
  for (let lane = firstLane; lane < endLane; lane++) {
    const value = weights[lane] * values[lane];
    addExactly(kept, at, value);
    noteHigh(kept, at, value);
    noteLow(kept, at, value);
  }
}

export function addSums({ kept }: OutputSums, firstReplicate: number, { kept: part }: OutputSums): void {
  for (let from = 0, at = Kept.Count * firstReplicate; from < part.length; from += Kept.Count, at += Kept.Count) {
    for (let second = 0; second < 2; second++) {
      addExactly(kept, at, part[from + Kept.Sum + second]);
      noteHigh(kept, at, part[from + Kept.Highest + second]);
      noteLow(kept, at, part[from + Kept.Lowest + second]);
    }
  }
}

export interface ReplicateSummary extends Extremes {
  readonly total: number;
}

export function summarize({ kept }: OutputSums, replicate: number): ReplicateSummary {
  const at = Kept.Count * replicate;
  const highest = kept[at + Kept.Highest];
  const nextHighest = kept[at + Kept.NextHighest];
  const lowest = kept[at + Kept.Lowest];
  const nextLowest = kept[at + Kept.NextLowest];
  const gap = Math.max(highest - nextHighest, nextLowest - lowest);
  const restsOnZero = (lowest === 0 && nextLowest === 0) || (highest === 0 && nextHighest === 0);
  const total = kept[at + Kept.Sum] + kept[at + Kept.Lost];
  return { total, range: highest - lowest, gap: Number.isFinite(gap) ? gap : 0, restsOnZero };
}

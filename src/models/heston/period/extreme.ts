// Z ← max(1, R·Z), or the least of them. Cutting a law at 0 is a Hilbert transform of its characteristic function (Feng and Linetsky 2009).
// The frequencies are even in their inverse sinh, so a few dozen span both a day's move and a decade's.
import { tabulate } from "../../../math/arrays";
import { frequencyReach } from "../moments";
import { addDrift, endingRows, roundedTime, stepBack, transitions, type Chain, type Step } from "./chain";
import { betweenRows, type Remainder } from "./remainder";
import { working } from "./shelves";

const SPACING = { fine: 0.17, rough: 0.21 };

interface Grid {
  readonly spacing: number;
  readonly frequencies: readonly number[];
  /** Each frequency's weight in an integral over the whole line, over 2π. */
  readonly weights: readonly number[];
  /** Those of the frequencies, then s = 0 and s = 1. */
  readonly exponents: Float64Array;
}

function gridOf(chain: Chain, shortest: number): Grid {
  // The stronger the correlation, the more the characteristic function turns as it decays.
  const turning = Math.max(1, Math.abs(chain.heston.correlation) / Math.sqrt(1.02 - chain.heston.correlation ** 2));
  const spacing = SPACING[chain.isRough ? "rough" : "fine"] / Math.min(2.5, turning ** 0.7);
  const reach = frequencyReach({ ...chain.heston, variance: chain.nodes[0] }, 0, shortest, 1e-9);
  const count = Math.ceil(Math.asinh(2 * Math.min(1e6, Math.max(2e4, reach))) / spacing);
  const frequencies = tabulate(count, (at) => Math.sinh(at * spacing) / 2);
  const weights = tabulate(count, (at) => (spacing * Math.cosh(at * spacing)) / (at > 0 ? 2 : 4) / Math.PI);
  const exponents = Float64Array.from([...frequencies.flatMap((u) => [0.5, u]), 0, 0, 1, 0]);
  return { spacing, frequencies, weights, exponents };
}

/** Leaves in `cut` the transform of the law's part above 0. The principal value takes every other node. */
function writeUpperPart({ frequencies, weights }: Grid, rows: Float64Array, cut: Float64Array, width: number): void {
  for (let at = 0; at < cut.length; at++) cut[at] = rows[at] / 2;
  frequencies.forEach((u, row) => {
    for (let other = 1 - (row % 2), first = row * width; other < frequencies.length; other += 2) {
      const factor = (2 * weights[other]) / (u * u - frequencies[other] ** 2);
      const [ofReal, ofImaginary] = [factor * u, factor * frequencies[other]];
      for (let at = 0, from = other * width; at < width; at += 2) {
        cut[first + at] -= ofImaginary * rows[from + at + 1];
        cut[first + at + 1] += ofReal * rows[from + at];
      }
    }
  });
}

/** @param side 1 for the highest and −1 for the lowest */
export function extremeRemainder(chain: Chain, side: number, steps: readonly Step[], ending: Float64Array): Remainder {
  const shortest = roundedTime(Math.min(...steps.map(({ time }) => time)));
  const grid = working(chain, `highest grid ${shortest}`, () => [gridOf(chain, shortest), 1000]);
  const { spacing, frequencies, weights, exponents } = grid;
  const width = ending.length;
  const rows = endingRows(ending, exponents.length / 2);
  const cut = new Float64Array(frequencies.length * width);
  const [mass, mean] = [0, 1].map((row) => rows.subarray(cut.length + row * width, cut.length + (row + 1) * width));
  const atom = new Float64Array(width);

  for (const { time, drift } of [...steps].reverse()) {
    const matrices = working(chain, `highest step ${shortest} ${time}`, () => {
      const made = transitions(chain, time, exponents);
      return [made, made.length];
    });
    stepBack(chain, matrices, rows);
    addDrift(rows, width, exponents, drift);
    writeUpperPart(grid, rows, cut, width);
    for (let at = 0; at < width; at += 2) {
      // P(R·Z > 1) and E min(1, R·Z), by Lewis's formula.
      let [above, lesser] = [0, 0];
      frequencies.forEach((u, row) => {
        const weight = weights[row] / (u * u + 0.25);
        above += weight * (rows[row * width + at] / 2 + u * rows[row * width + at + 1]);
        lesser += weight * rows[row * width + at];
      });
      atom[at] = side > 0 ? mass[at] - above : above;
      mean[at] = side > 0 ? mean[at] + mass[at] - lesser : lesser;
    }
    if (side < 0) for (let at = 0; at < cut.length; at++) cut[at] = rows[at] - cut[at];
    for (let at = 0; at < cut.length; at++) rows[at] = cut[at] + atom[at % width];
  }

  const between = betweenRows(cut, width);
  return {
    mass: mass.slice(),
    mean: mean.slice(),
    size: cut.length,
    at(u) {
      const row = between(Math.asinh(2 * u) / spacing);
      for (let at = 0; at < width; at += 2) row[at] += atom[at];
      return row;
    },
  };
}

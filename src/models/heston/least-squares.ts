// Least squares within bounds, for a few unknowns of about unit scale. Greeks difference two fits, so it ends with Newton's
// method: Gauss-Newton alone, as the packaged solvers have it, only creeps up on a fit that leaves errors.
import { CholeskyDecomposition, Matrix } from "ml-matrix";
import { clamp, dot, tabulate } from "../../math/arrays";

export interface Problem {
  residuals(point: readonly number[]): number[];
  readonly bounds: readonly (readonly [number, number])[];
  /** The point is drawn towards this, at a cost of `pull` × the squared distance. */
  readonly centre: readonly number[];
  /** From the sum of the squared residuals. */
  pull(squares: number): number;
}

type Vector = readonly number[];

interface Fit {
  readonly point: Vector;
  readonly residuals: Vector;
}

interface Derivatives {
  /** Of the residuals, a column an unknown. */
  readonly columns: readonly Vector[];
  /** Σ residual × its second derivatives, the part of the Hessian that Gauss-Newton leaves out. A lower triangle. */
  readonly bends?: readonly Vector[];
}

const plus = (left: Vector, factor: number, right: Vector): number[] =>
  left.map((value, at) => value + factor * right[at]);
const squared = (vector: Vector): number => dot(vector, vector);

function fitAt(problem: Problem, point: Vector): Fit {
  const inside = point.map((value, at) => clamp(value, ...problem.bounds[at]));
  return { point: inside, residuals: problem.residuals(inside) };
}

function costWith(pull: number, { centre }: Problem, { point, residuals }: Fit): number {
  return squared(residuals) + pull * squared(plus(point, -1, centre));
}

/** How the residuals change with a step along each of `axes` at once. */
function change(problem: Problem, { point, residuals }: Fit, step: number, ...axes: number[]): number[] {
  return plus(problem.residuals(point.map((value, at) => (axes.includes(at) ? value + step : value))), -1, residuals);
}

function forwardDifferences(problem: Problem, fit: Fit): Derivatives {
  const step = 1e-5;
  return { columns: fit.point.map((_, axis) => change(problem, fit, step, axis).map((rise) => rise / step)) };
}

/** The bends are two thirds of the work, so they may be given. */
function centralDifferences(problem: Problem, fit: Fit, known?: readonly Vector[]): Derivatives {
  const step = 3e-3;
  const bothWays = (...axes: number[]): number[][] =>
    [step, -step].map((signed) => change(problem, fit, signed, ...axes));
  const bendOf = ([up, down]: number[][]): number => dot(plus(up, 1, down), fit.residuals) / (step * step);
  const changes = fit.point.map((_, axis) => bothWays(axis));
  const own = changes.map(bendOf);
  const bendsIn = (row: number): number[] =>
    tabulate(row + 1, (column) =>
      row === column ? own[row] : (bendOf(bothWays(row, column)) - own[row] - own[column]) / 2,
    );
  return {
    columns: changes.map(([up, down]) => plus(up, -1, down).map((rise) => rise / (2 * step))),
    bends: known ?? tabulate(own.length, bendsIn),
  };
}

/** Solves (hessian + ridge)·step = force for the unknowns that are not held. Undefined unless that is positive definite. */
function solve(
  hessian: readonly Vector[],
  ridge: number,
  isHeld: readonly boolean[],
  force: Vector,
): number[] | undefined {
  const entries = hessian.map((values, row) =>
    values.map((value, column) => (isHeld[row] || isHeld[column] ? 0 : value) + (row === column ? ridge : 0)),
  );
  if (!entries.flat().every(Number.isFinite)) return undefined;
  const factors = new CholeskyDecomposition(new Matrix(entries));
  if (!factors.isPositiveDefinite()) return undefined;
  return factors.solve(Matrix.columnVector(force.map((value, at) => (isHeld[at] ? 0 : value)))).to1DArray();
}

/** The same, but an unknown that would pass its bound stops there, and the others allow for that. */
function solveWithin(
  { bounds }: Problem,
  point: Vector,
  hessian: readonly Vector[],
  ridge: number,
  force: Vector,
): number[] | undefined {
  const stops: (number | undefined)[] = point.map((value, at) =>
    value === bounds[at][force[at] > 0 ? 1 : 0] ? 0 : undefined,
  );
  for (;;) {
    const fixed = stops.map((stop) => stop ?? 0);
    const isHeld = stops.map((stop) => stop !== undefined);
    const free = solve(
      hessian,
      ridge,
      isHeld,
      force.map((value, at) => value - dot(hessian[at], fixed)),
    );
    if (!free) return undefined;
    // The share of its step that each has room for. The first to run out stops, just past its bound so as to land on it.
    const rooms = free.map((value, at) =>
      value === 0 ? Infinity : (bounds[at][value > 0 ? 1 : 0] - point[at]) / value,
    );
    const first = rooms.indexOf(Math.min(...rooms));
    if (!(rooms[first] < 1)) return plus(fixed, 1, free);
    stops[first] = rooms[first] * free[first] * (1 + 1e-12);
  }
}

const LONGEST_STEP = 1;

interface Move {
  readonly fit: Fit;
  readonly length: number;
  readonly damping: number;
}

/** A step of Levenberg and Marquardt's method, damped until it lowers the cost. */
function moveFrom(
  problem: Problem,
  fit: Fit,
  { columns, bends }: Derivatives,
  leastDamping: number,
  tolerance: number,
): Move {
  const { point, residuals } = fit;
  const pull = problem.pull(squared(residuals));
  const costOf = (trial: Fit): number => costWith(pull, problem, trial);
  const hessian = columns.map((one, row) =>
    columns.map((other, column) => dot(one, other) + (bends?.[Math.max(row, column)][Math.min(row, column)] ?? 0)),
  );
  const force = columns.map((column, at) => pull * (problem.centre[at] - point[at]) - dot(column, residuals));
  const cost = costOf(fit);
  for (let tries = 0, damping = leastDamping; tries < 60; tries++, damping = 4 * damping + pull) {
    const step = solveWithin(problem, point, hessian, pull + damping, force);
    const length = step ? Math.hypot(...step) : Infinity;
    if (!step || !(length <= LONGEST_STEP)) continue;
    const trial = fitAt(problem, plus(point, 1, step));
    // A short step may lower the cost by less than its noise, while the derivatives can still be trusted.
    if (costOf(trial) < cost * (length < 1e-3 ? 1 + 1e-8 : 1)) return { fit: trial, length, damping };
    if (length < tolerance) break;
    // In a curved valley a good step runs up the side. Come back down by what the columns did not foresee.
    const foreseen = columns.reduce((total, column, at) => plus(total, step[at], column), residuals);
    const surprise = plus(foreseen, -1, trial.residuals);
    const isStopped = trial.point.map((value, at) => problem.bounds[at].includes(value));
    const back = solve(
      hessian,
      pull + damping,
      isStopped,
      columns.map((column) => dot(column, surprise)),
    );
    if (!back || !(Math.hypot(...back) < length)) continue;
    const corrected = fitAt(problem, plus(trial.point, 1, back));
    if (costOf(corrected) < cost) return { fit: corrected, length, damping };
  }
  return { fit, length: 0, damping: 0 };
}

function descend(
  problem: Problem,
  start: Vector,
  derivativesAt: (fit: Fit) => Derivatives,
  tolerance: number,
  mostSteps: number,
): Fit {
  let move: Move = { fit: fitAt(problem, start), length: Infinity, damping: 0 };
  for (let steps = 0; steps < mostSteps && move.length >= tolerance; steps++) {
    const isSlight = move.damping <= problem.pull(squared(move.fit.residuals));
    move = moveFrom(problem, move.fit, derivativesAt(move.fit), isSlight ? 0 : move.damping / 16, tolerance);
  }
  return move.fit;
}

/** Close to the lowest of the minima that lie downhill of the starts, by Gauss-Newton. */
export function approach(problem: Problem, starts: readonly Vector[]): Vector {
  const fits = starts.map((start) => descend(problem, start, (fit) => forwardDifferences(problem, fit), 3e-3, 60));
  const costOf = (fit: Fit): number => costWith(problem.pull(squared(fit.residuals)), problem, fit);
  return fits.reduce((best, fit) => (costOf(fit) < costOf(best) ? fit : best)).point;
}

/** The minimum itself from close by, by Newton's method. */
export function settle(problem: Problem, start: Vector, mostSteps: number): Vector {
  let kept: { residuals: Vector; bends?: readonly Vector[] } | undefined;
  const derivativesAt = (fit: Fit): Derivatives => {
    // The bends are kept until the residuals have changed by a tenth.
    const isFresh = kept && squared(plus(fit.residuals, -1, kept.residuals)) < 0.01 * squared(fit.residuals);
    const derivatives = centralDifferences(problem, fit, isFresh ? kept?.bends : undefined);
    if (!isFresh) kept = { residuals: fit.residuals, bends: derivatives.bends };
    return derivatives;
  };
  return descend(problem, start, derivativesAt, 3e-6, mostSteps).point;
}

// What the fit of a smile minimises: the squared errors in implied volatility, the roughness, and any arbitrage.
import { dot } from "../../math/arrays";
import { BandedEquations } from "./banded";
import { cellEdges, densityRatio, type Place } from "./butterflies";
import { calendarRows } from "./calendar";
import { rowValue, type Grid, type Row } from "./grid";
import { roughnessRows, wingRows } from "./roughness";
import { stencilsOn, type Stencil } from "./spline";

export interface Weights {
  /** Of the roughness: in effect, the noise in the quotes over the roughness of a likely smile. */
  readonly smoothing: number;
  /** Of a breach of the conditions for no arbitrage. */
  readonly strictness: number;
}

/** The density is held above this share of a lognormal's, which leaves room for the proof between the places watched. */
const LEAST_DENSITY = 0.03;

/** How many units of implied volatility a unit of the density ratio counts for. */
const DENSITY_WEIGHT = 0.03;

const FOUR = [0, 1, 2, 3];

interface Watch extends Place {
  readonly stencil: Stencil;
}

/** A residual spans four knots of two tenors, so with few tenors the band is narrower knot after knot. */
function equationsFor(tenors: number, knots: number): BandedEquations {
  const [byKnot, byTenor] = [3 * tenors + 1, knots + 3];
  const positions = Int32Array.from({ length: tenors * knots }, (_, at) =>
    byKnot < byTenor ? (at % knots) * tenors + Math.floor(at / knots) : at,
  );
  return new BandedEquations(positions, Math.min(byKnot, byTenor));
}

export class Objective {
  /** The least variance of each tenor: that of half the lowest quote at or after it. */
  readonly floors: readonly number[];
  private readonly equations: BandedEquations;
  private readonly stencilAt: (logMoneyness: number) => Stencil;
  private readonly quotes: readonly { first: number; weights: readonly number[]; tenor: number; vol: number }[];
  private readonly roughness: readonly Row[];
  private readonly wings: readonly Row[];
  private readonly calendar: readonly Row[];
  private readonly watches: Watch[] = [];
  private readonly twoSlices: readonly number[];

  constructor(readonly grid: Grid) {
    const { expiries, knots } = grid;
    this.equations = equationsFor(expiries.length, knots.length);
    this.stencilAt = stencilsOn(knots);
    this.twoSlices = [...FOUR, ...FOUR.map((offset) => knots.length + offset)];
    const lowest = expiries.map(({ quotes }) => Math.min(...quotes.map(({ vol }) => vol)));
    this.floors = expiries.map(({ tenor }, slice) => tenor * (Math.min(...lowest.slice(slice)) / 2) ** 2);
    this.quotes = expiries.flatMap(({ quotes }, slice) =>
      quotes.map(({ logMoneyness, tenor, vol }) => {
        const { first, value } = this.stencilAt(logMoneyness);
        return { first: slice * knots.length + first, weights: value, tenor, vol };
      }),
    );
    this.roughness = roughnessRows(grid);
    this.wings = wingRows(grid);
    this.calendar = calendarRows(grid);
    const edges = cellEdges(knots);
    for (const logMoneyness of edges.flatMap((edge, at) => (at > 0 ? [(edges[at - 1] + edge) / 2, edge] : edge))) {
      const stencil = this.stencilAt(logMoneyness);
      expiries.forEach((_, slice) => this.watches.push({ slice, share: 0, added: 0, logMoneyness, stencil }));
    }
  }

  /** Holds up the density at one more place. */
  watch({ slice, share, added, logMoneyness }: Place): void {
    this.watches.push({ slice, share, added, logMoneyness, stencil: this.stencilAt(logMoneyness) });
  }

  /** The least cost without the conditions, with the errors linearised at the quotes, and ln det of its equations. */
  unconstrained(
    start: Float64Array,
    smoothing: number,
  ): { unknowns: Float64Array; cost: number; logDeterminant: number } {
    const linearCost = (unknowns: Float64Array, equations?: BandedEquations): number => {
      let cost = squares(this.roughness, smoothing, Infinity, unknowns, equations);
      for (const { first, weights, tenor, vol } of this.quotes) {
        const scale = 1 / (2 * vol * tenor);
        const error = scale * (rowValue(first, FOUR, weights, unknowns) - vol * vol * tenor);
        equations?.add(first, FOUR, weights, scale, error);
        cost += error * error;
      }
      return cost;
    };
    this.equations.clear();
    linearCost(start, this.equations);
    const { step: unknowns, logDeterminant } = this.equations.solve();
    for (let at = 0; at < start.length; at++) unknowns[at] += start[at];
    return { unknowns, cost: linearCost(unknowns), logDeterminant };
  }

  /** The cost, the Gauss-Newton step, and how far that step should lower the cost. */
  descent(unknowns: Float64Array, weights: Weights): { cost: number; step: Float64Array; fall: number } {
    this.equations.clear();
    const cost = this.cost(unknowns, weights, this.equations);
    const { step } = this.equations.solve();
    return { cost, step, fall: -dot(step, this.equations.gradient) };
  }

  cost(unknowns: Float64Array, { smoothing, strictness }: Weights, equations?: BandedEquations): number {
    return (
      this.errors(unknowns, equations) +
      squares(this.roughness, smoothing, Infinity, unknowns, equations) +
      squares(this.wings, smoothing, 0, unknowns, equations) +
      squares(this.calendar, strictness, 0, unknowns, equations) +
      this.belowFloors(unknowns, strictness, equations) +
      this.thinDensities(unknowns, strictness * DENSITY_WEIGHT, equations)
    );
  }

  /** The sum of the squared errors in implied volatility. */
  errors(unknowns: Float64Array, equations?: BandedEquations): number {
    let cost = 0;
    for (const { first, weights, tenor, vol } of this.quotes) {
      const variance = rowValue(first, FOUR, weights, unknowns) / tenor;
      // The square root goes on along its tangent below half the quote, so that a trial step may pass 0.
      const root = Math.sqrt(Math.max(variance, (vol * vol) / 4));
      const error = (root + variance / root) / 2 - vol;
      equations?.add(first, FOUR, weights, 1 / (2 * root * tenor), error);
      cost += error * error;
    }
    return cost;
  }

  private belowFloors(unknowns: Float64Array, strictness: number, equations?: BandedEquations): number {
    const { expiries, knots } = this.grid;
    let cost = 0;
    for (let slice = 0; slice < expiries.length; slice++) {
      const floor = this.floors[slice];
      const scale = strictness / (2 * Math.sqrt(floor * expiries[slice].tenor));
      for (let at = slice * knots.length; at < (slice + 1) * knots.length; at++) {
        if (unknowns[at] >= floor) continue;
        const breach = scale * (unknowns[at] - floor);
        equations?.add(at, [0], [1], scale, breach);
        cost += breach * breach;
      }
    }
    return cost;
  }

  private thinDensities(unknowns: Float64Array, scale: number, equations?: BandedEquations): number {
    const count = this.grid.knots.length;
    let cost = 0;
    for (const { slice, share, added, logMoneyness, stencil } of this.watches) {
      const first = slice * count + stencil.first;
      let variance = added;
      let slope = 0;
      let curvature = 0;
      for (let at = 0; at < 4; at++) {
        let coefficient = unknowns[first + at];
        if (share > 0) coefficient += share * (unknowns[first + count + at] - coefficient);
        variance += stencil.value[at] * coefficient;
        slope += stencil.slope[at] * coefficient;
        curvature += stencil.curvature[at] * coefficient;
      }
      const isFloored = variance < this.floors[slice] / 2;
      if (isFloored) variance = this.floors[slice] / 2;
      const ratio = densityRatio(logMoneyness, variance, slope, curvature);
      if (ratio >= LEAST_DENSITY) continue;
      const breach = scale * (ratio - LEAST_DENSITY);
      cost += breach * breach;
      if (!equations) continue;
      const lean = Math.abs(1 - (logMoneyness * slope) / (2 * variance));
      const byVariance = isFloored ? 0 : (slope * (lean * logMoneyness + slope / 4)) / (variance * variance);
      const bySlope = -(lean * logMoneyness + slope / 2) / variance - slope / 8;
      const weights = FOUR.map(
        (at) => byVariance * stencil.value[at] + bySlope * stencil.slope[at] + stencil.curvature[at] / 2,
      );
      if (share === 0) {
        equations.add(first, FOUR, weights, scale, breach);
      } else {
        const shared = [1 - share, share].flatMap((part) => weights.map((weight) => part * weight));
        equations.add(first, this.twoSlices, shared, scale, breach);
      }
    }
    return cost;
  }
}

/** Σ (scale × row)², over the rows that are below `limit`. */
function squares(
  rows: readonly Row[],
  scale: number,
  limit: number,
  unknowns: Float64Array,
  equations?: BandedEquations,
): number {
  let cost = 0;
  for (const { first, offsets, weights } of rows) {
    const residual = scale * rowValue(first, offsets, weights, unknowns);
    if (residual >= limit) continue;
    equations?.add(first, offsets, weights, scale, residual);
    cost += residual * residual;
  }
  return cost;
}

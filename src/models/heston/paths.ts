// Paths of Heston's model. Two Brownian motions drive them, the variance's and the price's own, and the construction
// orders both. Their coordinates alternate, so that the leading ones of each get the best-spread dimensions.
import { BLOCK, rows, type VarianceRows } from "../../kernels/kernels";
import type { Workspace } from "../../kernels/workspace";
import { sum, tabulate } from "../../math/arrays";
import { NORMAL_COST, type Sample } from "../../points/sample";
import type { Construction } from "../approach";
import { brownian, clockSteps } from "../gaussian/brownian";
import { constructionCost, firstDirection, type Fill } from "../gaussian/gaussian";
import type { Paths, PriceLaw } from "../paths";
import { deviationOfPower } from "./moments";
import type { Heston } from "./parameters";
import { expectedIntegral, quantilesOf, stepConstants } from "./scheme";
import { stepBiasOf, stepsOver, type Reading } from "./steps";

/** One underlying on rising dates. */
export interface DatedHeston {
  readonly heston: Heston;
  readonly forwards: readonly number[];
  /** The model's own time when the path starts. After today, the variance there is drawn from its law. */
  readonly start: number;
  /** The model's own time from each date to the next, and the steps that are taken in it. */
  readonly gaps: readonly number[];
  readonly steps: readonly number[];
  readonly reading: Reading;
}

/** A law's dates, before the payoff has decided their steps. */
export type HestonDates = Omit<DatedHeston, "steps" | "reading">;

export function stepped(dates: HestonDates, reading: Reading): DatedHeston {
  return { ...dates, reading, steps: stepsOver(dates.heston, dates.start, dates.gaps, reading) };
}

/** Nominal nanoseconds, for a step of the variance and for closing a date. */
const [STEP_COST, DATE_COST] = [9, 14];

export function dimensionOf({ start, steps }: DatedHeston): number {
  return Number(start > 0) + sum(steps) + 2 * steps.length;
}

export function pathCost({ steps }: DatedHeston): number {
  const [fine, dates] = [sum(steps), steps.length];
  const drivers = constructionCost({ dimension: fine }) + constructionCost({ dimension: dates });
  return drivers + STEP_COST * fine + (DATE_COST + NORMAL_COST) * dates;
}

/** Independent normals, one for each step of a clock, taken from a Brownian path that the construction builds. */
function driverOf(
  workspace: Workspace,
  lengths: readonly number[],
  construction: Construction,
  gradient: readonly number[],
): { fill: Fill; first(): number[] } {
  // Any rising clock gives the same law, so a step in which nothing happens may be lengthened.
  const least = 1e-6 * (sum(lengths) / lengths.length || 1);
  let reached = 0;
  const clock = lengths.map((length) => (reached += Math.max(length, least)));
  const deviations = clockSteps(clock).map(Math.sqrt);
  const map = brownian(clock).construct(workspace, construction, gradient);
  const build = map.compile(workspace);
  const [order, weights] = [workspace.integers(3 * clock.length), workspace.kernels.allocate(3 * clock.length)];
  clock.forEach((_, at) => {
    const step = clock.length - 1 - at;
    order.set([step, step - 1, step], 3 * at);
    weights.set([-1 / deviations[step], 1 / deviations[step], 0], 3 * at);
  });
  return {
    fill(normals, out) {
      build(normals, out);
      workspace.kernels.bridge(out, normals, order, weights);
    },
    first: () => firstDirection(map).map((move, step, moves) => (move - (moves[step - 1] ?? 0)) / deviations[step]),
  };
}

/** Writes the running totals of a block's rows. */
function totalling(workspace: Workspace, dates: number): (out: Float64Array, steps: Float64Array) => void {
  const order = workspace.integers(3 * dates);
  const weights = workspace.numbers(tabulate(3 * dates, (at) => Number(at % 3 !== 1)));
  order.set(tabulate(3 * dates, (at) => [at / 3, (at - 1) / 3 - 1, -1][at % 3]));
  return (out, steps) => workspace.kernels.bridge(out, steps, order, weights);
}

/** Log prices as lines in the price's first normal x, given all else: intercept + slope·x. The blocks are scratch. */
export interface HestonLines {
  readonly intercepts: Float64Array;
  readonly slopes: Float64Array;
  /** From each date to the next: the log return's mean and deviation given the variance's path, and the variance's integral. */
  readonly drifts: Float64Array;
  readonly deviations: Float64Array;
  readonly integrals: Float64Array;
  /** The coordinates that a path takes. */
  readonly dimension: number;
  draw(sample: Sample): void;
}

/** @param isIntegrated whether x is left out. Otherwise the intercepts are the log prices, and the slopes are not filled. */
export function hestonLines(
  workspace: Workspace,
  model: DatedHeston,
  construction: Construction,
  gradient: readonly number[],
  isIntegrated: boolean,
): HestonLines {
  const { kernels } = workspace;
  const { heston, forwards, start, gaps } = model;
  const dates = gaps.length;
  // A contract's moved copies must take its own steps, or their errors would not cancel.
  const steps = workspace.once(`steps to ${dates} dates from ${start > 0 ? "later" : "today"}`, () => model.steps);
  const fine = sum(steps);

  let [time, integral] = [start, expectedIntegral(heston, start)];
  const lengths = gaps.map((gap) => -integral + (integral = expectedIntegral(heston, (time += gap))));
  const eachStep = (value: (date: number, isLast: boolean) => number): number[] =>
    steps.flatMap((count, date) => tabulate(count, (step) => value(date, step === count - 1)));
  const price = driverOf(workspace, lengths, construction, gradient);
  const variance = driverOf(
    workspace,
    eachStep((date) => lengths[date] / steps[date]),
    construction,
    eachStep((date, isLast) => (isLast ? gradient[date] : 0)),
  );

  const scratch = (name: string, count: number): Float64Array => workspace.scratch(`Heston's ${name}`, count);
  const [ownNormals, moves, drifts, deviations, integrals, noises, intercepts, slopes] = [
    "price normals",
    "moves",
    "drifts",
    "deviations",
    "integrals",
    "noises",
    "intercepts",
    "slopes",
  ].map((name) => scratch(name, dates));
  const [varianceNormals, shocks] = [scratch("variance normals", fine), scratch("shocks", fine)];
  const [variances, opening] = [scratch("variances", 1), scratch("opening normal", 1)];
  const targets = [
    ...(start > 0 ? [opening] : []),
    ...tabulate(fine, (at) => [
      ...(at < dates && (at > 0 || !isIntegrated) ? [rows(ownNormals, at)] : []),
      rows(varianceNormals, at),
    ]).flat(),
    ...tabulate(dates, (date) => rows(noises, date)),
  ];

  const quantiles = workspace.once(`quantiles of ${Object.values(heston).join()}`, () =>
    workspace.numbers(quantilesOf(heston)),
  );
  const constants = new Map<number, Float64Array>();
  const legOf = (date: number, normals: Float64Array, length: number): VarianceRows => {
    if (!constants.has(length)) constants.set(length, workspace.numbers(stepConstants(heston, length)));
    return {
      variances,
      normals,
      quantiles,
      constants: constants.get(length)!,
      drifts: rows(drifts, date),
      deviations: rows(deviations, date),
      integrals: rows(integrals, date),
      noises: rows(noises, date),
    };
  };
  let taken = 0;
  const legs = [
    ...(start > 0 ? [legOf(0, opening, start)] : []),
    ...steps.map((count, date) => legOf(date, rows(shocks, (taken += count) - count, count), gaps[date] / count)),
  ];

  const total = totalling(workspace, dates);
  const [logForwards, ones] = [workspace.numbers(forwards.map(Math.log)), workspace.ones()];
  const direction = workspace.numbers(isIntegrated ? price.first() : []);
  const zeros = workspace.scratch("zeros", dates);
  return {
    intercepts,
    slopes,
    drifts,
    deviations,
    integrals,
    dimension: targets.length,
    draw(sample) {
      const normals = sample.normals();
      for (let row = 0; row < targets.length; row++) targets[row].set(normals.subarray(row * BLOCK, (row + 1) * BLOCK));
      if (isIntegrated) ownNormals.fill(0, 0, BLOCK);
      variance.fill(varianceNormals, shocks);
      variances.fill(heston.variance);
      for (const leg of legs) kernels.varianceSteps(leg);

      price.fill(ownNormals, moves);
      for (let at = 0; at < moves.length; at++) moves[at] = drifts[at] + deviations[at] * moves[at];
      total(intercepts, moves);
      kernels.addOuter(intercepts, intercepts, logForwards, ones);
      if (!isIntegrated) return;
      kernels.addOuter(moves, zeros, direction, ones);
      kernels.product(moves, moves, deviations);
      total(slopes, moves);
    },
  };
}

export type HestonPaths = Paths & Pick<HestonLines, "drifts" | "deviations" | "integrals">;

function hestonPaths(
  workspace: Workspace,
  model: DatedHeston,
  construction: Construction,
  gradient: readonly number[],
): HestonPaths {
  const lines = hestonLines(workspace, model, construction, gradient, false);
  const prices = workspace.scratch("prices", model.gaps.length);
  let hasPrices = false;
  let drawn: Sample;
  return {
    drifts: lines.drifts,
    deviations: lines.deviations,
    integrals: lines.integrals,
    spareUniforms: () => drawn.uniforms.subarray(lines.dimension * BLOCK),
    draw(sample) {
      lines.draw((drawn = sample));
      hasPrices = false;
    },
    prices() {
      if (!hasPrices) workspace.kernels.exp(prices, lines.intercepts);
      hasPrices = true;
      return prices;
    },
    logarithms: () => lines.intercepts,
  };
}

/** @param spare coordinates that a payoff reads through `spareUniforms` */
export function priceLawOf(model: DatedHeston, spare = 0): PriceLaw {
  const { heston, forwards, start, gaps, steps, reading } = model;
  const ofPower = (power: number): number => deviationOfPower(heston, start, sum(gaps), power);
  return {
    forwards,
    deviation: ofPower(1),
    deviationOfPower: ofPower,
    dimension: dimensionOf(model) + spare,
    cost: pathCost(model) + 2.5 * forwards.length,
    stepBias: stepBiasOf(heston, start, gaps, steps, reading),
    paths: (workspace, construction, gradient) => hestonPaths(workspace, model, construction, gradient),
  };
}

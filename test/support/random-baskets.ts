// Seeded baskets of every awkward kind, and a value for those of three assets that shares no method with the engine.
import type { Contract } from "../../src/index";
import { accrued } from "../../src/market/curve";
import { clamp, dot, sum, tabulate, unit } from "../../src/math/arrays";
import { normalCdf, normalDensity } from "../../src/math/normal";
import { normalSource } from "./random";

export type Basket = Extract<Contract, { product: "basket" }> &
  Record<"weights" | "dividends" | "vols", number[]> & { correlation: number[][] };

/** Weights of either sign and of any size, matrices down to singular, vol × √years up to 3.9, and strikes far away. */
export function randomBasket(seed: number, assets: number): Basket {
  const normal = normalSource(1 + 104_729 * seed + assets);
  const between = (low: number, high: number): number => low + (high - low) * normalCdf(normal());
  const pick = <T>(...choices: T[]): T => choices[Math.floor(between(0, choices.length))];

  const [common, own] = [pick(0, 1, 2, 4), pick(1, 1, 0.3, 10 ** between(-4, -1), 0)];
  const shared = pick(1, assets - 1, assets);
  const factor = tabulate(assets, (asset) =>
    unit([
      ...tabulate(shared, (column) => normal() + (column === 0 ? common : 0)),
      ...tabulate(assets, (column) => (column === asset ? own : 0)),
    ]),
  );
  const years = pick(1, between(0.02, 1), between(1, 5), between(5, 15));
  const [highest, shorts, decades] = [pick(0.3, 0.5, 0.5, 1), pick(0, 0, 0.3, 0.5), pick(0, 0, 3)];
  const vols = tabulate(assets, () => between(0.03, highest));
  const spots = tabulate(assets, () => between(50, 150));
  const weights = spots.map(
    () => (Math.sign(between(0, 1) - shorts) * between(0.3, 1.7)) / assets / 10 ** between(0, decades),
  );
  const amounts = weights.map((weight, asset) => Math.abs(weight) * spots[asset]);
  const distance = 0.7 * dot(amounts, vols) * Math.sqrt(years) * between(-1, 1) * pick(1, 1, 3, 6);
  const level = dot(weights, spots);
  return {
    product: "basket",
    type: pick("call", "put"),
    spots,
    weights,
    strike: weights.every((weight) => weight > 0) ? level * Math.exp(distance / level) : level + distance,
    rate: pick<Basket["rate"]>(0.03, 0, { tenors: [0.5, 2, 5], values: [0.01, 0.03, 0.04] }),
    dividends: spots.map(() => between(0, 0.04)),
    vols,
    correlation: factor.map((row) => factor.map((other) => clamp(dot(row, other), -1, 1))),
    years,
  };
}

/** Black's formula for the asset that moves most by itself, under the trapezoid rule over the other two. */
export function threeAssetValue(basket: Basket, step: number): number {
  const { spots, weights, strike, dividends, vols, correlation, years } = basket;
  const growth = accrued(basket.rate, years);
  const forwards = spots.map((spot, asset) => weights[asset] * spot * Math.exp(growth - dividends[asset] * years));
  const deviations = vols.map((vol) => vol * Math.sqrt(years));
  const [{ order, rows }] = tabulate(3, (last) => {
    const [i, j, k] = [(last + 1) % 3, (last + 2) % 3, last];
    const apart = Math.sqrt(1 - correlation[i][j] ** 2);
    const second = (correlation[j][k] - correlation[i][j] * correlation[i][k]) / apart;
    const alone = Math.sqrt(1 - correlation[i][k] ** 2 - second ** 2);
    const rows = [
      [1, 0, 0],
      [correlation[i][j], apart, 0],
      [correlation[i][k], second, alone],
    ];
    return { order: [i, j, k], rows, size: Math.abs(forwards[k]) * deviations[k] * alone };
  }).sort((left, right) => right.size - left.size);
  const [first, second, third] = order.map((asset, at) => {
    const [one, other] = rows[at].map((entry) => entry * deviations[asset]);
    return (x: number, y: number) => forwards[asset] * Math.exp(one * (x - one / 2) + other * (y - other / 2));
  });
  const sign = basket.type === "call" ? 1 : -1;
  const deviation = rows[2][2] * deviations[order[2]];
  function given(x: number, y: number): number {
    const [forward, rest] = [third(x, y), strike - first(x, y) - second(x, y)];
    if (forward * rest <= 0) return Math.max(0, sign * (forward - rest));
    const side = sign * Math.sign(forward);
    const upper = Math.log(forward / rest) / deviation + deviation / 2;
    return sign * (forward * normalCdf(side * upper) - rest * normalCdf(side * (upper - deviation)));
  }
  const half = Math.ceil((8 + Math.max(...deviations)) / step);
  const nodes = tabulate(2 * half + 1, (node) => (node - half) * step);
  const mean = (curve: (x: number) => number): number => step * sum(nodes.map((x) => normalDensity(x) * curve(x)));
  return Math.exp(-growth) * mean((x) => mean((y) => given(x, y)));
}
